package dev.engel.estimation.internal.staged;

import dev.engel.InputException;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.Closure;
import java.util.Optional;

/**
 * What every estimation of a fit shares, also those for its tests, its bootstrap and its forecasts.
 *
 * @param total the one that simulations are given, if it is not the model's own choice
 */
public record EstimationOptions(int maxIterations, Optional<Closure> total) {
    public static final EstimationOptions DEFAULT = new EstimationOptions(500, Optional.empty());

    public EstimationOptions {
        if (maxIterations < 1) {
            throw new InputException("The number of iterations must be at least 1, not " + maxIterations + ".");
        }
    }

    public EstimationOptions withMaxIterations(int iterations) {
        return new EstimationOptions(iterations, total);
    }

    public EstimationOptions withTotal(Optional<Closure> other) {
        return new EstimationOptions(maxIterations, other);
    }

    public Closure closure(ModelDefinition model) {
        return total.orElse(model.closure());
    }
}
