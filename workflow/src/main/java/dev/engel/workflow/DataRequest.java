package dev.engel.workflow;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A data file, with what settles how it is read where the file leaves that open. Immutable. */
public final class DataRequest {
    /** The mark before the decimals. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** The order in a date such as 01/04/2020. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** What to check and to show. */
    record View(Optional<String> total, List<String> items, boolean all) {}

    private final List<Path> files;
    private final ReadOptions reading;
    private final View view;

    private DataRequest(List<Path> files, ReadOptions reading, View view) {
        this.files = files;
        this.reading = reading;
        this.view = view;
    }

    /** A data file, or a model file for the series that it builds. */
    public static DataRequest of(Path file) {
        return new DataRequest(List.of(file), ReadOptions.NONE, new View(Optional.empty(), List.of(), false));
    }

    /** With one more file for a draft to draw on, such as the volumes beside the values. */
    public DataRequest and(Path file) {
        return new DataRequest(
                Stream.concat(files.stream(), Stream.of(file)).distinct().toList(), reading, view);
    }

    public DataRequest withSheet(String name) {
        return with(reading.withSheet(Optional.of(name)));
    }

    /** Keeps only the series with a label, which may be written as {@code dimension=label}. */
    public DataRequest selecting(String label) {
        return with(reading.selecting(label));
    }

    public DataRequest with(Decimal mark) {
        return with(new ReadOptions(
                reading.sheet(),
                reading.select(),
                Optional.of(ReadOptions.Decimal.valueOf(mark.name())),
                reading.dates(),
                reading.frequency(),
                reading.encoding()));
    }

    public DataRequest with(DateOrder order) {
        return with(new ReadOptions(
                reading.sheet(),
                reading.select(),
                reading.decimal(),
                Optional.of(ReadOptions.Dates.valueOf(order.name())),
                reading.frequency(),
                reading.encoding()));
    }

    /** Keeps only these periods, if the file has several kinds. */
    public DataRequest with(Frequency frequency) {
        return with(new ReadOptions(
                reading.sheet(),
                reading.select(),
                reading.decimal(),
                reading.dates(),
                Optional.of(frequency),
                reading.encoding()));
    }

    /**
     * With the encoding of a text file that is neither Unicode nor Windows-1252.
     *
     * @throws InputException if there is no encoding of that name
     */
    public DataRequest withEncoding(String name) {
        return with(new ReadOptions(
                reading.sheet(),
                reading.select(),
                reading.decimal(),
                reading.dates(),
                reading.frequency(),
                Optional.of(ReadOptions.encoding(name))));
    }

    /** Has some series checked against their total: the given ones, or all the others if none is given. */
    public DataRequest withTotal(String series, List<String> items) {
        return new DataRequest(files, reading, new View(Optional.of(series), List.copyOf(items), view.all));
    }

    /** Has every series and every doubt listed, however many there are. */
    public DataRequest listingAll() {
        return new DataRequest(files, reading, new View(view.total, view.items, true));
    }

    private DataRequest with(ReadOptions other) {
        return new DataRequest(files, other, view);
    }

    Path file() {
        return files.get(0);
    }

    List<Path> files() {
        return files;
    }

    /** The start that the names of the files share, or else the name of the first. */
    String name() {
        String first = Request.stem(file());
        for (int end = first.length(); files.size() > 1 && end > 2; end--) {
            String start = first.substring(0, end);
            if (start.matches(".*[^-_. ][-_. ]")
                    && files.stream().allMatch(file -> Request.stem(file).startsWith(start))) {
                return start.substring(0, end - 1);
            }
        }
        return first;
    }

    ReadOptions reading() {
        return reading;
    }

    View view() {
        return view;
    }
}
