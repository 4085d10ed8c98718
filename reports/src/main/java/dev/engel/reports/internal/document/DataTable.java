package dev.engel.reports.internal.document;

import dev.engel.internal.Words;
import dev.engel.reports.internal.folder.FileSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A table of results at full precision, as it goes into a file. */
public final class DataTable {
    /** Text or a number. NaN is an empty cell. */
    public sealed interface Value {
        /** Text, which stays text in a spreadsheet. */
        record Text(String text) implements Value {}

        /** A number. */
        record Numeric(double number) implements Value {}
    }

    private static final Value NOTHING = new Value.Numeric(Double.NaN);

    private final String name;
    private final List<List<Value>> rows = new ArrayList<>();

    public DataTable(String name, String... columns) {
        this.name = name;
        row().text(columns);
    }

    /** Starts a new row. */
    public DataTable row() {
        rows.add(new ArrayList<>());
        return this;
    }

    public DataTable text(String... texts) {
        for (String text : texts) {
            rows.get(rows.size() - 1).add(new Value.Text(text));
        }
        return this;
    }

    public DataTable number(double... numbers) {
        for (double number : numbers) {
            rows.get(rows.size() - 1).add(Double.isNaN(number) ? NOTHING : new Value.Numeric(number));
        }
        return this;
    }

    public boolean isEmpty() {
        return rows.size() == 1;
    }

    public String name() {
        return name;
    }

    /** The header first. */
    public List<List<Value>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Adds the table as a CSV file of its name. */
    public FileSet addTo(FileSet files) {
        return files.add(name + ".csv", toCsv());
    }

    public String toCsv() {
        StringBuilder csv = new StringBuilder();
        for (List<Value> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                csv.append(c == 0 ? "" : ",").append(cell(row.get(c)));
            }
            csv.append('\n');
        }
        return csv.toString();
    }

    private static String cell(Value value) {
        if (value instanceof Value.Numeric numeric) {
            double number = numeric.number();
            return Double.isFinite(number) ? Words.exact(number) : "";
        }
        String text = ((Value.Text) value).text();
        // A spreadsheet would run a cell that starts like a formula, quoted or not.
        String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        for (int k = 0; k < safe.length(); k++) {
            char c = safe.charAt(k);
            if (c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n') {
                return '"' + safe.replace("\"", "\"\"") + '"';
            }
        }
        return safe;
    }
}
