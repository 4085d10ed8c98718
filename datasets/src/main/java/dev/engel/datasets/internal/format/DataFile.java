package dev.engel.datasets.internal.format;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.datasets.internal.table.TableReader;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.TextFile;
import dev.engel.internal.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;

/** A data file of any supported format, which is recognised by its contents. It has one table, or several sheets. */
public final class DataFile {
    private static final int MAX_MEGABYTES = 32;
    private static final String ASSUMED = " (assumed; the key encoding changes it)";

    private final Faults faults;
    private final ReadOptions options;
    private final Map<String, Supplier<Optional<Catalogue>>> tables = new LinkedHashMap<>();

    /**
     * Opens a file. Faults that leave it readable are added to those given.
     *
     * @throws InputException if it cannot be read at all
     */
    public DataFile(Path file, ReadOptions options, Faults faults) {
        this.faults = faults;
        this.options = options;
        String source = file.toString();
        byte[] bytes = unpacked(TextFile.bytes(file, MAX_MEGABYTES), faults);
        boolean zip = bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3;
        if (zip || (bytes.length > 3 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF)) {
            (zip ? Workbooks.xlsx(bytes, faults) : Workbooks.xls(bytes, faults))
                    .forEach((name, sheet) -> tables.put(
                            name,
                            () -> TableReader.read(sheet.get(), source + ", sheet " + name, options, false, faults)
                                    .map(table -> table.describedAs((zip ? "xlsx" : "xls") + ", sheet " + name))));
            return;
        }
        TextFile.Decoded decoded = TextFile.decode(bytes, options.encoding(), file);
        String text = decoded.text();
        if (text.isBlank()) {
            throw faults.fatal(0, "the file is empty. Save or download it again.");
        }
        if (JsonStat.recognises(text)) {
            JsonStat.read(text, source, faults)
                    .forEach((name, dataset) -> tables.put(
                            name,
                            () -> Optional.of(dataset.get())
                                    .map(table -> decoded.guessed()
                                            ? table.describedAs("text in " + decoded.charset() + ASSUMED)
                                            : table)));
        } else if (PcAxis.recognises(text)) {
            // Valid UTF-8 is no accident, so a file that was saved again as that is believed over its own declaration.
            Optional<Charset> declared = PcAxis.declaredEncoding(text)
                    .filter(charset -> decoded.guessed() && !charset.name().startsWith("UTF"));
            tables.put(
                    "",
                    () -> Optional.of(PcAxis.read(
                                    declared.isEmpty()
                                            ? text
                                            : TextFile.decode(bytes, declared, file)
                                                    .text(),
                                    source,
                                    faults)
                            .describedAs("PC-Axis"
                                    + (decoded.guessed() && declared.isEmpty()
                                            ? " in " + decoded.charset() + ASSUMED
                                            : ""))));
        } else if (text.stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*")) {
            throw faults.fatal(
                    0,
                    "this is HTML or XML, whatever its name says. Download the table as CSV, xlsx, JSON-stat or PC-Axis.");
        } else {
            tables.put("", () -> delimited(decoded, source));
        }
    }

    private Optional<Catalogue> delimited(TextFile.Decoded decoded, String source) {
        String text = decoded.text();
        char separator = Delimited.separator(text);
        return TableReader.read(
                        new Cells(
                                Delimited.rows(text, faults).stream()
                                        .map(row -> new Cells.Line(
                                                row.line(),
                                                row.cells().stream()
                                                        .map(Cells.Content::of)
                                                        .toList()))
                                        .toList(),
                                faults),
                        source,
                        options,
                        separator == ',',
                        faults)
                .map(table -> table.describedAs("text in " + decoded.charset()
                        + (decoded.guessed() ? ASSUMED : "")
                        + ", separated by "
                        + (separator == '\t' ? "tabs" : Words.quote(String.valueOf(separator)))));
    }

    /** Eurostat serves its tables packed with gzip. */
    private static byte[] unpacked(byte[] bytes, Faults faults) {
        if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] plain = in.readNBytes(MAX_MEGABYTES << 20);
            if (in.read() >= 0) {
                throw faults.fatal(
                        0,
                        "the file unpacks to more than the limit of " + MAX_MEGABYTES
                                + " MB. Download a smaller selection.");
            }
            return plain;
        } catch (IOException damaged) {
            InputException fault = faults.fatal(0, "this gzip file is damaged or cut short. Download it again.");
            fault.addSuppressed(damaged);
            throw fault;
        }
    }

    /** The names of the sheets or data sets. */
    public List<String> sheets() {
        return List.copyOf(tables.keySet());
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

    private Catalogue read(ReadOptions choice, int sheetsToTry) {
        List<String> names = choice.sheet()
                .map(wanted -> List.of(sheets().stream()
                        .filter(name -> Label.key(name).equals(Label.key(wanted)))
                        .findFirst()
                        .orElseThrow(() -> faults.fatal(
                                0,
                                "there is no sheet " + Words.quote(wanted) + "."
                                        + Spelling.hint(
                                                wanted,
                                                sheets().stream()
                                                        .filter(name -> !name.isEmpty())
                                                        .toList())))))
                .orElse(sheets());
        List<Catalogue> found = names.stream()
                .flatMap(name -> requireNonNull(tables.get(name)).get().stream())
                .limit(sheetsToTry)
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
}
