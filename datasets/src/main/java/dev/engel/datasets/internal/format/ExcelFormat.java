package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.TableReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Excel workbooks: xlsx, which is a zip archive, and the older xls, which is an OLE2 container. */
final class ExcelFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return isZip(file) || file.startsWith(0xD0, 0xCF);
    }

    private static boolean isZip(RawFile file) {
        return file.startsWith('P', 'K', 3);
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        Map<String, Supplier<Cells>> workbook =
                isZip(file) ? Workbooks.xlsx(file.bytes(), file.faults()) : Workbooks.xls(file.bytes(), file.faults());
        Map<String, DataFormat.Sheet> sheets = new LinkedHashMap<>();
        workbook.forEach((name, cells) -> sheets.put(name, () -> table(file, name, cells.get())));
        return sheets;
    }

    private static Optional<Catalogue> table(RawFile file, String name, Cells cells) {
        return TableReader.read(cells, file.source() + ", sheet " + name, file.options(), false, file.faults())
                .map(table -> table.describedAs((isZip(file) ? "xlsx" : "xls") + ", sheet " + name));
    }
}
