package dev.engel.reports.internal.table;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.reports.internal.Results;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The overview tables of a fit and its simulations. */
public final class FitTables {
    /** With more goods than this, a table by good is sortable, and what shows every pair of goods is left to the files. */
    public static final int MANY_GOODS = 60;

    private FitTables() {}

    public static String scope(FitResult fit) {
        int left = fit.sample().length() - fit.observations().rows().length;
        List<Period> out = fit.sample().periods().stream()
                .filter(period -> DataSpec.covers(fit.model().data().excluded(), period))
                .toList();
        return "Sample " + fit.sample() + (left > 0 ? " without " + Periods.list(out) : "") + ", "
                + Words.count(fit.observations().rows().length, "period") + ". Data: "
                + fit.data().source() + ".";
    }

    public static DisplayTable steps(List<StepFit> steps) {
        DisplayTable grid = new DisplayTable(
                "Estimation steps", "Step", "Method", "Periods", "Free parameters", "Log-likelihood", "Iterations");
        grouped(steps)
                .forEach(fits -> grid.add(
                        name(fits.get(0).step()),
                        Cell.words(fits.stream()
                                .filter(step -> !step.isGiven())
                                .findFirst()
                                .orElse(fits.get(0))
                                .methodInWords()),
                        Cell.of(fits.get(0).observations()),
                        Cell.of(fits.stream().mapToInt(StepFit::freeParameters).sum()),
                        fits.size() > 1 ? Cell.EMPTY : Cell.of(fits.get(0).logLikelihood(), 3),
                        fits.size() > 1 ? Cell.EMPTY : Cell.of(fits.get(0).iterations())));
        return grid;
    }

    /** What people see of a step: those that fit one good each are shown together. */
    public static String name(Step step) {
        return step.part() == Step.Part.GOOD ? step.stage().name() + " (each good)" : step.name();
    }

    public static Collection<List<StepFit>> grouped(List<StepFit> steps) {
        return steps.stream()
                .collect(Collectors.groupingBy(step -> name(step.step()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public static String heading(Step step) {
        return switch (step.part()) {
            case WHOLE -> "Estimates";
            case BRANCH, GOOD ->
                "Estimates for "
                        + Words.list(
                                step.equations().stream().map(Behaviour::good).toList());
            case JOINT -> "Long and short run together";
            case LONG_RUN -> "Long run";
            case SHORT_RUN -> "Short run";
        };
    }

    /** A table with a row for each good and nest, indented as in the tree. */
    public static DisplayTable byGood(
            String caption, BudgetTree tree, List<String> columns, Function<String, List<Cell>> cells) {
        DisplayTable grid = new DisplayTable(caption, "Good", columns);
        tree.goods().forEach(good -> grid.add(good, tree.depth(good) - 1, cells.apply(good)));
        return grid.rows().size() > MANY_GOODS ? grid.sortable() : grid;
    }

    public static DisplayTable tracking(Results results) {
        Collection<Simulation> runs = results.simulations().values();
        DisplayTable grid = byGood(
                "Relative RMSE of volumes, per cent",
                results.tree(),
                runs.stream()
                        .map(run -> run.kind() == Simulation.Kind.STATIC ? "Static" : "Dynamic")
                        .toList(),
                good -> runs.stream()
                        .map(run -> Cell.of(100 * run.relativeRmse(good), 1))
                        .toList());
        if (!results.fit().equationSystem().walks().isEmpty()) {
            grid.note("A random-walk constant is smoothed from this same history, so"
                    + " small errors prove little. For a real test, use --holdout.");
        }
        return grid;
    }

    /** Each good's response to its own price and to the total. */
    public static DisplayTable elasticities(BudgetTree tree, ElasticityTable table) {
        List<String> columns = Stream.of("Own price", "Total")
                .flatMap(shock -> table.horizons().stream().map(horizon -> shock + "\n" + Words.count(horizon, "year")))
                .toList();
        DisplayTable grid = byGood(
                "Simulated elasticities, with the " + Keyword.of(table.total()) + " total given",
                tree,
                columns,
                good -> Stream.of(good, Elasticities.TOTAL)
                        .flatMap(shock -> table.horizons().stream()
                                .map(horizon -> table.shocks().contains(shock)
                                        ? Cell.of(table.value(good, shock, horizon), 2)
                                        : Cell.EMPTY))
                        .toList());
        grid.note(table.baseline().toString());
        return grid;
    }

    /** Every response at one horizon. The columns are numbered, to fit a terminal. */
    public static DisplayTable elasticities(Elasticities table, int horizon) {
        List<String> shocks = table.shocks();
        Function<String, String> number = good -> good.equals(Elasticities.TOTAL)
                ? good
                : shocks.contains(good) ? Integer.toString(shocks.indexOf(good) + 1) : "";
        DisplayTable grid = new DisplayTable(
                "After " + Words.count(horizon, "year")
                        + ": the response of each row to the price of each numbered good",
                "Good",
                shocks.stream().map(number).toList());
        table.goods()
                .forEach(good -> grid.add(
                        String.format(Locale.ROOT, "%2s %s", number.apply(good), good),
                        0,
                        shocks.stream()
                                .map(shock -> Cell.of(table.value(good, shock, horizon), 2))
                                .toList()));
        return grid;
    }
}
