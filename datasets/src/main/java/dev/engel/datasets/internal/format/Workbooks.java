package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.internal.Faults;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.poi.hssf.record.MulBlankRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.xml.sax.SAXException;

/** The sheets of an Excel workbook, each read only when it is asked for. Formulas give the values last saved. */
final class Workbooks {
    private static final int MAX_XLS_RECORDS = 1_000_000;

    private interface Reading<T> {
        T run() throws IOException, SAXException;
    }

    private Workbooks() {}

    static Map<String, Supplier<Cells>> xlsx(Archive archive, Faults faults) {
        return guarded(faults, () -> {
            XlsxSheets sheets = new XlsxSheets(archive, faults);
            Map<String, Supplier<Cells>> all = new LinkedHashMap<>();
            sheets.parts().forEach((name, part) -> all.put(name, () -> guarded(faults, () -> sheets.read(part))));
            return all;
        });
    }

    /** An xls file is loaded whole, so the cells of all its sheets are counted first. */
    private static void checkCellCount(byte[] bytes, Faults faults) throws IOException {
        try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes));
                InputStream in = file.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(file.getRoot()))) {
            RecordFactoryInputStream records = new RecordFactoryInputStream(in, false);
            long count = 0;
            for (Object next = records.nextRecord(); next != null; next = records.nextRecord()) {
                count += next instanceof MulBlankRecord blanks ? blanks.getNumColumns() : 1;
                if (count > MAX_XLS_RECORDS) {
                    throw faults.fatal(
                            0,
                            "the workbook has more than the limit for xls of " + MAX_XLS_RECORDS
                                    + " cells and rows in all its sheets. Save it as xlsx, or keep only the sheets that you need.");
                }
            }
        }
    }

    static Map<String, Supplier<Cells>> xls(byte[] bytes, Faults faults) {
        return guarded(faults, () -> {
            checkCellCount(bytes, faults);
            try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
                Map<String, Supplier<Cells>> all = new LinkedHashMap<>();
                workbook.forEach(sheet -> all.put(sheet.getSheetName(), () -> cells(sheet, faults)));
                return all;
            }
        });
    }

    private static Cells cells(Sheet sheet, Faults faults) {
        SheetBuilder builder = new SheetBuilder(faults);
        sheet.forEach(row -> row.forEach(cell -> builder.put(row.getRowNum(), cell.getColumnIndex(), content(cell))));
        sheet.getMergedRegions().forEach(builder::merge);
        return builder.build();
    }

    private static Cells.Content content(Cell cell) {
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                DateUtil.isCellDateFormatted(cell)
                        ? Cells.Content.of(
                                cell.getLocalDateTimeCellValue().toLocalDate().toString())
                        : Cells.Content.of(cell.getNumericCellValue());
            case STRING -> text(cell).indented(cell.getCellStyle().getIndention());
            case ERROR ->
                Cells.Content.of(FormulaError.forInt(cell.getErrorCellValue()).getString());
            case BOOLEAN -> Cells.Content.of(Boolean.toString(cell.getBooleanCellValue()));
            default -> Cells.Content.BLANK;
        };
    }

    private static Cells.Content text(Cell cell) {
        HSSFRichTextString rich = (HSSFRichTextString) cell.getRichStringCellValue();
        String whole = rich.getString();
        if (rich.numFormattingRuns() == 0) {
            return Cells.Content.of(whole);
        }
        StringBuilder lowered = new StringBuilder();
        StringBuilder raised = new StringBuilder();
        for (int k = 0; k < whole.length(); k++) {
            boolean up = cell.getSheet()
                            .getWorkbook()
                            .getFontAt(rich.getFontAtIndex(k))
                            .getTypeOffset()
                    == Font.SS_SUPER;
            (up ? raised : lowered).append(whole.charAt(k));
        }
        return Cells.Content.of(whole, lowered.toString(), raised.toString());
    }

    /** POI reports a damaged or foreign file with all kinds of exception. */
    private static <T> T guarded(Faults faults, Reading<T> reading) {
        try {
            return reading.run();
        } catch (InputException refused) {
            throw refused;
        } catch (IOException | SAXException | RuntimeException e) {
            InputException fault = faults.fatal(
                    0,
                    "this cannot be read as an Excel workbook. It may be damaged or protected by a password. Save it again"
                            + " as xlsx or CSV.");
            fault.addSuppressed(e);
            throw fault;
        }
    }
}
