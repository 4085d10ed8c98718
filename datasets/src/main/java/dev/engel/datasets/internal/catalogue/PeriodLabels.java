package dev.engel.datasets.internal.catalogue;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import java.time.Month;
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
    private static final Pattern REMARK =
            Pattern.compile("\\s*(\\*+|\\((\\d|[a-z]{1,4}\\.?)\\)|(?<=\\d) ?[pre]|[¹²³⁴⁵]+)$");

    private static final Pattern ANNUAL = Pattern.compile(YEAR + "(\\.0|-?a1?)?");
    private static final Pattern YEAR_FIRST = Pattern.compile(YEAR + GAP + "(?<season>\\D.*)");
    private static final Pattern YEAR_LAST = Pattern.compile("(?<season>.*[\\p{L}\\d.])[-/, ]{1,2}" + YEAR);
    private static final Pattern YEAR_AND_NUMBER =
            Pattern.compile(YEAR + "[-/](?<month>\\d\\d)|(?<early>\\d\\d?)[-/](?<late>[12]\\d\\d\\d)");
    private static final Pattern QUARTER = Pattern.compile(
            "(?:q|k|t|kv|quarter|kvartal|quartal|trimestre)\\.? ?0?([1-4])|([1-4])(?:st|nd|rd|th|er|e|\\.)?"
                    + " ?(?:q|k|t|kv|quarter|kvartal|kvartalet|quartal|trimestre)\\.?");
    private static final Pattern MONTH = Pattern.compile("m(0?[1-9]|1[0-2])");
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

    private static Map<String, Integer> months() {
        Map<String, Integer> months =
                new HashMap<>(Map.of("sept", 9, "mai", 5, "maj", 5, "okt", 10, "des", 12, "dez", 12));
        for (Month month : Month.values()) {
            String name = month.name().toLowerCase(Locale.ROOT);
            months.put(name, month.getValue());
            months.put(name.substring(0, 3), month.getValue());
        }
        return months;
    }

    /** Whether a run of exactly four digits starts with 1 or 2, which spares most cells the patterns. */
    private static boolean hasYear(String label) {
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
        if (parts.usePattern(YEAR_FIRST).matches()
                || parts.usePattern(YEAR_LAST).matches()) {
            return season(parts.group("season")).map(season -> season.in(number(parts, "year")));
        }
        return Optional.empty();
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
                                : MONTHS.get(text.replace(".", "")))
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
                ? Optional.ofNullable(MONTHS.get(parts.group(parts.group("after") != null ? "after" : "before")))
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
