package dev.engel.datasets.internal.format;

import java.util.Map;

/** HTML and XML, which some offices serve under the name of a workbook. They are recognised only to be refused clearly. */
final class MarkupFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return file.text().stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*");
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        throw file.faults()
                .fatal(
                        0,
                        "this is HTML or XML, whatever its name says. Download the table as CSV, xlsx, JSON-stat or PC-Axis.");
    }
}
