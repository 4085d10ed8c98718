package dev.engel.reports.internal.table;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.Outcome;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** The overview tables of a fit and its simulations. */
public final class FitTables {
    /** With more goods than this, a table by good is sortable, and what shows every pair of goods is left to the files. */
    public static final int MANY_GOODS = 60;

    private FitTables() {}

    /** What a fit rests on. */
    public static String scope(FitResult fit) {
        if (fit.survey().isPresent()) {
            return SurveyTables.scope(fit);
        }
        if (fit.tree().isEmpty()) {
            return "Data: " + fit.observations().data().source() + ", "
                    + (fit.isDated()
                            ? fit.history().span()
                            : Words.count(fit.history().length(), "row")) + ".";
        }
        int left = fit.sample().length() - fit.observations().rows().length;
        List<Period> out = fit.sample().periods().stream()
                .filter(period -> DataSpec.covers(fit.model().data().excluded(), period))
                .toList();
        return "Sample " + fit.sample() + (left > 0 ? " without " + Periods.list(out) : "") + ", "
                + Words.count(fit.observations().rows().length, "period") + ". Data: "
                + fit.data().source() + ".";
    }

    /** The heading over a count of observations. */
    static String rows(FitResult fit) {
        return fit.isDated() ? "Periods" : fit.survey().isPresent() ? "Households" : "Rows";
    }

    public static DisplayTable steps(FitResult fit) {
        List<StepFit> steps = fit.steps();
        DisplayTable shown = new DisplayTable(
                "Estimation steps", "Step", "Method", rows(fit), "Free parameters", "Log-likelihood", "Iterations");
        StepFit.grouped(steps)
                .forEach(fits -> shown.add(
                        fits.get(0).step().shownName(),
                        Cell.words(fits.stream()
                                .filter(step -> !step.isGiven())
                                .findFirst()
                                .orElse(fits.get(0))
                                .methodInWords()),
                        Cell.of(fits.get(0).observations()),
                        Cell.of(fits.stream().mapToInt(StepFit::freeParameters).sum()),
                        fits.size() > 1 ? Cell.EMPTY : Cell.of(fits.get(0).logLikelihood(), 3),
                        fits.size() > 1 ? Cell.EMPTY : Cell.of(fits.get(0).iterations())));
        return shown;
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

    /** What a chart of a series is called. */
    public static String title(Outcome outcome) {
        return outcome.label() + (outcome.kind() == Outcome.Kind.GOOD ? ": volume" : "");
    }

    /** A table with a row for each of some series, indented as in the tree. */
    public static DisplayTable byOutcome(
            String caption, List<Outcome> outcomes, List<String> columns, Function<Outcome, List<Cell>> cells) {
        DisplayTable shown = new DisplayTable(
                caption,
                outcomes.stream().allMatch(one -> one.kind() == Outcome.Kind.GOOD) ? "Good" : "Series",
                columns);
        outcomes.forEach(outcome -> shown.add(outcome.label(), outcome.depth(), cells.apply(outcome)));
        return outcomes.size() > MANY_GOODS ? shown.sortable() : shown;
    }

    /** One for the goods of the tree, and one for the other series. */
    public static List<DisplayTable> tracking(FitResults results) {
        Collection<SimulatedHistory> runs = results.simulations().values();
        List<DisplayTable> tables = new ArrayList<>();
        for (boolean ofTree : new boolean[] {true, false}) {
            DisplayTable shown = byOutcome(
                    ofTree
                            ? "Relative RMSE of volumes, per cent"
                            : "Relative RMSE of the simulations over "
                                    + runs.iterator().next().span() + ", in per cent",
                    results.fit().equationSystem().outcomes().stream()
                            .filter(one -> (one.kind() == Outcome.Kind.GOOD) == ofTree)
                            .toList(),
                    runs.stream()
                            .map(run -> run.mode() == SimulationMode.STATIC ? "Static" : "Dynamic")
                            .toList(),
                    outcome -> runs.stream()
                            .map(run -> Cell.of(100 * run.relativeRmse(outcome.variable()), ofTree ? 1 : 2))
                            .toList());
            if (ofTree && !results.fit().equationSystem().walks().isEmpty()) {
                shown.note("A random-walk constant is smoothed from this same history, so small errors prove"
                        + " little. For a real test, use --holdout.");
            }
            if (!shown.rows().isEmpty()) {
                tables.add(shown);
            }
        }
        return tables;
    }
}
