package dev.engel.datasets.internal.catalogue;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Periods and dates as offices and spreadsheets write them. */
public final class PeriodLabels {
    private static final String YEAR = "(?<year>1[5-9]\\d\\d|2[0-4]\\d\\d)";
    private static final String GAP = "[-:/.,_ ]{0,2}";
    private static final int LONGEST = 40;
    /** Marks for a provisional or revised period, or for a footnote. */
    private static final Pattern REMARK = Pattern.compile(
            "\\s*(\\*+|\\((\\d|[a-z]{1,4}\\.?)\\)|(?<=\\d) ?[pre]| \\d\\d?\\)| \\[yr\\d{4}]|[⁰¹²³⁴⁵⁶⁷⁸⁹]+⁾?)$");

    private static final Pattern ANNUAL = Pattern.compile(YEAR + "(\\.0|-?a1?|jj00)?");
    private static final Pattern YEAR_FIRST = Pattern.compile(YEAR + GAP + "(?<season>\\D.*)");
    private static final Pattern YEAR_LAST = Pattern.compile("(?<season>.*[\\p{L}\\d.])[-/, ]{1,2}" + YEAR);
    private static final Pattern YEAR_AND_NUMBER =
            Pattern.compile(YEAR + "[-/](?<month>\\d\\d)|(?<early>\\d\\d?)[-/](?<late>[12]\\d\\d\\d)");

    private static final String QUARTER_WORD =
            "(?:q|k|t|kv|kw|vj|qtr|trim|quarter|kvartal|kvartalet|kwartaal|quartal|trimestre|vierteljahr)";
    private static final Pattern QUARTER = Pattern.compile(
            QUARTER_WORD + "\\.? ?0?([1-4])|([1-4])(?:st|nd|rd|th|er|e|ème|º|°|\\.)? ?" + QUARTER_WORD + "\\.?");
    private static final Pattern QUARTER_HEADING =
            Pattern.compile("q|qtr|quarters?|kvartal|kwartaal|quartal|trimestres?|neljannes");
    private static final Pattern MONTH_HEADING = Pattern.compile("months?|maned|manad|mois|monat|maand|mes|mese");
    /** SDMX's time range: a first day, and a length. */
    private static final Pattern RANGE =
            Pattern.compile(YEAR + "-(?<month>\\d\\d)-\\d\\d(?:t[^/]*)?/p(?<length>1y|12m|3m|1m)");

    private static final Pattern MONTH = Pattern.compile("mm?(0?[1-9]|1[0-2])");
    private static final List<String> ROMAN = List.of("i", "ii", "iii", "iv");
    private static final String CLOCK = "(?:[t ]\\d\\d?:\\d\\d.*)?";
    private static final Pattern ISO_DATE =
            Pattern.compile(YEAR + "[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + CLOCK);
    private static final Pattern LOCAL_DATE =
            Pattern.compile("(?<first>\\d\\d?)(?<mark>[-/.])(?<second>\\d\\d?)[-/.]" + YEAR + CLOCK);
    private static final Pattern WORDED_DATE =
            Pattern.compile("(?:\\d\\d?\\.?[- ](?<after>\\p{L}+)|(?<before>\\p{L}+)\\.? \\d\\d?)\\.?,?[- ]" + YEAR);
    private static final Pattern TIME_HEADING = Pattern.compile(
            "(.*\\\\)?time(_period)?|p[eé]riode?|tid|(observation_|ref_)?date|year|år|année|jahr|vuosi|quarter|kvartal|month|måned");
    private static final Map<String, Integer> MONTHS = months();

    /** A quarter or a month, without its year. */
    public record Season(Frequency frequency, int number) {
        public Period in(int year) {
            return new Period(frequency, year, number);
        }
    }

    private PeriodLabels() {}

    /** In English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages, without accents. */
    private static Map<String, Integer> months() {
        List<String> names = List.of(
                "january januar janner janvier janv enero gennaio janeiro januari",
                "february februar fevrier fevr febrero febbraio fevereiro februari",
                "march marz mrz mars marzo marco maart mrt marts",
                "april avril abril aprile",
                "may mai mayo maggio maio mei maj",
                "june juni juin junio giugno junho",
                "july juli juillet juil julio luglio julho",
                "august aout agosto augustus augusti",
                "september sept septembre septiembre settembre setembro",
                "october oktober octobre octubre ottobre outubro",
                "november novembre noviembre novembro",
                "december dezember decembre diciembre dicembre dezembro desember");
        Map<String, Integer> months = new HashMap<>();
        for (int month = 1; month <= names.size(); month++) {
            for (String name : names.get(month - 1).split(" ", -1)) {
                months.put(name, month);
                months.put(name.substring(0, 3), month);
            }
        }
        months.remove("jui"); // June or July
        return months;
    }

    /** Whether a run of exactly four digits starts with 1 or 2, which spares most cells the patterns. */
    public static boolean hasYear(String label) {
        int run = 0;
        for (int k = 0; k <= label.length(); k++) {
            boolean digit = k < label.length() && Character.isDigit(label.charAt(k));
            if (!digit && run == 4 && (label.charAt(k - 4) == '1' || label.charAt(k - 4) == '2')) {
                return true;
            }
            run = digit ? run + 1 : 0;
        }
        return false;
    }

    private static String tidy(String label) {
        return label.length() > LONGEST
                ? ""
                : REMARK.matcher(label.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT))
                        .replaceFirst("");
    }

    /** Whether a heading says that periods follow, as Eurostat's {@code geo\time} does. */
    public static boolean namesTime(String heading) {
        return TIME_HEADING.matcher(Label.key(heading)).matches();
    }

    /** A label that names its own frequency; not a date. */
    public static Optional<Period> period(String label) {
        if (!hasYear(label)) {
            return Optional.empty();
        }
        String text = tidy(label);
        Matcher parts = ANNUAL.matcher(text);
        if (parts.matches()) {
            return Optional.of(new Period(Frequency.ANNUAL, number(parts, "year"), 1));
        }
        if (parts.usePattern(YEAR_AND_NUMBER).matches()) {
            return parts.group("year") != null
                    ? month(number(parts, "year"), number(parts, "month"))
                    : month(number(parts, "late"), number(parts, "early"));
        }
        if (parts.usePattern(RANGE).matches()) {
            Frequency frequency =
                    switch (parts.group("length")) {
                        case "1m" -> Frequency.MONTHLY;
                        case "3m" -> Frequency.QUARTERLY;
                        default -> Frequency.ANNUAL;
                    };
            return month(number(parts, "year"), number(parts, "month"))
                    .map(month -> PeriodSequence.containing(month, frequency));
        }
        if (parts.usePattern(YEAR_FIRST).matches()
                || parts.usePattern(YEAR_LAST).matches()) {
            return season(parts.group("season"))
                    .map(season -> season.in(number(parts, "year")))
                    .or(() -> codeAndText(text));
        }
        return Optional.empty();
    }

    /** A period written twice, as a code and as its text. */
    private static Optional<Period> codeAndText(String label) {
        int space = label.indexOf(' ');
        return space < 0
                ? Optional.empty()
                : period(label.substring(0, space))
                        .filter(code -> period(label.substring(space + 1)).equals(Optional.of(code)));
    }

    /** A season, which under a heading such as "quarter" may be a bare number. */
    public static Optional<Season> season(String label, String heading) {
        if (label.isEmpty() || label.length() > 2 || !label.chars().allMatch(Character::isDigit)) {
            return season(label);
        }
        String name = Label.plain(heading).strip();
        return QUARTER_HEADING.matcher(name).matches()
                ? season("q" + label)
                : MONTH_HEADING.matcher(name).matches() ? season("m" + label) : Optional.empty();
    }

    /** {@code Q1}, {@code K1}, {@code 1st quarter}, {@code IV}, {@code M03} or the name of a month. */
    public static Optional<Season> season(String label) {
        if (label.chars().noneMatch(Character::isLetter)) {
            return Optional.empty();
        }
        String text = tidy(label);
        Matcher parts = QUARTER.matcher(text);
        if (parts.matches()) {
            return Optional.of(
                    new Season(Frequency.QUARTERLY, Integer.parseInt(parts.group(parts.group(1) != null ? 1 : 2))));
        }
        // Spain writes 2005TII.
        int roman = ROMAN.indexOf(text.startsWith("t") ? text.substring(1) : text);
        if (roman >= 0) {
            return Optional.of(new Season(Frequency.QUARTERLY, roman + 1));
        }
        return Optional.ofNullable(
                        parts.usePattern(MONTH).matches()
                                ? Integer.valueOf(parts.group(1))
                                : MONTHS.get(Label.plain(text).replace(".", "")))
                .map(month -> new Season(Frequency.MONTHLY, month));
    }

    /** The month of a date, read in the given order if it does not start with its year. */
    public static Optional<Period> monthOfDate(String label, ReadOptions.Dates order) {
        if (!hasYear(label)) {
            return Optional.empty();
        }
        String text = tidy(label);
        Matcher parts = ISO_DATE.matcher(text);
        if (parts.matches()) {
            return month(number(parts, "year"), number(parts, "month"));
        }
        if (parts.usePattern(LOCAL_DATE).matches()) {
            // Only the day comes first with dots.
            return month(
                    number(parts, "year"),
                    number(
                            parts,
                            order == ReadOptions.Dates.DAY_FIRST
                                            || parts.group("mark").equals(".")
                                    ? "second"
                                    : "first"));
        }
        return parts.usePattern(WORDED_DATE).matches()
                ? Optional.ofNullable(
                                MONTHS.get(Label.plain(parts.group(parts.group("after") != null ? "after" : "before"))))
                        .flatMap(month -> month(number(parts, "year"), month))
                : Optional.empty();
    }

    private static Optional<Period> month(int year, int month) {
        return month < 1 || month > 12 ? Optional.empty() : Optional.of(new Period(Frequency.MONTHLY, year, month));
    }

    private static int number(Matcher parts, String group) {
        return Integer.parseInt(parts.group(group));
    }
}
