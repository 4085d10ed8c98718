package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.internal.Cancellation;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fisher's method of scoring: climbs the panel likelihood by steps {@code I^-1 g}, with the gradient g and the expected
 * information I, halved until the likelihood rises (Rao 1973, section 5g). */
final class FisherScoring {
    /** The search has converged when its next step is shorter than this many standard errors. */
    private static final double TOLERANCE = 1e-7;

    /** The least share of a parameter's information that the others must leave to it. */
    private static final double IDENTIFIED = 1e-12;

    /** Changes in the likelihood below this share of it are rounding. */
    private static final double NOISE = 1e-12;

    private static final int MAX_HALVINGS = 40;

    /** How a search ended. */
    enum Ending {
        CONVERGED,
        OUT_OF_ITERATIONS,
        STALLED,
        SINGULAR
    }

    /**
     * The end of a search.
     *
     * @param culprit the parameter that is furthest from settling, or that is not identified
     */
    record Outcome(Ending ending, PanelLikelihood.Point point, int iterations, int culprit)
            implements MultiStart.Attempt {
        @Override
        public Newton.Result result() {
            return new Newton.Result(point.parameters(), -point.value(), iterations, ending == Ending.CONVERGED);
        }
    }

    private FisherScoring() {}

    static Outcome climb(PanelLikelihood likelihood, PanelLikelihood.Point start, int maxIterations) {
        PanelLikelihood.Point point = start;
        for (int iteration = 0; ; iteration++) {
            Cancellation.check();
            double[][] information = point.information();
            Optional<Cholesky> factor = Cholesky.of(information).filter(one -> one.independence() > IDENTIFIED);
            if (factor.isEmpty()) {
                return new Outcome(
                        Ending.SINGULAR,
                        point,
                        iteration,
                        Cholesky.firstDependent(information, IDENTIFIED).orElseThrow());
            }
            double[] step = factor.get().solve(point.gradient());
            int culprit = IntStream.range(0, step.length)
                    .boxed()
                    .max(Comparator.comparingDouble(a -> step[a] * step[a] * information[a][a]))
                    .orElseThrow();
            if (Matrices.dot(step, point.gradient()) < TOLERANCE * TOLERANCE) {
                return new Outcome(Ending.CONVERGED, point, iteration, culprit);
            }
            if (iteration >= maxIterations) {
                return new Outcome(Ending.OUT_OF_ITERATIONS, point, iteration, culprit);
            }
            Optional<PanelLikelihood.Point> next = advance(likelihood, point, step);
            if (next.isEmpty()) {
                return new Outcome(Ending.STALLED, point, iteration, culprit);
            }
            point = next.get();
        }
    }

    /** Near the top the likelihood is too flat to show that a step has gone too far, so the slope must show it. */
    private static Optional<PanelLikelihood.Point> advance(
            PanelLikelihood likelihood, PanelLikelihood.Point from, double[] step) {
        double slope = Matrices.dot(step, from.gradient());
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
            double[] trial = from.parameters().clone();
            Matrices.add(trial, Math.scalb(1.0, -halvings), step);
            Optional<PanelLikelihood.Point> next = likelihood
                    .at(trial)
                    .filter(point -> point.value() >= from.value() - NOISE * (1 + Math.abs(from.value()))
                            && Matrices.dot(step, point.gradient()) > -slope / 2);
            if (next.isPresent()) {
                return next;
            }
        }
        return Optional.empty();
    }
}
