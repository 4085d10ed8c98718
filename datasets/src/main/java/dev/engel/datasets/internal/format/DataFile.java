package dev.engel.datasets.internal.format;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.internal.TextFile;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A data file of any supported format, which is recognised by its contents. It has one table, or several sheets. The file
 * is opened once, on first use, and any method throws {@link InputException} if it cannot be read at all. For one thread.
 */
public final class DataFile {
    public static final int MAX_MEGABYTES = 32;
    private static final int MAX_MEGABYTES_OF_UNITS = 256;

    /** The first that recognises a file reads it. Binary formats come first, since the others decode the file as text. */
    private static final List<DataFormat> FORMATS = List.of(
            new ForeignFormat(),
            new ExcelFormat(),
            new ZipFormat(DataFile::formatOf),
            new StataFormat(),
            new JsonStatFormat(),
            new PcAxisFormat(),
            new MarkupFormat(),
            new DelimitedFormat());

    /** Given the most megabytes. */
    private final IntFunction<RawFile> contents;

    private final ReadOptions options;
    private final Faults faults;
    private @Nullable Map<String, DataFormat.Sheet> opened;

    /**
     * A sheet that holds series.
     *
     * @param faults those that leave it readable
     */
    public record Table(String sheet, Catalogue catalogue, Faults faults) {}

    /** Faults that leave the file readable are added to those given. */
    public DataFile(Path file, ReadOptions options, Faults faults) {
        this(most -> RawFile.of(file.toString(), TextFile.bytes(file, most), options, faults), options, faults);
    }

    /** A file that is held in memory. It goes by the name of the faults' source. */
    public DataFile(byte[] bytes, ReadOptions options, Faults faults) {
        this(most -> RawFile.of(faults.source(), bytes, options, faults), options, faults);
    }

    /** A file on disk, unless it is among some that are yet to be saved. */
    public static DataFile of(Path file, Map<Path, byte[]> unsaved, ReadOptions options, Faults faults) {
        byte[] bytes = unsaved.get(file);
        return bytes == null ? new DataFile(file, options, faults) : new DataFile(bytes, options, faults);
    }

    private DataFile(IntFunction<RawFile> contents, ReadOptions options, Faults faults) {
        this.contents = contents;
        this.options = options;
        this.faults = faults;
    }

    private static DataFormat formatOf(RawFile file) {
        return FORMATS.stream()
                .filter(format -> format.recognises(file))
                .findFirst()
                .orElseThrow();
    }

    private Map<String, DataFormat.Sheet> open() {
        if (opened == null) {
            RawFile raw = contents.apply(MAX_MEGABYTES);
            opened = formatOf(raw).sheets(raw);
        }
        return opened;
    }

    /** The names of the sheets or data sets. */
    public List<String> sheets() {
        return List.copyOf(open().keySet());
    }

    /** The series that the options select. */
    public Catalogue read() {
        return read(options);
    }

    /** The series that the options select from the first sheet that holds a table. */
    public Catalogue readFirst() {
        return read(options, 1);
    }

    /** The series of another sheet or selection of the same file. */
    public Catalogue read(ReadOptions choice) {
        return read(choice, 2);
    }

    /** Stops at so many tables. Two are enough to show that the choice is ambiguous. */
    private Catalogue read(ReadOptions choice, int maxTables) {
        List<Table> found = tables(choice, maxTables);
        if (found.size() > 1) {
            throw new InputException(
                    faults.source() + ": several sheets hold tables. Choose one with the key sheet, or --sheet: "
                            + String.join(", ", sheets()) + ".");
        }
        faults.addAll(found.get(0).faults);
        return found.get(0).catalogue.selected(choice);
    }

    /** Every sheet that holds series, or the one that the options name. Nothing is selected in them. */
    public List<Table> tables() {
        return tables(options, Integer.MAX_VALUE);
    }

    /** A list of contents, or a sheet that cannot be read, counts only if there is nothing better. */
    private List<Table> tables(ReadOptions choice, int most) {
        List<Table> found = new ArrayList<>();
        List<Table> lists = new ArrayList<>();
        List<InputException> refusals = new ArrayList<>();
        for (String name : choice.sheet()
                .map(wanted -> List.of(sheetNamed(wanted, sheets(), faults)))
                .orElse(sheets())) {
            Faults own = new Faults(faults.source());
            try {
                if (found.size() < most) {
                    requireNonNull(open().get(name))
                            .read(own)
                            .ifPresent(table -> (table.isList() ? lists : found).add(new Table(name, table, own)));
                }
            } catch (InputException refused) {
                refusals.add(refused);
            }
        }
        // A sheet that needs an option may be the one that the user wants.
        if (!refusals.isEmpty() && (found.isEmpty() || most == 2)) {
            throw refusals.get(0);
        }
        if (found.isEmpty() && lists.isEmpty()) {
            throw faults.fatal(
                    0,
                    "no table was found"
                            + (sheets().size() > 1 && choice.sheet().isEmpty() ? " in " + Words.list(sheets()) : "")
                            + ". It needs a row or a column of periods, such as 1995, 1995Q1 or dates, with numbers beside them.");
        }
        return found.isEmpty() ? lists.subList(0, Math.min(most, lists.size())) : found;
    }

    /** The sheet that a name stands for, whatever its letter case. */
    public static String sheetNamed(String wanted, Collection<String> sheets, Faults faults) {
        return sheets.stream()
                .filter(name -> Label.key(name).equals(Label.key(wanted)))
                .findFirst()
                .orElseThrow(() -> faults.fatal(
                        0,
                        "there is no sheet " + Words.quote(wanted) + "."
                                + Spelling.hint(
                                        wanted,
                                        sheets.stream()
                                                .filter(name -> !name.isEmpty())
                                                .toList())));
    }

    /**
     * Those of the wanted columns that the file has, if its rows are households or other units.
     *
     * @param numeric the heading of each wanted column of numbers, by the name that it is to have
     * @param remarks takes what the user should know of how it was read
     */
    public UnitTable units(
            String source, Map<String, String> numeric, Collection<String> textual, Consumer<Finding> remarks) {
        RawFile raw = contents.apply(MAX_MEGABYTES_OF_UNITS);
        UnitTable table = formatOf(raw)
                .units(
                        raw,
                        Stream.concat(numeric.values().stream(), textual.stream())
                                .toList())
                .orElseThrow(() -> faults.fatal(
                        0, "data without periods must be CSV, Excel or a Stata file, with a row for each unit."))
                .take(source, numeric, textual, faults);
        if (raw.isGuessed()) {
            remarks.accept(Finding.note(TextFile.assumption(source) + " If its labels look wrong, set data.encoding."));
        }
        return table;
    }
}
