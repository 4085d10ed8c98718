package dev.engel.model;

import dev.engel.model.internal.tree.Closure;

/** Which total a simulation takes as given. */
public enum Total {
    /** Spending in current prices. */
    NOMINAL,
    /** The volume of the top stage; spending then follows from the prices. */
    REAL;

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    public static Total of(Closure closure) {
        return closure == Closure.NOMINAL ? NOMINAL : REAL;
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    public Closure closure() {
        return this == NOMINAL ? Closure.NOMINAL : Closure.REAL;
    }
}
