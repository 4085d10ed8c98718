package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.table.CellColumns;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.TableReader;
import dev.engel.datasets.internal.table.UndatedTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Excel workbooks: xlsx, which is a zip archive, and the older xls, which is an OLE2 container. */
final class ExcelFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return file.archive().filter(Archive::isOffice).isPresent() || file.startsWith(0xD0, 0xCF);
    }

    private static Map<String, Supplier<Cells>> workbook(RawFile file) {
        return file.archive()
                .map(archive -> Workbooks.xlsx(archive, file.faults()))
                .orElseGet(() -> Workbooks.xls(file.bytes(), file.faults()));
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        Map<String, DataFormat.Sheet> sheets = new LinkedHashMap<>();
        workbook(file)
                .forEach((name, cells) -> sheets.put(
                        name,
                        faults -> TableReader.read(
                                        cells.get(), file.source() + ", sheet " + name, file.options(), false, faults)
                                .map(table -> table.describedAs(
                                        (file.archive().isPresent() ? "xlsx" : "xls") + ", sheet " + name))));
        return sheets;
    }

    /** The chosen sheet, or else the first. */
    @Override
    public Optional<UndatedTable> units(RawFile file, Collection<String> wanted) {
        Map<String, Supplier<Cells>> sheets = workbook(file);
        return file.options()
                .sheet()
                .map(name -> DataFile.sheetNamed(name, sheets.keySet(), file.faults()))
                .or(() -> sheets.keySet().stream().findFirst())
                .map(sheets::get)
                .map(cells -> CellColumns.of(cells.get().lines(), file.options(), false, wanted, file.faults()));
    }
}
