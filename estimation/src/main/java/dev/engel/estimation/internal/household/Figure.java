package dev.engel.estimation.internal.household;

/** An estimate and its standard error. NaN stands for a number that does not exist. */
public record Figure(double value, double standardError) {
    public double tValue() {
        return value / standardError;
    }
}
