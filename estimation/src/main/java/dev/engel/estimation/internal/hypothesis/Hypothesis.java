package dev.engel.estimation.internal.hypothesis;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A restriction on one step, as two versions of its group. The group stands alone: all that it takes from the rest of the
 * model is as the fit measured it, so both versions see the same data.
 *
 * @param index the position of the step in its group
 * @param zeros what the restriction sets to zero, or for a bound keeps below it, among the free version's parameters
 */
public record Hypothesis(
        String subject, Kind kind, StagedProcedure restricted, StagedProcedure free, int index, List<Expr> zeros) {
    private static final double ROUNDING = 1e-6;

    /** Where a restriction comes from, and whether it has a chi-square distribution. */
    public enum Kind {
        THEORY,
        /** A theory of the short run, tested with a one-step long run held at its restricted estimate. */
        THEORY_GIVEN_LONG_RUN,
        EQUALITY,
        BOUND
    }

    /**
     * The step under both versions.
     *
     * @param restrictedSteps the restricted version's steps, up to the one that is tested; one good's step stands alone
     * @param values the free step's estimates, with those of the steps before it
     */
    public record Fits(List<StepFit> restrictedSteps, StepFit free, Map<Parameter, Double> values) {
        public StepFit restricted() {
            return restrictedSteps.get(restrictedSteps.size() - 1);
        }

        double likelihoodRatio() {
            return 2 * (free.logLikelihood() - restricted().logLikelihood());
        }
    }

    /** The subject, for people. */
    public String inWords() {
        return switch (subject) {
            case "symmetry" -> "symmetry, given homogeneity";
            case "short_homogeneity" -> "short-run homogeneity";
            case "common_adjustment" -> "one common adjustment speed";
            default -> subject;
        };
    }

    public Step step() {
        return restricted.equationSystem().steps().get(index);
    }

    public EquationGroup group() {
        return restricted.equationSystem().group(step().group());
    }

    public boolean hasLikelihoodRatio() {
        return group().hasLikelihood(step());
    }

    /** Fits both versions to a frame, which is changed. The guess, which may be empty, is for the restricted one. */
    public Fits fit(Frame frame, int[] rows, Map<Parameter, Double> guess) {
        if (step().part() == Step.Part.GOOD) {
            Sample sample = new Sample(frame, rows, Map.of(), Map.of());
            if (index > 0) {
                restricted.equationSystem().measure(frame, Map.of(), 0, Set.of());
            }
            StepFit freed = free.fitStep(index, sample);
            return new Fits(List.of(restricted.fitStep(index, sample)), freed, freed.values());
        }
        return beside(restricted.fitFirst(index + 1, frame, RowChoice.all(rows), guess), frame, rows, guess);
    }

    /** Fits the free version to the frame of a restricted fit, which may have later steps too. The frame is changed. */
    public Fits beside(List<StepFit> restrictedSteps, Frame frame, int[] rows, Map<Parameter, Double> guess) {
        List<StepFit> fits = restrictedSteps.subList(0, index + 1);
        Map<Parameter, Double> known = StepFit.values(fits.subList(0, index));
        Map<Parameter, Double> near = StepFit.values(fits);
        if (kind == Kind.THEORY_GIVEN_LONG_RUN) {
            StepFit freed = free.fitShortRun(index, frame, rows, fits.get(index));
            near.putAll(freed.values());
            return new Fits(fits, freed, near);
        }
        StepFit freed = guess.isEmpty()
                ? free.fitStep(index, new Sample(frame, rows, known, guess))
                : free.fitStepAfter(restricted, index, new Sample(frame, rows, known, near));
        if (hasLikelihoodRatio() && freed.logLikelihood() < fits.get(index).logLikelihood() - ROUNDING) {
            freed = free.fitStep(index, new Sample(frame, rows, known, near).with(List.of(near)));
            if (freed.logLikelihood() < fits.get(index).logLikelihood() - ROUNDING) {
                throw new NoSolutionException("The free search ended at a lower likelihood than the restricted one.");
            }
        }
        // A restriction on an elasticity holds figures of the last year, which only the restricted version has.
        near.putAll(freed.values());
        return new Fits(fits, freed, near);
    }

    public double wald(Fits fits) {
        return Wald.statistic(zeros, fits.free().covariance(), fits.values());
    }

    /** The Wald statistic of a free fit for the hypothesis that the zeros are what they are at other values. */
    public double waldAround(Map<Parameter, Double> centre, StepFit freed) {
        return Wald.statistic(
                zeros.stream()
                        .map(zero -> zero.minus(Expr.of(zero.valueAt(centre))))
                        .toList(),
                freed.covariance(),
                freed.values());
    }

    /** What a residual bootstrap resamples: the likelihood ratio where there is one, otherwise the Wald statistic. */
    public double statistic(Fits fits) {
        return hasLikelihoodRatio() ? fits.likelihoodRatio() : wald(fits);
    }
}
