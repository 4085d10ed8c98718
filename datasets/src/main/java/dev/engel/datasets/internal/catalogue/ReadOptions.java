package dev.engel.datasets.internal.catalogue;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.internal.Words;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What settles a file that could be read in more than one way. Each is a key of the model file and an option of
 * {@code engel data}.
 *
 * @param sheet the sheet of a workbook, or the data set of a JSON-stat bundle
 * @param select labels that every series must have, each as {@code label} or {@code dimension=label}
 */
public record ReadOptions(
        Optional<String> sheet,
        List<String> select,
        Optional<Decimal> decimal,
        Optional<Dates> dates,
        Optional<Frequency> frequency,
        Optional<Charset> encoding) {
    public static final ReadOptions NONE = new ReadOptions(
            Optional.empty(), List.of(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    /** The mark before the decimals. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** The order in a date such as 01/04/2020. */
    public enum Dates {
        DAY_FIRST,
        MONTH_FIRST
    }

    public ReadOptions withSheet(Optional<String> other) {
        return new ReadOptions(other, select, decimal, dates, frequency, encoding);
    }

    /** These options with one more label to select. */
    public ReadOptions selecting(String label) {
        return new ReadOptions(
                sheet, Stream.concat(select.stream(), Stream.of(label)).toList(), decimal, dates, frequency, encoding);
    }

    public static Charset encoding(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    Words.quote(name) + " is not a known encoding. Try utf-8 or windows-1250.", unknown);
        }
    }
}
