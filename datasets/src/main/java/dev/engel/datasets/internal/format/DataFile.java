package dev.engel.datasets.internal.format;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A data file of any supported format, which is recognised by its contents. It has one table, or several sheets. The file is opened
 * once, on first use, and any method throws {@link InputException} if it cannot be read at all. For one thread.
 */
public final class DataFile {
    /** The first that recognises a file reads it. Binary formats come first, since the others decode the file as text. */
    private static final List<DataFormat> FORMATS = List.of(
            new ExcelFormat(), new JsonStatFormat(), new PcAxisFormat(), new MarkupFormat(), new DelimitedFormat());

    private final Path file;
    private final ReadOptions options;
    private final Faults faults;
    private @Nullable Map<String, DataFormat.Sheet> opened;

    /** Faults that leave the file readable are added to those given. */
    public DataFile(Path file, ReadOptions options, Faults faults) {
        this.file = file;
        this.options = options;
        this.faults = faults;
    }

    private Map<String, DataFormat.Sheet> open() {
        if (opened == null) {
            RawFile raw = RawFile.read(file, options, faults);
            opened = FORMATS.stream()
                    .filter(format -> format.recognises(raw))
                    .findFirst()
                    .orElseThrow()
                    .sheets(raw);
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
        List<String> names =
                choice.sheet().isPresent() ? List.of(sheetNamed(choice.sheet().orElseThrow())) : sheets();
        List<Catalogue> found = names.stream()
                .flatMap(name -> requireNonNull(open().get(name)).read().stream())
                .limit(maxTables)
                .toList();
        if (found.size() > 1) {
            throw new InputException(
                    faults.source() + ": several sheets hold tables. Choose one with the key sheet, or --sheet: "
                            + String.join(", ", sheets()) + ".");
        }
        if (found.isEmpty()) {
            throw faults.fatal(
                    0,
                    "no table was found. It needs a row or a column of periods,"
                            + " such as 1995, 1995Q1 or dates, with numbers beside them.");
        }
        return found.get(0).selected(choice);
    }

    private String sheetNamed(String wanted) {
        for (String name : sheets()) {
            if (Label.key(name).equals(Label.key(wanted))) {
                return name;
            }
        }
        List<String> named = sheets().stream().filter(name -> !name.isEmpty()).toList();
        throw faults.fatal(0, "there is no sheet " + Words.quote(wanted) + "." + Spelling.hint(wanted, named));
    }
}
