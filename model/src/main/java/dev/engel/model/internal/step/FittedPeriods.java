package dev.engel.model.internal.step;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import java.util.List;
import java.util.Optional;

/**
 * The periods that a model is fitted to.
 *
 * @param span nothing until the data have settled it, if the model file does not
 */
public record FittedPeriods(Optional<Span> span, List<Span> excluded) {
    public static final FittedPeriods ALL = new FittedPeriods(Optional.empty(), List.of());

    public boolean fits(Period period) {
        return (span.isEmpty() || DataSpec.covers(List.of(span.get()), period)) && !DataSpec.covers(excluded, period);
    }
}
