package dev.engel.simulation.internal;

/** Whether a negative volume stops a simulation, or only gives a warning. */
public enum NegativeRule {
    REFUSE,
    ALLOW
}
