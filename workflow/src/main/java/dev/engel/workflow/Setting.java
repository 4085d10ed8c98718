package dev.engel.workflow;

/** The settings of a {@link Request} that have no meaning for some models. */
public enum Setting {
    SAMPLE,
    MAX_ITERATIONS,
    TOTAL,
    NEGATIVE_VOLUMES,
    /** The reference path of simulated elasticities, and their horizons. */
    BASELINE,
    /** Growth on that path. */
    GROWTH,
    /** The point or the formula of analytic elasticities. */
    ANALYTIC_ELASTICITIES,
    HOLDOUT,
    PRIORS
}
