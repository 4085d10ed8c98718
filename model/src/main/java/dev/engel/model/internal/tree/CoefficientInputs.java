package dev.engel.model.internal.tree;

import java.util.Map;

/**
 * The coefficients that a stage does not take from the data.
 *
 * @param given values that stand in place of estimates, by parameter name
 * @param overrides values that replace estimates after the stage is fitted
 * @param recentre whether the constants make up for the overrides
 */
public record CoefficientInputs(Map<String, Value> given, Map<String, Value> overrides, boolean recentre) {
    /** Where a given value comes from. */
    public enum Provenance {
        /** As its source states it. */
        GIVEN,
        /** One of several readings of a damaged source. */
        CHOSEN,
        /** Worked out from other results. */
        INFERRED,
        /** Not known, and set to zero. */
        MISSING
    }

    /** A value, with its line in the model file; 0 if it came from another file. */
    public record Value(double number, Provenance provenance, int line) {}

    CoefficientInputs withoutOverrides() {
        return new CoefficientInputs(given, Map.of(), recentre);
    }
}
