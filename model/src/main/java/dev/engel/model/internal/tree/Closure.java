package dev.engel.model.internal.tree;

import dev.engel.model.internal.expression.Variable;

/** Which total of a budget tree is given to its equations. They find the other from the prices. */
public enum Closure {
    NOMINAL,
    REAL;

    /** The variable that holds this total of a top stage. */
    public Variable of(String stage) {
        return this == NOMINAL ? Variable.value(stage) : Variable.volume(stage);
    }

    public Closure other() {
        return this == NOMINAL ? REAL : NOMINAL;
    }
}
