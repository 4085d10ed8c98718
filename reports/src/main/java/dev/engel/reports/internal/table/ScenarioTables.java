package dev.engel.reports.internal.table;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.simulation.internal.scenario.PriceCost;
import dev.engel.simulation.internal.scenario.Revenue;
import dev.engel.simulation.internal.scenario.Sweep;
import dev.engel.workflow.internal.ScenarioResults;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of a scenario, for some of its series. */
public record ScenarioTables(ScenarioResults results, ScenarioView view) {
    private static final int MAX_YEARS_SHOWN = 6;

    /** A few of the simulated years, closer together at the start, each as its periods. */
    private List<List<Period>> years() {
        List<List<Period>> all = List.copyOf(results.scenario().span().periods().stream()
                .collect(Collectors.groupingBy(Period::year, TreeMap::new, Collectors.toList()))
                .values());
        return IntStream.concat(
                        IntStream.of(0, 1, 3, 5, 10)
                                .filter(k -> k < all.size() - 1)
                                .limit(MAX_YEARS_SHOWN - 1),
                        IntStream.of(all.size() - 1))
                .mapToObj(all::get)
                .toList();
    }

    private List<String> yearLabels() {
        return years().stream()
                .map(year ->
                        year.size() == results.scenario().span().frequency().periodsPerYear()
                                ? Integer.toString(year.get(0).year())
                                : Periods.list(year))
                .toList();
    }

    private static double sum(Series series, List<Period> year) {
        return year.stream().mapToDouble(series::get).sum();
    }

    private double yearly(Frame path, Variable variable, List<Period> year) {
        return sum(path.series(variable), year) / (view.volumes() ? 1 : year.size());
    }

    private DisplayTable table(
            String caption, ToDoubleBiFunction<Variable, List<Period>> value, ToIntFunction<Variable> decimals) {
        DisplayTable table = new DisplayTable(caption, view.volumes() ? "Good" : "Series", yearLabels());
        List<List<Period>> years = years();
        view.rows()
                .forEach(row -> table.add(
                        row.label(),
                        row.depth(),
                        years.stream()
                                .map(year -> value.applyAsDouble(row.variable(), year))
                                .map(number -> Double.isFinite(number)
                                        ? Cell.of(number, decimals.applyAsInt(row.variable()))
                                        : Cell.EMPTY)
                                .toList()));
        return table.rows().size() > FitTables.MANY_GOODS ? table.sortable() : table;
    }

    /** Volumes share the decimals of their total, which follows the goods. */
    private int decimals(Variable variable) {
        Variable sized = view.volumes() ? view.rows().get(view.charted().size()).variable() : variable;
        return CoefficientTables.decimals(Stream.of(
                        results.paths().reference(), results.paths().alternative())
                .map(path -> path.series(sized).get(results.scenario().span().first()))
                .toList());
    }

    public DisplayTable levels() {
        String noun = view.volumes() ? "Volumes" : "Levels";
        DisplayTable table = table(
                results.scenario().hasAlternative()
                        ? noun + " in the scenario"
                        : "Projected " + noun.toLowerCase(Locale.ROOT),
                (variable, year) -> yearly(results.paths().alternative(), variable, year),
                this::decimals);
        if (results.scenario().span().frequency() != Frequency.ANNUAL) {
            table.note("Each figure is the " + (view.volumes() ? "sum" : "mean") + " of the year's periods.");
        }
        return table;
    }

    /** In per cent. Series of own equations may be zero or rates, so theirs come in levels too. */
    public List<DisplayTable> differences() {
        DisplayTable percent = table(
                (view.volumes() ? "Volumes: per" : "Per") + " cent difference from the reference path",
                (variable, year) -> 100
                        * (yearly(results.paths().alternative(), variable, year)
                                        / yearly(results.paths().reference(), variable, year)
                                - 1),
                variable -> 2);
        return view.volumes()
                ? List.of(percent)
                : List.of(
                        percent,
                        table(
                                "Difference from the reference path",
                                (variable, year) -> yearly(results.paths().alternative(), variable, year)
                                        - yearly(results.paths().reference(), variable, year),
                                this::decimals));
    }

    public DisplayTable sweep(Sweep sweep) {
        DisplayTable table = new DisplayTable(
                "The effect on " + sweep.shown() + " in " + sweep.period(),
                sweep.parameter().toString(),
                "Difference",
                "Per cent");
        results.swept()
                .forEach(point -> table.add(
                        Words.number(point.value(), 6),
                        Cell.of(point.effect(), decimals(sweep.shown())),
                        point.reference() == 0 ? Cell.EMPTY : Cell.of(100 * point.effect() / point.reference(), 2)));
        sweep.benchmarks().forEach((name, level) -> table.note(name + ": " + Words.number(level, 6) + "."));
        return table;
    }

    public DisplayTable revenue(List<Revenue> taxed) {
        DisplayTable table = new DisplayTable("Revenue from the taxes, in current prices", "", yearLabels());
        Function<Function<Revenue, Series>, List<Double>> byYear = path -> years().stream()
                .map(year -> taxed.stream()
                        .mapToDouble(good -> sum(path.apply(good), year))
                        .sum())
                .toList();
        List<Double> before = byYear.apply(Revenue::reference);
        List<Double> after = byYear.apply(Revenue::alternative);
        int decimals = CoefficientTables.decimals(
                Stream.concat(before.stream(), after.stream()).toList());
        BiConsumer<String, IntToDoubleFunction> add = (label, amount) -> table.add(
                label,
                0,
                IntStream.range(0, before.size())
                        .mapToObj(k -> Cell.of(amount.applyAsDouble(k), decimals))
                        .toList());
        add.accept("Reference", before::get);
        add.accept("Scenario", after::get);
        add.accept("Extra revenue", k -> after.get(k) - before.get(k));
        return table;
    }

    public DisplayTable costs(PriceCost cost) {
        DisplayTable table = new DisplayTable("The cost of the price changes to households", "", yearLabels());
        int decimals = CoefficientTables.decimals(
                years().stream().map(year -> sum(cost.cost(), year)).toList());
        table.add(
                "In current prices",
                0,
                years().stream()
                        .map(year -> Cell.of(sum(cost.cost(), year), decimals))
                        .toList());
        table.add(
                "Per cent of spending",
                0,
                years().stream()
                        .map(year -> Cell.of(100 * sum(cost.cost(), year) / sum(cost.referenceSpending(), year), 2))
                        .toList());
        table.note(cost.basis().explanation());
        return table;
    }
}
