package dev.engel.simulation.internal;

/** Whether a simulation takes its lags from the data, or from itself. */
public enum SimulationMode {
    STATIC,
    DYNAMIC
}
