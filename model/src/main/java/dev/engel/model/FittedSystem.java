package dev.engel.model;

import dev.engel.model.internal.system.NumericSystem;

/** The public face of a system with its coefficients. */
record FittedSystem(NumericSystem numeric) implements DemandSystem {
    @Override
    public Model model() {
        return Model.of(numeric.model());
    }
}
