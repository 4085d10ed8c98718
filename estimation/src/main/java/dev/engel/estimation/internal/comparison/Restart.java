package dev.engel.estimation.internal.comparison;

import dev.engel.EngelException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Searches again for a fit that another beats with more restrictions, since it cannot then be at its highest maximum. */
public final class Restart {
    private Restart() {}

    /** Nothing unless it is beaten, and a search from the estimates that beat it ends higher. */
    public static Optional<FitResult> of(Candidate own, List<Candidate> all) {
        List<Map<Parameter, Double>> hints = all.stream()
                .filter(other -> own.fit().steps().stream().anyMatch(step -> isBeaten(own, step, other)))
                .map(other -> other.fit().system().coefficients())
                .toList();
        FitResult fit = own.fit();
        if (hints.isEmpty() || !fit.hasRows()) {
            return Optional.empty();
        }
        try {
            List<StepFit> steps = new StagedProcedure(fit.equationSystem(), fit.options(), hints)
                    .fit(fit.observations().frame(), RowChoice.as(fit.steps()), Map.of());
            return Optional.of(
                            FitResult.of(fit.equationSystem(), fit.observations(), steps, fit.options(), fit.survey()))
                    .filter(higher -> IntStream.range(0, steps.size())
                            .anyMatch(k -> steps.get(k).logLikelihood()
                                    > fit.steps().get(k).logLikelihood() + 1e-6));
        } catch (EngelException failure) {
            return Optional.empty();
        }
    }

    private static boolean isBeaten(Candidate own, StepFit step, Candidate other) {
        return other.step(step.step().name())
                .filter(rival -> !rival.isPosterior()
                        && !step.isPosterior()
                        && rival.logLikelihood() > step.logLikelihood() + 1e-6)
                .filter(rival -> rival.freeParameters() <= step.freeParameters()
                        && DataDifference.between(other.fit(), rival, own.fit(), step)
                                .isEmpty())
                .filter(rival -> Nesting.holds(other.fit(), rival, own.fit(), step))
                .isPresent();
    }
}
