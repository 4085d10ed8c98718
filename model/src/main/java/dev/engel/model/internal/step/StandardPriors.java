package dev.engel.model.internal.step;

import dev.engel.datasets.Frequency;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.Prior;
import java.util.List;
import java.util.Map;

/**
 * The standard priors of one step, as its form states them.
 *
 * @param start where their penalty is about zero, as sample means of expressions; other parameters start at 0
 * @param regular symmetric matrices that must be negative definite at the estimates, or the priors are tightened
 * @param shown the parameters that a report sets beside their priors
 */
public record StandardPriors(
        List<Prior> priors,
        Map<Parameter, Expr> start,
        Noise residuals,
        List<List<List<Expr>>> regular,
        List<Parameter> shown) {
    /**
     * What the prior on the residuals' covariance is made from.
     *
     * @param levels the series that the equations explain, in their order; for shares, the dropped good's too
     * @param shares whether those are budget shares, and not logarithms
     * @param lag the periods over which their changes are taken
     * @param seasonal whether those changes have a seasonal pattern, which the equations explain
     * @param overlap how many periods tell about as much as one independent observation
     */
    public record Noise(List<Variable> levels, boolean shares, int lag, boolean seasonal, int overlap) {
        /** Changes over several periods overlap. A static equation's residuals last, so a year of them counts once. */
        public static Noise of(
                List<Variable> levels,
                boolean shares,
                Frequency frequency,
                boolean dynamic,
                int lag,
                boolean seasonal) {
            int span = dynamic ? lag : frequency.periodsPerYear();
            return new Noise(levels, shares, span, seasonal && span % frequency.periodsPerYear() != 0, span);
        }
    }

    /** The condition that one number is negative. */
    public static List<List<Expr>> negative(Expr number) {
        return List.of(List.of(number));
    }
}
