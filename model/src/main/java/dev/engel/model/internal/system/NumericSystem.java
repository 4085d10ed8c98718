package dev.engel.model.internal.system;

import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import java.util.Map;
import java.util.Set;

/** An equation system with a value for every parameter, the derived ones too. */
public record NumericSystem(EquationSystem equationSystem, Map<Parameter, Double> coefficients) {
    public ModelDefinition model() {
        return equationSystem.model();
    }

    /** Fills a frame of observed series with everything that follows from them, and gives it back. */
    public Frame measure(Frame frame) {
        equationSystem.ownSeries().measureBeforeStages(frame, coefficients);
        equationSystem.measure(frame, coefficients, 0, Set.of());
        equationSystem.ownSeries().measure(frame, coefficients);
        return frame;
    }
}
