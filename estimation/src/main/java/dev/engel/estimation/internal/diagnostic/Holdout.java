package dev.engel.estimation.internal.diagnostic;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.Solver;
import java.util.Arrays;
import java.util.List;

/**
 * A forecast of the last periods by the model fitted without them, given their prices and total spending. The rival
 * keeps every budget share as it was in the last fitted year, season by season.
 */
public record Holdout(Span span, List<Holdout.Forecast> forecasts) {
    /** The volumes of one good, with both forecasts' relative RMSE. */
    public record Forecast(
            String good,
            Series observed,
            Series model,
            Series constantShare,
            double modelError,
            double constantShareError) {}

    /**
     * Leaves out the last so many fitted periods.
     *
     * @throws EngelException if the shorter sample cannot be fitted or simulated
     */
    public static Holdout of(FitResult fit, int periods, NegativeVolumes negativeVolumes) {
        int[] rows = fit.observations().rows();
        int kept = rows.length - periods;
        int perYear = fit.equationSystem().frequency().periodsPerYear();
        if (periods < 1 || kept < perYear) {
            throw new InputException("--holdout must be from 1 to " + (rows.length - perYear)
                    + " with this sample, not " + periods + ".");
        }
        Span span = new Span(fit.history().span().get(rows[kept]), fit.sample().last());
        NumericSystem shorter;
        try {
            shorter = new NumericSystem(
                    fit.equationSystem(), StepFit.values(fit.refit(new StagedProcedure(fit.equationSystem()), kept)));
        } catch (EngelException failure) {
            throw new NoSolutionException(
                    "The model cannot be fitted without " + span + " for --holdout. " + failure.getMessage());
        }
        Frame model = shorter.history(fit.observations());
        fit.equationSystem().clearAddFactors(model, rows[kept]);
        // The smoother has seen the periods that are held out.
        fit.equationSystem().walks().forEach(walk -> walk.hold(model, shorter.coefficients(), rows[kept]));
        new PathSolver(
                        new Solver(fit.equationSystem(), Total.NOMINAL),
                        shorter.coefficients(),
                        "The out-of-sample run",
                        negativeVolumes)
                .solve(model, model, span);

        int[] held = Arrays.copyOfRange(rows, kept, rows.length);
        Frame history = fit.history();
        Frame rival = constantShares(fit, Arrays.copyOf(rows, kept), held);
        return new Holdout(
                span,
                fit.equationSystem().tree().leaves().stream()
                        .map(good -> {
                            Variable volume = Variable.volume(good);
                            return new Forecast(
                                    good,
                                    history.series(volume).over(fit.sample()),
                                    model.series(volume).over(span),
                                    rival.series(volume).over(span),
                                    SimulatedHistory.relativeRmse(history, model, volume, held),
                                    SimulatedHistory.relativeRmse(history, rival, volume, held));
                        })
                        .toList());
    }

    private static Frame constantShares(FitResult fit, int[] fitted, int[] held) {
        Frame history = fit.history();
        Frame rival = new Frame(history.span());
        int perYear = fit.equationSystem().frequency().periodsPerYear();
        double[] total = history.column(fit.equationSystem().given(Total.NOMINAL));
        for (int row : held) {
            int base = Arrays.stream(fitted)
                    .filter(earlier -> (row - earlier) % perYear == 0)
                    .max()
                    .orElse(fitted[fitted.length - 1]);
            for (String good : fit.equationSystem().tree().leaves()) {
                rival.column(Variable.volume(good))[row] = history.column(Variable.value(good))[base]
                        / total[base]
                        * total[row]
                        / history.column(Variable.price(good))[row];
            }
        }
        return rival;
    }
}
