package dev.engel.model.internal.forms.detailed;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.StepWriter;
import java.util.List;
import java.util.Map;

/** One good's demand equation. The stage scales what all of them give, so that it adds up. */
public sealed interface Demand permits ShareTrend, Piglog, Cbs, LogLinear {

    /**
     * An equation without the terms that every form has.
     *
     * @param quantity its left side in words
     * @param explains {@link Unscaled#share} or {@link Unscaled#volume}
     */
    record Sides(String quantity, Variable explains, Expr left, List<Expr> terms) {}

    /** The name in result files. */
    String keyword();

    /** The name over a column. */
    String label();

    String description();

    /** The equation as a reader would write it, then what its symbols mean. */
    List<String> notation();

    /** Declares the good's parameters in its step, and defines any series that it needs. */
    Sides write(Stage stage, String good, StepWriter step, GroupEquations equations);

    /** In parameters, and in the good's budget share. */
    Map<Response, Expr> responses(Stage stage, String good);

    /** Derives what follows from the equations of these goods together. */
    default void derive(Stage stage, List<String> goods, GroupEquations equations) {}

    /** Whether the equation explains changes alone, so that nothing draws the volumes back to a level. */
    default boolean isDifferenced() {
        return false;
    }

    /** How a dummy or an extra term enters. */
    default Expr regressor(Expr term) {
        return term;
    }

    default Method method() {
        return Method.OLS;
    }
}
