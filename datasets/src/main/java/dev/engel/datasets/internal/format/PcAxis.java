package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Cube;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The PC-Axis format, {@code .px}, in its main language. */
final class PcAxis {
    private static final Pattern SIGNATURE =
            Pattern.compile("(?im)^\\s*(CHARSET|AXIS-VERSION|MATRIX|STUB|HEADING) ?= ?\"");
    private static final Pattern CODE_PAGE = Pattern.compile("(?im)^CODEPAGE ?= ?\"([\\w-]+)\"");
    private static final Pattern TIME_LIST = Pattern.compile("TLIST\\(([AQM])1?.*");
    private static final Pattern OTHER_TIME_LIST = Pattern.compile("TLIST\\([HTWD]");
    private static final Pattern RANGE = Pattern.compile("\\d{4}\\w*-\\d{4}\\w*");
    private static final Pattern MISSING = Pattern.compile("\\.+|:");
    private static final int HEAD = 4000;

    private final PxScanner scanner;
    private final Map<String, List<String>> keywords;
    private final Faults faults;

    private PcAxis(String text, Faults faults) {
        this.scanner = new PxScanner(text, faults);
        this.keywords = scanner.keywords();
        this.faults = faults;
    }

    static boolean recognises(String text) {
        return SIGNATURE.matcher(text).region(0, Math.min(text.length(), HEAD)).find();
    }

    /** The encoding that the file declares, if Java knows it. */
    static Optional<Charset> declaredEncoding(String text) {
        return CODE_PAGE
                .matcher(text)
                .region(0, Math.min(text.length(), HEAD))
                .results()
                .map(found -> found.group(1))
                .filter(name -> Character.isLetterOrDigit(name.charAt(0)) && Charset.isSupported(name))
                .map(Charset::forName)
                .findFirst();
    }

    static Catalogue read(String text, String source, Faults faults) {
        PcAxis file = new PcAxis(text, faults);
        List<Cube.Dimension> stub =
                file.values("STUB").stream().map(file::dimension).toList();
        List<Cube.Dimension> heading =
                file.values("HEADING").stream().map(file::dimension).toList();
        Cube cube = new Cube(Stream.concat(stub.stream(), heading.stream()).toList(), faults);
        if (!stub.isEmpty() && file.keywords.containsKey("KEYS(" + stub.get(0).name() + ")")) {
            file.readKeyedRows(
                    cube,
                    stub,
                    heading.stream()
                            .mapToInt(dimension -> dimension.categories().size())
                            .reduce(1, (a, b) -> a * b));
        } else {
            IntStream.range(0, cube.size()).forEach(position -> cube.set(position, file.value(cube)));
            if (file.scanner.cell().isPresent()) {
                throw file.miscounted(cube, "more");
            }
        }
        return cube.toCatalogue(source)
                .titled(Stream.of("CONTENTS", "UNITS")
                        .flatMap(key -> file.values(key).stream())
                        .collect(Collectors.joining("\n")));
    }

    private List<String> values(String keyword) {
        return keywords.getOrDefault(keyword, List.of());
    }

    private Cube.Dimension dimension(String name) {
        List<String> times = values("TIMEVAL(" + name + ")");
        List<String> texts = values("VALUES(" + name + ")");
        if (!times.isEmpty() && OTHER_TIME_LIST.matcher(times.get(0)).lookingAt()) {
            throw faults.fatal(
                    0,
                    "the TIMEVAL of " + Words.quote(name)
                            + " is in half-years, thirds, weeks or days, but only years"
                            + ", quarters and months can be read. Download one of those frequencies.");
        }
        List<String> periods = periods(times);
        texts = texts.isEmpty() ? periods : texts;
        // A label such as 2005/06 looks like a month, so TIMEVAL has the last word on the frequency.
        boolean timed = periods.size() == texts.size()
                && !frequencies(periods).contains(Optional.<Frequency>empty())
                && !frequencies(periods).equals(frequencies(texts));
        List<String> codes = timed ? periods : values("CODES(" + name + ")");
        if (texts.isEmpty() || (!codes.isEmpty() && codes.size() != texts.size())) {
            throw faults.fatal(
                    0,
                    "the VALUES of " + Words.quote(name)
                            + " are missing, or differ in number from its CODES. Download the table again.");
        }
        List<Label> categories = new ArrayList<>();
        for (int k = 0; k < texts.size(); k++) {
            String text = texts.get(k).strip();
            // A time code such as 2006 may stand for a longer label, so a label that is a period is its own code.
            categories.add(new Label(
                    name,
                    codes.isEmpty() || (!timed && PeriodLabels.period(text).isPresent()) ? text : codes.get(k),
                    text));
        }
        return new Cube.Dimension(name, categories, !times.isEmpty());
    }

    private static Set<Optional<Frequency>> frequencies(List<String> labels) {
        return labels.stream()
                .map(label -> PeriodLabels.period(label).map(Period::frequency))
                .collect(Collectors.toSet());
    }

    /** The periods of a TIMEVAL, listed or as a range, in which 20061 is the first quarter of 2006. */
    private static List<String> periods(List<String> times) {
        Matcher list = TIME_LIST.matcher(times.isEmpty() ? "" : times.get(0));
        if (!list.matches()) {
            return List.of();
        }
        String mark = list.group(1).equals("A") ? "" : list.group(1);
        List<String> periods = times.stream()
                .skip(1)
                .map(time -> time.replace(")", ""))
                .flatMap(time -> RANGE.matcher(time).matches() ? Stream.of(time.split("-", -1)) : Stream.of(time))
                .map(time -> time.matches("\\d{5,6}") ? time.substring(0, 4) + mark + time.substring(4) : time)
                .toList();
        List<Period> ends = periods.stream()
                .flatMap(time -> PeriodLabels.period(time).stream())
                .toList();
        return times.size() == 2
                        && ends.size() == 2
                        && ends.get(0).frequency() == ends.get(1).frequency()
                        && ends.get(0).compareTo(ends.get(1)) <= 0
                ? new Span(ends.get(0), ends.get(1))
                        .periods().stream().map(Period::toString).toList()
                : periods;
    }

    /** Each row starts with the codes or values of its stub, and rows that are all zero are left out. */
    private void readKeyedRows(Cube cube, List<Cube.Dimension> stub, int width) {
        if (!scanner.isClosed()) {
            throw faults.fatal(
                    0,
                    "the DATA does not end with a semicolon, so rows may be lost"
                            + ", which under KEYS would count as zero. Download the table again.");
        }
        IntStream.range(0, cube.size()).forEach(position -> cube.set(position, 0));
        List<Map<String, Integer>> positions =
                stub.stream().map(this::positions).toList();
        BitSet seen = new BitSet();
        for (Optional<String> first = scanner.cell(); first.isPresent(); first = scanner.cell()) {
            int row = 0;
            for (int d = 0; d < stub.size(); d++) {
                String key = d == 0 ? first.get() : scanner.cell().orElse("");
                Integer position = positions.get(d).get(key);
                if (position == null) {
                    throw faults.fatal(
                            scanner.line(),
                            Words.quote(key) + " is not a key of " + stub.get(d).name()
                                    + ". A row must start with its keys in the order of STUB.");
                }
                row = row * stub.get(d).categories().size() + position;
            }
            if (seen.get(row)) {
                throw faults.fatal(scanner.line(), "this row has the keys of an earlier one. Remove one.");
            }
            seen.set(row);
            for (int column = 0; column < width; column++) {
                cube.set(row * width + column, value(cube));
            }
        }
    }

    private Map<String, Integer> positions(Cube.Dimension dimension) {
        String of = "(" + dimension.name() + ")";
        List<String> keys =
                values((String.join("", values("KEYS" + of)).equalsIgnoreCase("CODES") ? "CODES" : "VALUES") + of);
        Map<String, Integer> positions = new HashMap<>();
        IntStream.range(0, Math.min(keys.size(), dimension.categories().size()))
                .forEach(k -> positions.putIfAbsent(keys.get(k), k));
        return positions;
    }

    /** Dots stand for a missing value, and a dash for exactly zero. */
    private double value(Cube cube) {
        String cell = scanner.cell().orElseThrow(() -> miscounted(cube, "fewer"));
        double value = cell.equals("-") ? 0 : Delimited.number(cell);
        if (Double.isNaN(value) && !MISSING.matcher(cell).matches()) {
            throw faults.fatal(
                    scanner.line(),
                    Words.quote(cell) + " in the DATA is neither a number nor a mark for a missing one.");
        }
        return value;
    }

    private InputException miscounted(Cube cube, String how) {
        return faults.fatal(
                scanner.line(),
                "the DATA has " + how + " than the " + cube.size()
                        + " values that the dimensions call for. Download the table again.");
    }
}
