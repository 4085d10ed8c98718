package dev.engel.model;

import dev.engel.model.internal.system.NumericSystem;

/** A model's equations with a value for every coefficient: what a simulator solves. Do not implement it. */
public interface DemandSystem {
    Model model();

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    static DemandSystem of(NumericSystem numeric) {
        return new FittedSystem(numeric);
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    default NumericSystem numeric() {
        throw new UnsupportedOperationException("This system was not made by Engel");
    }
}
