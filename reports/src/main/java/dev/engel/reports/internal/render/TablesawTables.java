package dev.engel.reports.internal.render;

import dev.engel.reports.internal.document.DataTable;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Result tables for Java programs. */
public final class TablesawTables {
    private TablesawTables() {}

    /** A column that has any text in it is text, and the others are numbers. An empty cell is missing. */
    public static Table of(DataTable data) {
        Table table = Table.create(data.name());
        List<DataTable.Value> header = data.rows().get(0);
        for (int c = 0; c < header.size(); c++) {
            int column = c;
            String name = text(header.get(c));
            // Tablesaw takes names that differ in letter case alone for the same.
            while (table.containsColumn(name)) {
                name += "_";
            }
            List<DataTable.Value> values =
                    data.rows().stream().skip(1).map(row -> row.get(column)).toList();
            table.addColumns(
                    values.stream().anyMatch(DataTable.Value.Text.class::isInstance)
                            ? StringColumn.create(name, values.stream().map(TablesawTables::text))
                            : DoubleColumn.create(
                                    name,
                                    values.stream()
                                            .mapToDouble(value -> ((DataTable.Value.Numeric) value).number())
                                            .toArray()));
        }
        return table;
    }

    private static String text(DataTable.Value value) {
        return value instanceof DataTable.Value.Text words ? words.text() : "";
    }
}
