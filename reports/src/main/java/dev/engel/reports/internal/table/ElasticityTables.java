package dev.engel.reports.internal.table;

import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.system.Outcome;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The tables of simulated elasticities. */
public final class ElasticityTables {
    private static final int INPUTS_IN_A_TABLE = 2;

    private ElasticityTables() {}

    /** Each good's response to its own price and to the total, and then every response to the other inputs. */
    public static List<DisplayTable> main(ElasticityTable table) {
        List<DisplayTable> tables = new ArrayList<>();
        if (!table.pricedGoods().isEmpty()) {
            Set<String> priced = Set.copyOf(table.pricedGoods());
            tables.add(FitTables.byOutcome(
                    "Simulated elasticities, with "
                            + table.total()
                                    .map(given -> "the " + Keyword.of(given) + " total")
                                    .orElse("total consumption")
                            + " given",
                    table.outcomes().stream()
                            .filter(one -> one.kind() == Outcome.Kind.GOOD)
                            .toList(),
                    columns(table, List.of("Own price", "Total")),
                    one -> Stream.concat(
                                    priced.contains(one.label())
                                            ? cells(table, one, one.label())
                                            : table.horizons().stream().map(horizon -> Cell.EMPTY),
                                    cells(table, one, ElasticityTable.TOTAL))
                            .toList()));
        }
        List<String> inputs = table.inputs();
        for (int first = 0; first < inputs.size(); first += INPUTS_IN_A_TABLE) {
            List<String> some = inputs.subList(first, Math.min(inputs.size(), first + INPUTS_IN_A_TABLE));
            tables.add(FitTables.byOutcome(
                    "Simulated elasticities to " + Words.list(some) + ", through all the equations",
                    table.outcomes(),
                    columns(table, some),
                    one -> some.stream()
                            .flatMap(input -> cells(table, one, input))
                            .toList()));
        }
        tables.stream().limit(1).forEach(shown -> shown.note(table.baseline().description()));
        return tables;
    }

    private static List<String> columns(ElasticityTable table, List<String> shocks) {
        return shocks.stream()
                .flatMap(shock -> table.horizons().stream().map(horizon -> shock + "\n" + Words.count(horizon, "year")))
                .toList();
    }

    private static Stream<Cell> cells(ElasticityTable table, Outcome outcome, String shock) {
        return table.horizons().stream().map(horizon -> Cell.of(table.value(outcome.label(), shock, horizon), 2));
    }

    /** Every response at one horizon. The prices are numbered, to fit a terminal. */
    public static DisplayTable all(ElasticityTable table, int horizon) {
        List<String> priced =
                table.shocks().stream().filter(table.pricedGoods()::contains).toList();
        UnaryOperator<String> number = good -> priced.contains(good) ? Integer.toString(priced.indexOf(good) + 1) : "";
        DisplayTable shown = new DisplayTable(
                "After " + Words.count(horizon, "year") + ": the response of each row to "
                        + (priced.isEmpty() ? "each input" : "the price of each numbered good"),
                priced.isEmpty() ? "Series" : "Good",
                table.shocks().stream()
                        .map(shock -> priced.contains(shock) ? number.apply(shock) : shock)
                        .toList());
        table.goods()
                .forEach(good -> shown.add(
                        priced.isEmpty() ? good : String.format(Locale.ROOT, "%2s %s", number.apply(good), good),
                        0,
                        table.shocks().stream()
                                .map(shock -> Cell.of(table.value(good, shock, horizon), 2))
                                .toList()));
        return shown;
    }
}
