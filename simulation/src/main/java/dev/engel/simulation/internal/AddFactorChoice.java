package dev.engel.simulation.internal;

/** Whether behavioural equations stand alone, or have the residuals added with which they reproduce the data. */
public enum AddFactorChoice {
    ZERO,
    RESIDUALS
}
