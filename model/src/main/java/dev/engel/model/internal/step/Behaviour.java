package dev.engel.model.internal.step;

import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Variable;

/**
 * An equation that holds up to a residual.
 *
 * @param good the good it explains
 * @param quantity its left side in words
 */
public record Behaviour(String good, String quantity, Equation equation) {
    /** What a simulation adds to the right side. With the residual there, the equation reproduces history. */
    public Variable addFactor() {
        return new Variable(good, "add");
    }

    /** The add-factor with which the equation reproduces history. */
    public Definition fittedAddFactor() {
        return new Definition(addFactor(), equation.residual());
    }

    /** The equation as it is simulated. */
    public Equation withAddFactor() {
        return new Equation(equation.left(), equation.right().plus(addFactor().now()));
    }
}
