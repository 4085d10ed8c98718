package dev.engel.simulation;

import dev.engel.simulation.internal.NegativeRule;

/** What a simulation does when a volume falls below zero. */
public enum NegativeVolumes {
    /** Stop, naming the good and the period. */
    REFUSE,
    /** Go on with a warning, for as long as no equation needs the logarithm of a negative number. */
    ALLOW;

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    public NegativeRule rule() {
        return this == REFUSE ? NegativeRule.REFUSE : NegativeRule.ALLOW;
    }
}
