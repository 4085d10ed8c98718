package dev.engel.estimation.internal.diagnostic;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.Compilations;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.Outcome;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.SimulatedHistory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * A forecast of the last periods by the model fitted without them, given its inputs. One rival keeps every series as it was in
 * the last fitted year, season by season. For a good of the budget tree another keeps its budget share, of the same spending
 * as the model has.
 */
public record Holdout(Span span, List<Holdout.Forecast> forecasts) {

    /** A forecast of one series, with its relative RMSE. */
    public record Path(Series series, double error) {}

    /** The forecasts of one series. */
    public record Forecast(Outcome outcome, Series observed, Path model, Optional<Path> constantShare, Path noChange) {
        /** The one to beat. */
        public Path rival() {
            return constantShare.orElse(noChange);
        }
    }

    /**
     * Leaves out the last so many fitted periods.
     *
     * @throws EngelException if the shorter sample cannot be fitted or simulated
     */
    public static Holdout of(FitResult fit, int periods, NegativeRule negative) {
        int[] rows = fit.rows();
        int kept = rows.length - periods;
        int perYear = fit.equationSystem().frequency().periodsPerYear();
        if (periods < 1 || kept < perYear) {
            throw new InputException(
                    rows.length <= perYear
                            ? "--holdout needs a sample of more than one year, and this one is " + fit.sample() + "."
                            : "--holdout must be from 1 to " + (rows.length - perYear) + " with this sample, not "
                                    + periods + ".");
        }
        Span span = new Span(fit.history().span().get(rows[kept]), fit.sample().last());
        OriginFit shorter;
        try {
            shorter = OriginFit.of(
                    fit.equationSystem(),
                    fit.observations(),
                    fit.options(),
                    fit.history().span().get(rows[kept - 1]),
                    Optional.empty(),
                    new Compilations());
        } catch (EngelException failure) {
            throw new NoSolutionException(
                    "The model cannot be fitted without " + span + " for --holdout. " + failure.getMessage());
        }
        SimulatedHistory run = shorter.forecast(span, negative);
        IntUnaryOperator lastLike = row -> Arrays.stream(rows, 0, kept)
                .filter(earlier -> (row - earlier) % perYear == 0)
                .max()
                .orElse(rows[kept - 1]);
        return new Holdout(
                run.span(),
                fit.equationSystem().outcomes().stream()
                        .filter(outcome -> outcome.kind() != Outcome.Kind.GOOD
                                || !fit.tree().isNest(outcome.label()))
                        .map(outcome -> forecast(fit, shorter.known(), outcome, run, lastLike))
                        .toList());
    }

    /** Takes, for each row that is held out, the last fitted one of the same season. */
    private static Forecast forecast(
            FitResult fit, Frame history, Outcome outcome, SimulatedHistory run, IntUnaryOperator lastLike) {
        Variable variable = outcome.variable();
        Function<IntToDoubleFunction, Path> path = forecast -> {
            Frame frame = new Frame(history.span());
            Arrays.stream(run.rows()).forEach(row -> frame.column(variable)[row] = forecast.applyAsDouble(row));
            return new Path(
                    frame.series(variable).over(run.span()),
                    SimulatedHistory.relativeRmse(history, frame, variable, run.rows()));
        };
        Optional<Path> constantShare = fit.tree().roots().stream()
                .filter(root -> outcome.kind() == Outcome.Kind.GOOD
                        && fit.tree().leaves(root).contains(outcome.label()))
                .findFirst()
                .map(Variable::value)
                .map(total ->
                        path.apply(row -> history.column(Variable.value(outcome.label()))[lastLike.applyAsInt(row)]
                                / history.column(total)[lastLike.applyAsInt(row)]
                                * run.simulated().column(total)[row]
                                / run.simulated().column(Variable.price(outcome.label()))[row]));
        return new Forecast(
                outcome,
                history.series(variable).over(fit.sample()),
                new Path(
                        run.simulated(variable),
                        SimulatedHistory.relativeRmse(history, run.simulated(), variable, run.rows())),
                constantShare,
                path.apply(row -> history.column(variable)[lastLike.applyAsInt(row)]));
    }
}
