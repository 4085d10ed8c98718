package dev.engel.workflow;

/** How a price index responds, in an analytic elasticity, to the shares that weight it. The names are those of the literature. */
public enum ElasticityFormula {
    /** The shares respond, as they do in a simulation. */
    B1,
    /** The shares are held. */
    CH
}
