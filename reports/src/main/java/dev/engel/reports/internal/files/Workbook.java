package dev.engel.reports.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** Result tables as the sheets of one xlsx workbook. Text is stored as text, so a spreadsheet never runs it. */
final class Workbook {
    static final String NAME = "results.xlsx";
    private static final int WIDEST = 48;
    private static final int NUMBER_WIDTH = 14;
    private static final int WIDTH_UNIT = 256;

    private Workbook() {}

    @SuppressWarnings("JavaUtilDate") // POI asks for one.
    static byte[] bytes(List<DataTable> tables) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (SXSSFWorkbook workbook = new SXSSFWorkbook()) {
            // A fixed date, so that the same results give the same bytes.
            workbook.getXSSFWorkbook().getProperties().getCoreProperties().setCreated(Optional.of(new Date(0)));
            workbook.getXSSFWorkbook().getProperties().getCoreProperties().setCreator("Engel");
            Font bold = workbook.createFont();
            bold.setBold(true);
            CellStyle heading = workbook.createCellStyle();
            heading.setFont(bold);
            CellStyle text = workbook.createCellStyle();
            text.setQuotePrefixed(true); // Stays text even when someone edits the cell.
            for (DataTable table : tables) {
                // A table that is longer than a sheet can be goes on in further sheets.
                int room = SpreadsheetVersion.EXCEL2007.getMaxRows() - 1;
                for (int first = 1, part = 1; part == 1 || first < table.rows().size(); first += room, part++) {
                    List<List<DataTable.Value>> rows =
                            new ArrayList<>(table.rows().subList(0, 1));
                    rows.addAll(
                            table.rows().subList(first, Math.min(table.rows().size(), first + room)));
                    fill(workbook.createSheet(table.name() + (part == 1 ? "" : " " + part)), rows, heading, text);
                }
            }
            workbook.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void fill(
            org.apache.poi.ss.usermodel.Sheet sheet,
            List<List<DataTable.Value>> rows,
            CellStyle heading,
            CellStyle text) {
        int[] widths = new int[rows.get(0).size()];
        for (int r = 0; r < rows.size(); r++) {
            Row row = sheet.createRow(r);
            for (int c = 0; c < widths.length; c++) {
                DataTable.Value value = rows.get(r).get(c);
                if (value instanceof DataTable.Value.Text words && !words.text().isEmpty()) {
                    row.createCell(c).setCellValue(words.text());
                    row.getCell(c).setCellStyle(r == 0 ? heading : text);
                    widths[c] =
                            Math.max(widths[c], Math.min(WIDEST, words.text().length() + 2));
                } else if (value instanceof DataTable.Value.Numeric number && Double.isFinite(number.number())) {
                    row.createCell(c).setCellValue(number.number());
                    widths[c] = Math.max(widths[c], NUMBER_WIDTH);
                }
            }
        }
        IntStream.range(0, widths.length).forEach(c -> sheet.setColumnWidth(c, WIDTH_UNIT * widths[c]));
        sheet.createFreezePane(0, 1);
    }
}
