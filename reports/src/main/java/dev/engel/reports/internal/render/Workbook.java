package dev.engel.reports.internal.render;

import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.folder.FileSet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.DeferredSXSSFSheet;
import org.apache.poi.xssf.streaming.DeferredSXSSFWorkbook;

/** Result tables as the sheets of one xlsx workbook. Text is stored as text, so a spreadsheet never runs it. */
public final class Workbook {
    public static final String NAME = "results.xlsx";
    private static final int WIDEST = 48;
    private static final int NUMBER_WIDTH = 14;
    private static final int WIDTH_UNIT = 256;

    /** POI's own way round its temporary file shuffles the parts, and programs tell an xlsx file by the first. */
    private static final class InMemory extends DeferredSXSSFWorkbook {
        @Override
        public void write(OutputStream out) throws IOException {
            ByteArrayOutputStream template = new ByteArrayOutputStream();
            getXSSFWorkbook().write(template);
            try (ZipFile parts = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(template.toByteArray()))
                    .get()) {
                injectData(new ZipFileZipEntrySource(parts), out);
            }
        }
    }

    private Workbook() {}

    /** Starts to make the workbook in the background, so that charts can be drawn meanwhile. */
    public static FileSet.Content start(List<DataTable> tables) {
        List<DataTable> sheets = List.copyOf(tables);
        ForkJoinTask<byte[]> workbook = ForkJoinTask.adapt(() -> bytes(sheets));
        Thread maker = new Thread(workbook::quietlyInvoke, "workbook");
        maker.setDaemon(true);
        maker.start();
        return out -> out.write(workbook.join());
    }

    /** Rows are made as they are written, so POI needs no temporary files that a failure could leave behind. */
    @SuppressWarnings("JavaUtilDate") // POI asks for one.
    private static byte[] bytes(List<DataTable> tables) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (InMemory workbook = new InMemory()) {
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
                    DeferredSXSSFSheet sheet = workbook.createSheet(table.name() + (part == 1 ? "" : " " + part));
                    layOut(sheet, rows);
                    sheet.setRowGenerator(streamed -> fill(streamed, rows, heading, text));
                }
            }
            workbook.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void layOut(DeferredSXSSFSheet sheet, List<List<DataTable.Value>> rows) {
        for (int c = 0; c < rows.get(0).size(); c++) {
            int width = 0;
            for (List<DataTable.Value> row : rows) {
                if (row.get(c) instanceof DataTable.Value.Text words
                        && !words.text().isEmpty()) {
                    width = Math.max(width, Math.min(WIDEST, words.text().length() + 2));
                } else if (row.get(c) instanceof DataTable.Value.Numeric number && Double.isFinite(number.number())) {
                    width = Math.max(width, NUMBER_WIDTH);
                }
            }
            sheet.setColumnWidth(c, WIDTH_UNIT * width);
        }
        sheet.createFreezePane(0, 1);
        // Some readers trust the stated size, which POI cannot know before the rows are made.
        sheet.getWorkbook()
                .getXSSFWorkbook()
                .getSheet(sheet.getSheetName())
                .setDimensionOverride(
                        new CellRangeAddress(0, rows.size() - 1, 0, rows.get(0).size() - 1));
    }

    private static void fill(Sheet sheet, List<List<DataTable.Value>> rows, CellStyle heading, CellStyle text) {
        for (int r = 0; r < rows.size(); r++) {
            Row row = sheet.createRow(r);
            for (int c = 0; c < rows.get(0).size(); c++) {
                DataTable.Value value = rows.get(r).get(c);
                if (value instanceof DataTable.Value.Text words && !words.text().isEmpty()) {
                    row.createCell(c).setCellValue(words.text());
                    row.getCell(c).setCellStyle(r == 0 ? heading : text);
                } else if (value instanceof DataTable.Value.Numeric number && Double.isFinite(number.number())) {
                    row.createCell(c).setCellValue(number.number());
                }
            }
        }
    }
}
