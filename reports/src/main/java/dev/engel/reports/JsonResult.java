package dev.engel.reports;

import dev.engel.internal.document.Json;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.render.JsonElements;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The outcome of a job as the one JSON document that {@code --json} prints. Immutable. */
public final class JsonResult {
    private static final int VERSION = 1;

    private final Map<String, Node> entries;

    private JsonResult(Map<String, Node> entries) {
        this.entries = entries;
    }

    /** With no results yet. */
    public static JsonResult empty() {
        Node none = JsonElements.list(Stream.empty());
        return new JsonResult(JsonElements.object(
                        "format",
                        "engel-result",
                        "format_version",
                        VERSION,
                        "exit_code",
                        0,
                        "findings",
                        none,
                        "files",
                        none,
                        "tables",
                        JsonElements.object(),
                        "summary",
                        none)
                .entries());
    }

    private JsonResult with(Object... namesAndValues) {
        Map<String, Node> changed = new LinkedHashMap<>(entries);
        changed.putAll(JsonElements.object(namesAndValues).entries());
        return new JsonResult(changed);
    }

    /** With the findings, the tables and the summary of a report. */
    public JsonResult with(Report report) {
        Map<String, Node> tables = new LinkedHashMap<>();
        boolean unreadable = report.isOfUnusableData();
        (unreadable ? List.<DataTable>of() : report.rendition().tables().get())
                .forEach(table -> tables.put(table.name(), JsonElements.of(table)));
        return with(
                "findings",
                JsonElements.list(report.findings().stream()
                        .map(finding -> JsonElements.object(
                                "severity", Keyword.of(finding.severity()), "message", finding.message()))),
                "tables",
                new Node.Table(tables, 0),
                "summary",
                JsonElements.of(report.rendition().summary()));
    }

    public JsonResult with(SavedFiles saved) {
        return with(
                "folder",
                saved.folder(),
                "files",
                JsonElements.texts(saved.files().stream()),
                "notices",
                JsonElements.texts(saved.notices().stream()));
    }

    public JsonResult withExitCode(int code) {
        return with("exit_code", code);
    }

    /** With one more text at the top of the document, such as the {@code error}. */
    public JsonResult withText(String key, String text) {
        return with(key, text);
    }

    /** With a table of texts in place of any others. */
    public JsonResult withTable(String name, List<Map<String, String>> rows) {
        return with(
                "tables",
                JsonElements.object(
                        name,
                        JsonElements.list(rows.stream()
                                .map(row -> JsonElements.object(new TreeMap<>(row)
                                        .entrySet().stream()
                                                .flatMap(cell -> Stream.of(cell.getKey(), cell.getValue()))
                                                .toArray())))));
    }

    /** The document, with a line break at its end. */
    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try {
            Json.write(new Node.Table(entries, 0), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
