package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.internal.Faults;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;

/** The columns of a file whose rows are not periods. */
public interface UndatedTable {
    List<String> names();

    /** Where each row stands in the file. */
    int[] lines();

    /** A column as numbers, with NaN for those that are missing. Text is a fault. */
    double[] numbers(int column, Faults faults);

    /** A column as text. */
    List<String> texts(int column);

    /**
     * Takes those of the wanted columns that are there, by their exact name or, failing that, in any letter case.
     *
     * @param numeric the heading of each wanted column of numbers, by the name that it is to have
     * @param faults takes what is wrong with those columns
     */
    default UnitTable take(String source, Map<String, String> numeric, Collection<String> textual, Faults faults) {
        Map<String, DoubleColumn> numbers = new LinkedHashMap<>();
        numeric.forEach((name, heading) -> position(heading, faults)
                .ifPresent(column -> numbers.put(name, DoubleColumn.create(name, numbers(column, faults)))));
        // Fewer marks than for numbers, since F and X are ordinary labels.
        Pattern noLabel = Pattern.compile("\\.+|[-–—:]|NA|NaN|NULL|#?N/A");
        Map<String, StringColumn> labels = new LinkedHashMap<>();
        // The same label may be typed with full-width digits, or with its accents apart.
        textual.forEach(name -> position(name, faults)
                .ifPresent(column -> labels.put(
                        name,
                        StringColumn.create(
                                name,
                                texts(column).stream()
                                        .map(text -> Normalizer.normalize(text, Normalizer.Form.NFKC))
                                        .map(text -> noLabel.matcher(text).matches() ? "" : text)))));
        return new UnitTable(source, names(), numbers, labels, lines());
    }

    private Optional<Integer> position(String name, Faults faults) {
        List<String> header = names();
        Predicate<String> matches =
                header.contains(name) ? name::equals : label -> Label.key(label).equals(Label.key(name));
        int[] columns = IntStream.range(0, header.size())
                .filter(k -> matches.test(header.get(k)))
                .toArray();
        if (columns.length > 1) {
            faults.add("two columns are named " + name + ". Rename one.");
        }
        return Arrays.stream(columns).boxed().findFirst();
    }
}
