package dev.engel.reports.internal.render;

import dev.engel.internal.Background;
import dev.engel.internal.Words;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.folder.FileSet;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Result tables as the sheets of one xlsx workbook (ECMA-376, SpreadsheetML). Text is stored as text, so a spreadsheet never runs it.
 *
 * <p>It is written directly, because POI's writer weighs 10 MB and takes longer to load than a model takes to fit.
 */
public final class Workbook {
    public static final String NAME = "results.xlsx";
    private static final int WIDEST = 48;
    private static final int NUMBER_WIDTH = 14;
    private static final int MAX_ROWS = 1 << 20;
    private static final int LONGEST_SHEET_NAME = 31;
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String RELATION = SCHEMAS + "officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** The second style is for headings. The third keeps text as text even when someone edits the cell. */
    private static final String STYLES =
            "<styleSheet" + MAIN + "><fonts count=\"2\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
                    + "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts><fills"
                    + " count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
                    + "<fill><patternFill patternType=\"gray125\"/></fill></fills><borders count=\"1\"><border/></borders>"
                    + "<cellStyleXfs count=\"1\"><xf/></cellStyleXfs><cellXfs count=\"3\"><xf/><xf fontId=\"1\""
                    + " applyFont=\"1\"/><xf quotePrefix=\"1\"/></cellXfs>"
                    + "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles></styleSheet>";

    private record Sheet(String name, List<DataTable.Value> header, List<List<DataTable.Value>> body) {}

    private final ZipOutputStream zip;
    private final OutputStream bytes;

    private Workbook(OutputStream out) {
        zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        bytes = new BufferedOutputStream(zip, 1 << 16);
    }

    /** Starts to make the workbook in the background, so that charts can be drawn meanwhile. */
    public static FileSet.Content start(List<DataTable> tables) {
        List<Sheet> sheets = tables.stream().flatMap(Workbook::sheets).toList();
        Background<byte[]> workbook = Background.start("workbook", () -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            try {
                new Workbook(file).write(sheets);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            return file.toByteArray();
        });
        return out -> out.write(workbook.get());
    }

    /** A table that is longer than a sheet can be goes on in further sheets. */
    private static Stream<Sheet> sheets(DataTable table) {
        List<List<DataTable.Value>> rows = table.rows();
        int room = MAX_ROWS - 1;
        String name = table.name().substring(0, Math.min(table.name().length(), LONGEST_SHEET_NAME - 3));
        return IntStream.range(0, Math.max(1, (rows.size() - 2 + room) / room))
                .mapToObj(part -> new Sheet(
                        name + (part == 0 ? "" : " " + (part + 1)),
                        rows.get(0),
                        rows.subList(1 + part * room, Math.min(rows.size(), 1 + (part + 1) * room))));
    }

    private void write(List<Sheet> sheets) throws IOException {
        Function<IntFunction<String>, String> each =
                text -> IntStream.rangeClosed(1, sheets.size()).mapToObj(text).collect(Collectors.joining());
        begin("[Content_Types].xml")
                .append("<Types xmlns=\"" + SCHEMAS
                        + "package/2006/content-types\"><Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                        + type("workbook", "sheet.main") + type("styles", "styles")
                        + each.apply(k -> type("worksheets/sheet" + k, "worksheet")) + "</Types>");
        relations("_rels/.rels", relation(1, "officeDocument", "xl/workbook"));
        begin("xl/workbook.xml")
                .append("<workbook" + MAIN + " xmlns:r=\"" + RELATION
                        + "\"><bookViews><workbookView/></bookViews><sheets>"
                        + each.apply(k -> "<sheet name=\"" + escaped(sheets.get(k - 1).name) + "\" sheetId=\"" + k
                                + "\" r:id=\"rId" + k + "\"/>")
                        + "</sheets></workbook>");
        relations(
                "xl/_rels/workbook.xml.rels",
                each.apply(k -> relation(k, "worksheet", "worksheets/sheet" + k))
                        + relation(sheets.size() + 1, "styles", "styles"));
        begin("xl/styles.xml").append(STYLES);
        for (int k = 0; k < sheets.size(); k++) {
            begin("xl/worksheets/sheet" + (k + 1) + ".xml");
            write(sheets.get(k));
        }
        bytes.close();
    }

    private static String type(String part, String kind) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + TYPE + kind + "+xml\"/>";
    }

    private static String relation(int id, String kind, String part) {
        return "<Relationship Id=\"rId" + id + "\" Type=\"" + RELATION + "/" + kind + "\" Target=\"" + part
                + ".xml\"/>";
    }

    private void relations(String part, String all) throws IOException {
        begin(part)
                .append("<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + all
                        + "</Relationships>");
    }

    private Workbook append(String xml) throws IOException {
        bytes.write(xml.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    private Workbook begin(String part) throws IOException {
        bytes.flush();
        ZipEntry entry = new ZipEntry(part);
        // A fixed date, so that the same results give the same bytes.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        return append("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    }

    private void write(Sheet sheet) throws IOException {
        List<String> letters = IntStream.range(0, sheet.header.size())
                .mapToObj(Workbook::letters)
                .toList();
        append("<worksheet" + MAIN + "><dimension ref=\"A1:" + letters.get(letters.size() - 1)
                + (sheet.body.size() + 1) + "\"/><sheetViews><sheetView workbookViewId=\"0\">"
                + "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\""
                + " state=\"frozen\"/></sheetView></sheetViews><cols>");
        for (int c = 0; c < letters.size(); c++) {
            int width = width(sheet.header.get(c));
            for (List<DataTable.Value> row : sheet.body) {
                width = Math.max(width, width(row.get(c)));
            }
            append("<col min=\"" + (c + 1) + "\" max=\"" + (c + 1) + "\" width=\"" + width + "\" customWidth=\"1\"/>");
        }
        append("</cols><sheetData>");
        StringBuilder line = new StringBuilder();
        Map<String, String> texts = new HashMap<>();
        for (int r = 0; r <= sheet.body.size(); r++) {
            List<DataTable.Value> row = r == 0 ? sheet.header : sheet.body.get(r - 1);
            String number = Integer.toString(r + 1);
            line.setLength(0);
            line.append("<row r=\"").append(number).append("\">");
            for (int c = 0; c < letters.size(); c++) {
                if (row.get(c) instanceof DataTable.Value.Text words
                        && !words.text().isEmpty()) {
                    line.append("<c r=\"")
                            .append(letters.get(c))
                            .append(number)
                            .append(r == 0 ? "\" s=\"1" : "\" s=\"2")
                            .append(texts.computeIfAbsent(
                                    words.text(),
                                    text -> "\" t=\"inlineStr\"><is><t xml:space=\"preserve\">" + escaped(text)
                                            + "</t></is></c>"));
                } else if (row.get(c) instanceof DataTable.Value.Numeric figure && Double.isFinite(figure.number())) {
                    line.append("<c r=\"")
                            .append(letters.get(c))
                            .append(number)
                            .append("\"><v>")
                            .append(Words.exact(figure.number()))
                            .append("</v></c>");
                }
            }
            append(line.append("</row>").toString());
        }
        append("</sheetData></worksheet>");
    }

    private static int width(DataTable.Value value) {
        return value instanceof DataTable.Value.Text words
                ? Math.min(WIDEST, words.text().length() + 2)
                : NUMBER_WIDTH;
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    /** XML has no way to hold a control character, so those become question marks. */
    private static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if ("<>&\"\t\n\r".indexOf(c) >= 0) {
                safe.append("&#").append((int) c).append(';');
            } else {
                safe.append(c < ' ' || c >= 0xFFFE ? '?' : c);
            }
        }
        return safe.toString();
    }
}
