package dev.engel.reports.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.GridIntervals;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.Households;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The tables of analytic elasticities and of bootstrap intervals. */
public final class UncertaintyTables {
    public static final String UNRELIABLE =
            "unreliable: the long run's standard errors are too small under error correction";

    public static final String UNSTABLE = "the dynamics are not stable, so there is no long run";

    private UncertaintyTables() {}

    public static String scope(AnalyticElasticities table) {
        return table.wholeTree() ? "through the whole tree" : "within stage " + table.stage();
    }

    /** The formula and the point, as a sentence. */
    public static String convention(AnalyticElasticities.Choice choice) {
        return "Formula " + choice.formula() + ": " + choice.formula().meaning() + ". Evaluated at "
                + choice.period()
                        .map(period -> "the observed shares and prices of " + period)
                        .orElse("the mean observed shares and mean prices")
                + ".";
    }

    public static DisplayTable analytic(AnalyticElasticities table) {
        DisplayTable shown = new DisplayTable(
                "Long-run elasticities " + scope(table),
                "Good",
                "Expenditure",
                "Own price,\nMarshallian",
                "Own price,\nHicksian");
        if (table.unstable()) {
            shown.note("There are none: " + UNSTABLE + ".");
            return shown;
        }
        for (int good = 0; good < table.goods().size(); good++) {
            int row = good;
            shown.add(
                    table.goods().get(row),
                    0,
                    IntStream.of(0, table.marshallian(row), table.hicksian(row))
                            .mapToObj(column -> Cell.of(Words.fixed(table.values()[row][column], 3) + " "
                                            + error(table, row, column))
                                    .flaggedIf(column == table.hicksian(row) && table.values()[row][column] > 1e-6))
                            .toList());
        }
        shown.note(convention(table.choice()) + " Any delta-method standard errors are in brackets"
                + (table.unreliable()
                        ? ", and are " + UNRELIABLE + ". For better intervals, add --bootstrap 999."
                        : "."));
        return shown;
    }

    /** All the price elasticities of one kind, given the column of each good's price. */
    public static DisplayTable analytic(String kind, AnalyticElasticities table, IntUnaryOperator column) {
        DisplayTable shown = new DisplayTable(
                kind + ": the response of each row to the price of each column", "Good", table.goods());
        IntStream.range(0, table.goods().size())
                .forEach(row -> shown.add(
                        table.goods().get(row),
                        0,
                        IntStream.range(0, table.goods().size())
                                .map(column)
                                .mapToObj(
                                        j -> Cell.of(table.values()[row][j], 3).over(error(table, row, j)))
                                .toList()));
        return shown;
    }

    private static String error(AnalyticElasticities table, int row, int column) {
        return Double.isNaN(table.errors()[row][column]) ? "" : "(" + Words.fixed(table.errors()[row][column], 3) + ")";
    }

    /** The intervals of some steps' single coefficients, those with one value for each good, and own-price effects. */
    public static DisplayTable intervals(List<StepFit> steps, Bootstrap bootstrap) {
        DisplayTable shown = intervalTable(bootstrap, steps.get(0).step().shownName(), "Parameter");
        StepFit.figures(steps).keySet().stream()
                .filter(parameter -> bootstrap.coefficients().containsKey(parameter)
                        && (Set.copyOf(parameter.indices()).size() < 2
                                || parameter.stage().equals(Households.NAME)))
                .forEach(parameter -> {
                    Interval interval = requireNonNull(bootstrap.coefficients().get(parameter));
                    add(
                            shown,
                            parameter.toString(),
                            interval,
                            CoefficientTables.decimals(List.of(interval.estimate(), interval.standardError())));
                });
        return shown;
    }

    /** The intervals of each good's response to its own price and to the total, and of those to other inputs. */
    public static DisplayTable intervals(ElasticityTable table, int horizon, Bootstrap bootstrap) {
        DisplayTable shown = intervalTable(
                bootstrap, "the simulated elasticities after " + Words.count(horizon, "year"), "Good and shock");
        for (boolean own : new boolean[] {true, false}) {
            table.pricedGoods()
                    .forEach(good -> add(
                            shown,
                            good + (own ? ", own price" : ", total"),
                            bootstrap
                                    .elasticities()
                                    .get(table.position(good, own ? good : ElasticityTable.TOTAL, horizon)),
                            2));
        }
        for (String input : table.inputs()) {
            table.goods().stream()
                    .filter(good -> Double.isFinite(table.value(good, input, horizon)))
                    .forEach(good -> add(
                            shown,
                            good + ", " + input,
                            bootstrap.elasticities().get(table.position(good, input, horizon)),
                            2));
        }
        return shown;
    }

    private static DisplayTable intervalTable(Bootstrap bootstrap, String subject, String label) {
        return bootstrap.posterior()
                ? new DisplayTable(
                        "Posterior intervals of " + subject, label, "Estimate", "Posterior sd", "95% from", "to")
                : new DisplayTable(
                        "Bootstrap of " + subject,
                        label,
                        "Estimate",
                        "Bias",
                        "Corrected",
                        "Std. error",
                        "95% from",
                        "to");
    }

    private static void add(DisplayTable shown, String label, Interval interval, int decimals) {
        shown.add(
                label,
                0,
                (!shown.header().contains("Bias")
                                ? DoubleStream.of(
                                        interval.estimate(),
                                        interval.standardError(),
                                        interval.lower(),
                                        interval.upper())
                                : DoubleStream.of(
                                        interval.estimate(),
                                        interval.bias(),
                                        interval.corrected(),
                                        interval.standardError(),
                                        interval.lower(),
                                        interval.upper()))
                        .mapToObj(value -> Cell.of(value, decimals))
                        .toList());
    }

    public static String draws(Bootstrap bootstrap) {
        return (bootstrap.posterior() ? "Posterior: " : "Bootstrap: ") + bootstrap.draws() + " draws with seed "
                + bootstrap.seed() + ", of which " + bootstrap.failed() + " failed.";
    }

    /** The grid intervals of a step's adjustment, its coefficients with one value for each good, and its own-price effects. */
    public static DisplayTable grid(GridIntervals grid) {
        DisplayTable shown = new DisplayTable(
                "Intervals that allow for the error in the adjustment",
                "Parameter",
                "Estimate",
                "Median",
                "95% from",
                "to");
        grid.intervals().forEach((parameter, one) -> {
            if (Set.copyOf(parameter.indices()).size() < 2
                    && !parameter.family().equals("alpha")) {
                int decimals = CoefficientTables.decimals(List.of(one.estimate(), one.upper() - one.lower()));
                shown.add(
                        parameter.toString(),
                        0,
                        DoubleStream.of(one.estimate(), one.corrected(), one.lower(), one.upper())
                                .mapToObj(value -> Cell.of(value, decimals))
                                .toList());
            }
        });
        shown.note("Go by these grid intervals, and not by the standard errors below. The elasticities are those"
                + " of the last fitted year, and intervals.csv has every parameter.");
        return shown;
    }
}
