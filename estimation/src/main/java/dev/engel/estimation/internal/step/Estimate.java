package dev.engel.estimation.internal.step;

/** A parameter's value, and its standard error, which is NaN unless the value is estimated or derived. */
public record Estimate(double value, double standardError, Status status) {
    /** What determined the value. */
    public enum Status {
        ESTIMATED,
        IMPOSED,
        AT_BOUND,
        DERIVED
    }

    public double tValue() {
        return value / standardError;
    }
}
