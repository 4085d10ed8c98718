package dev.engel.estimation.internal.comparison;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import java.util.Optional;
import java.util.stream.Stream;

/** A fit in a comparison, with the name it goes by. */
public record Candidate(String name, FitResult fit) {
    public Optional<StepFit> step(String step) {
        return fit.steps().stream()
                .filter(one -> one.step().name().equals(step))
                .findFirst();
    }

    /** Nothing if this fit has no such parameter. */
    public Optional<Estimate> estimate(Parameter parameter) {
        return fit.steps().stream()
                .flatMap(step -> Stream.ofNullable(step.estimates().get(parameter)))
                .findFirst();
    }
}
