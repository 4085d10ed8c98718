package dev.engel.estimation.internal.bootstrap;

/** What the residual bootstrap adds to the textbook's. Only the Monte Carlo and the tests switch one off, to see what it is worth. */
public enum Correction {
    /** Residuals are scaled up for the parameters that were fitted. */
    INFLATION,
    /** The process has the speed of adjustment less its bias. */
    PILOT,
    /** A second level of draws widens intervals and scales up test statistics. */
    SECOND_LEVEL
}
