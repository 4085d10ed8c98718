package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.TableReader;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** XML and HTML. SDMX-ML is read. The rest, which some offices serve under the name of a workbook, is refused clearly. */
final class MarkupFormat implements DataFormat {
    private static final Pattern START = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|!--|html|table|\\w+:\\w+)");

    @Override
    public boolean recognises(RawFile file) {
        return START.matcher(file.text()).lookingAt();
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        Optional<Cells> table =
                SdmxMl.isMessage(file.text()) ? SdmxMl.read(file.text(), file.faults()) : Optional.empty();
        if (table.isEmpty()) {
            throw file.faults()
                    .fatal(
                            0,
                            !SdmxMl.isMessage(file.text())
                                    ? "this is HTML or XML, whatever its name says. Download the table as CSV, xlsx,"
                                            + " JSON-stat, PC-Axis or SDMX."
                                            + OfficeMessage.in(file.text())
                                                    .map(words -> " It says: \"" + words + "\".")
                                                    .orElse("")
                                    : OfficeMessage.in(file.text())
                                            .map(OfficeMessage::inPlaceOfData)
                                            .orElse(
                                                    "this SDMX message holds no observations. Ask for the data, not their"
                                                            + " structure, and for periods that they cover."));
        }
        return Map.of(
                "",
                faults -> TableReader.read(table.get(), file.source(), file.options(), true, faults)
                        .map(read -> new Catalogue(
                                read.source(),
                                "",
                                Stream.concat(
                                                Stream.of("SDMX-ML"),
                                                read.understood().stream()
                                                        .filter(note -> !note.equals("SDMX-CSV")
                                                                && !note.contains("periods down")))
                                        .toList(),
                                read.entries(),
                                read.gaps())));
    }
}
