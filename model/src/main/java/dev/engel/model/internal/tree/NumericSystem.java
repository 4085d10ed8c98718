package dev.engel.model.internal.tree;

import dev.engel.model.DemandSystem;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.observation.Observations;
import java.util.Map;
import java.util.Set;

/** A structure with a value for every parameter, the derived ones too. */
public record NumericSystem(EquationSystem equationSystem, Map<Parameter, Double> coefficients)
        implements DemandSystem {
    public static NumericSystem of(DemandSystem system) {
        return (NumericSystem) system;
    }

    @Override
    public ModelDefinition model() {
        return equationSystem.model();
    }

    /** The observed series with everything that follows from them. */
    public Frame history(Observations observations) {
        Frame frame = observations.frame();
        equationSystem.measure(frame, coefficients, 0, Set.of());
        return frame;
    }
}
