package dev.engel.datasets.internal.hierarchy;

import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line of a table of spending.
 *
 * @param code its place in a classification such as COICOP, written as {@code 04.5.1}; empty if it has none
 * @param label its name in words, or its code if it has no other
 */
public record Item(String code, String label, int indent, Series values) {
    private static final Pattern CODE = Pattern.compile("(?<prefix>(?:[A-Z]\\d+)?(?:CP|COICOP"
            + "|C)_?)?(?<digits>\\d{1,6}(?:[._]\\d\\d?){0,5})\\.?(?:-\\d)?(?:\\s*[-:–]?\\s+(?<words>\\p{L}.*))?");
    private static final Pattern FOOTNOTE = Pattern.compile("\\\\[\\d,]+\\\\|\\s+\\d\\)$");
    private static final Pattern TOTAL = Pattern.compile(
            "^(total|totalt|totale|totaal|i alt|sum|summa|ensemble|insgesamt|all items|yhteensa|ogolem)\\b(?! (goods"
                    + "|services|durable))|\\b(i alt|insgesamt|total|totalt)$");

    /** The items of some series, in their order. What all of them say is left out. */
    public static List<Item> of(List<Entry> entries) {
        int width =
                entries.stream().mapToInt(entry -> entry.labels().size()).max().orElse(0);
        int codes = best(
                width,
                place -> texts(entries, place, Label::code)
                        .filter(Item::isSurelyCode)
                        .count());
        int words = best(
                width,
                place ->
                        texts(entries, place, Label::text).filter(Item::isWords).count());
        return entries.stream()
                .map(entry -> {
                    Optional<Matcher> code = at(entry, codes)
                            .map(label -> CODE.matcher(label.code().strip()))
                            .filter(Matcher::matches);
                    String text = at(entry, words)
                            .or(() -> at(entry, codes))
                            .map(Label::text)
                            .orElse(entry.fullName())
                            .strip();
                    Matcher coded = CODE.matcher(text);
                    String label = code.isPresent() && coded.matches() && coded.group("words") != null
                            ? coded.group("words")
                            : text;
                    return new Item(
                            code.map(found -> dotted(found.group("digits"))).orElse(""),
                            FOOTNOTE.matcher(label).replaceAll("").strip(),
                            entry.indent(),
                            entry.series());
                })
                .toList();
    }

    /** Whether a text is a code of a classification, and no mere line number. */
    public static boolean isSurelyCode(String text) {
        Matcher code = CODE.matcher(text.strip());
        return code.matches()
                && (code.group("prefix") != null || code.group("digits").matches("0\\d.*|\\d\\d?\\..+"));
    }

    /** Whether a text is a name in words, and no code. */
    public static boolean isWords(String text) {
        return text.chars().filter(Character::isLowerCase).count() > 1
                || (text.contains(" ")
                        && text.chars().filter(Character::isLetter).count() > 5);
    }

    /** A label by its place from the end, since an item may stand under more headings than another. */
    public static Optional<Label> at(Entry entry, int place) {
        return place < 0 || place >= entry.labels().size()
                ? Optional.empty()
                : Optional.of(entry.labels().get(entry.labels().size() - 1 - place));
    }

    private static Stream<String> texts(List<Entry> entries, int place, Function<Label, String> side) {
        return entries.stream()
                .flatMap(entry -> at(entry, place).stream())
                .map(side)
                .distinct();
    }

    /** The place with the highest count above one; -1 if there is none. */
    private static int best(int width, IntToLongFunction count) {
        return IntStream.range(0, width)
                .boxed()
                .filter(place -> count.applyAsLong(place) > 1)
                .max(Comparator.comparingLong(count::applyAsLong))
                .orElse(-1);
    }

    private static String dotted(String digits) {
        String parted = digits.matches("\\d{3,}")
                ? digits.substring(0, 2) + digits.substring(2).replaceAll("\\d", ".$0")
                : digits.replace('_', '.');
        return parted.replaceFirst("^\\d(?!\\d)", "0$0").replaceFirst("(\\.0)+$", "");
    }

    public boolean isCalledTotal() {
        return TOTAL.matcher(Label.plain(label).replace('_', ' ')).find();
    }
}
