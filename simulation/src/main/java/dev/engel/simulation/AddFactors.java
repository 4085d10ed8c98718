package dev.engel.simulation;

import dev.engel.simulation.internal.AddFactorChoice;

/** What a simulation adds to the right side of each behavioural equation. */
public enum AddFactors {
    /** Nothing: the equations stand alone. */
    ZERO,
    /** The equation's residual, with which the simulation reproduces the observed volumes. */
    RESIDUALS;

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    public AddFactorChoice choice() {
        return this == ZERO ? AddFactorChoice.ZERO : AddFactorChoice.RESIDUALS;
    }
}
