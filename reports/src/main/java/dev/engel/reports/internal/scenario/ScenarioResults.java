package dev.engel.reports.internal.scenario;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.bootstrap.Fan;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.table.Cell;
import dev.engel.reports.internal.table.CoefficientTables;
import dev.engel.reports.internal.table.DisplayTable;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.Summary;
import dev.engel.simulation.internal.scenario.Experiment;
import dev.engel.simulation.internal.scenario.PriceCost;
import dev.engel.simulation.internal.scenario.Scenario;
import dev.engel.simulation.internal.scenario.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario that has been run.
 *
 * @param swept the points of its sweep, if it has one
 */
public record ScenarioResults(
        ScenarioView model,
        Scenario scenario,
        Experiment.Paths paths,
        Optional<PriceCost> cost,
        Optional<Fan> fan,
        List<Sweep.Point> swept,
        List<Finding> remarks) {
    private static final int MAX_YEARS_SHOWN = 6;

    /** The per cent difference of the alternative from the reference. */
    public Series difference(Variable variable) {
        Series reference = paths.reference().series(variable);
        Series alternative = paths.alternative().series(variable);
        return Series.of(
                "",
                scenario.span().first(),
                scenario.span().periods().stream()
                        .mapToDouble(period -> 100 * (alternative.get(period) / reference.get(period) - 1))
                        .map(percent -> Double.isFinite(percent) ? percent : Double.NaN)
                        .toArray());
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(remarks);
        paths.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
        findings.addAll(model.findings());
        swept.stream()
                .filter(point -> !point.failure().isEmpty())
                .forEach(point -> findings.add(Finding.warning(
                        "The sweep has no result at " + Words.number(point.value(), 6) + ". " + point.failure())));
        fan.filter(drawn -> drawn.failed() > 0)
                .ifPresent(drawn -> findings.add(Finding.note("In the fan charts, " + drawn.failures())));

        findings.sort(Comparator.comparing(Finding::severity));
        return findings;
    }

    /** A few of the simulated years, closer together at the start, each as its periods. */
    private List<List<Period>> years() {
        List<List<Period>> all = List.copyOf(scenario.span().periods().stream()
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
                .map(year -> year.size() == scenario.span().frequency().periodsPerYear()
                        ? Integer.toString(year.get(0).year())
                        : Periods.list(year))
                .toList();
    }

    private static double sum(Series series, List<Period> year) {
        return year.stream().mapToDouble(series::get).sum();
    }

    private double yearly(Frame path, Variable variable, List<Period> year) {
        return sum(path.series(variable), year) / (model.volumes() ? 1 : year.size());
    }

    private DisplayTable table(
            String caption, ToDoubleBiFunction<Variable, List<Period>> value, ToIntFunction<Variable> decimals) {
        DisplayTable grid = new DisplayTable(caption, model.volumes() ? "Good" : "Series", yearLabels());
        List<List<Period>> years = years();
        model.rows()
                .forEach(row -> grid.add(
                        row.label(),
                        row.depth(),
                        years.stream()
                                .map(year -> value.applyAsDouble(row.variable(), year))
                                .map(number -> Double.isFinite(number)
                                        ? Cell.of(number, decimals.applyAsInt(row.variable()))
                                        : Cell.EMPTY)
                                .toList()));
        return grid.rows().size() > FitTables.MANY_GOODS ? grid.sortable() : grid;
    }

    /** Volumes share the decimals of their total, which follows the goods. */
    private int decimals(Variable variable) {
        Variable sized =
                model.volumes() ? model.rows().get(model.charted().size()).variable() : variable;
        return CoefficientTables.decimals(Stream.of(paths.reference(), paths.alternative())
                .map(path -> path.series(sized).get(scenario.span().first()))
                .toList());
    }

    public DisplayTable levels() {
        String noun = model.volumes() ? "Volumes" : "Levels";
        return table(
                scenario.hasAlternative() ? noun + " in the scenario" : "Projected " + noun.toLowerCase(Locale.ROOT),
                (variable, year) -> yearly(paths.alternative(), variable, year),
                this::decimals);
    }

    /** In per cent. Series of own equations may be zero or rates, so theirs come in levels too. */
    public List<DisplayTable> differences() {
        DisplayTable percent = table(
                (model.volumes() ? "Volumes: per" : "Per") + " cent difference from the reference path",
                (variable, year) -> 100
                        * (yearly(paths.alternative(), variable, year) / yearly(paths.reference(), variable, year) - 1),
                variable -> 2);
        return model.volumes()
                ? List.of(percent)
                : List.of(
                        percent,
                        table(
                                "Difference from the reference path",
                                (variable, year) -> yearly(paths.alternative(), variable, year)
                                        - yearly(paths.reference(), variable, year),
                                this::decimals));
    }

    public DisplayTable sweep(Sweep sweep) {
        DisplayTable grid = new DisplayTable(
                "The effect on " + sweep.shown() + " in " + sweep.period(),
                sweep.parameter().toString(),
                "Difference",
                "Per cent");
        swept.forEach(point -> grid.add(
                Words.number(point.value(), 6),
                Cell.of(point.effect(), decimals(sweep.shown())),
                point.reference() == 0 ? Cell.EMPTY : Cell.of(100 * point.effect() / point.reference(), 2)));
        sweep.benchmarks().forEach((name, level) -> grid.note(name + ": " + Words.number(level, 6) + "."));
        return grid;
    }

    public DisplayTable costs(PriceCost cost) {
        DisplayTable grid = new DisplayTable("The cost of the price changes to households", "", yearLabels());
        int decimals = CoefficientTables.decimals(
                years().stream().map(year -> sum(cost.cost(), year)).toList());
        grid.add(
                "In current prices",
                0,
                years().stream()
                        .map(year -> Cell.of(sum(cost.cost(), year), decimals))
                        .toList());
        grid.add(
                "Per cent of spending",
                0,
                years().stream()
                        .map(year -> Cell.of(100 * sum(cost.cost(), year) / sum(cost.referenceSpending(), year), 2))
                        .toList());
        grid.note(cost.basis().explanation());
        return grid;
    }

    public String scope() {
        return "Model: " + model.title() + ". Simulated over " + scenario.span() + ".";
    }

    /** What the command prints. */
    public String summary() {
        List<Object> parts = new ArrayList<>(
                List.of(scenario.title() + "\n" + scope() + "\n" + String.join("\n", scenario.assumptions()) + "\n"));
        if (scenario.hasAlternative()) {
            parts.addAll(differences());
        }
        scenario.sweep().map(this::sweep).ifPresent(parts::add);
        cost.map(this::costs).ifPresent(parts::add);
        parts.add(levels());
        return Summary.join(parts);
    }
}
