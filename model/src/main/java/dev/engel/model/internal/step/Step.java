package dev.engel.model.internal.step;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Equations that are estimated together.
 * @param group the name of the stage, block or survey that the step belongs to
 * @param goods all that the group explains
 * @param equations the ones that are fitted
 * @param implied the dropped good's equation, which follows by adding up; empty for a single equation
 * @param starts for a nonlinear step, sets of starting values, each the sample mean of an expression; others start at 0
 * @param preliminaries simpler steps whose estimates, taken in turn, are the start instead
 * @param notation the equations as a reader would write them
 */
public record Step(
        String group,
        List<String> goods,
        Part part,
        Method method,
        List<Behaviour> equations,
        List<Behaviour> implied,
        List<Parameter> parameters,
        List<Restriction> theory,
        List<Map<Parameter, Expr>> starts,
        List<Step> preliminaries,
        List<Expr> instruments,
        List<String> notation) {

    /** Which part of its stage a step is, and so how far its standard errors can be trusted. */
    public enum Part {
        WHOLE("", ""),
        /** The long and the short run together. */
        JOINT(
                "",
                "In samples of ordinary length these standard errors are too"
                        + " small for the long run, and the adjustment is overstated."
                        + " The grid intervals or --bootstrap 999 correct both."),
        /** The goods of one nest, in a tree that is fitted from the top down. */
        BRANCH("", "These standard errors take the elasticities of earlier steps as known."),
        /** The equation of one good, in a stage that fits each alone. */
        GOOD("", ""),
        LONG_RUN(
                ".long_run",
                "The gaps of a long run are autocorrelated under error correction, so these standard errors are far too"
                        + " small and the p-values are unreliable. For better intervals, write procedure ="
                        + " \"one-step\" in the stage, or add --bootstrap 999."),
        SHORT_RUN(
                ".short_run",
                "These standard errors are conditional on the long run: they take its coefficients as known.");

        private final String suffix;
        private final String caveat;

        Part(String suffix, String caveat) {
            this.suffix = suffix;
            this.caveat = caveat;
        }

        /** Empty if there is none. */
        public String caveat() {
            return caveat;
        }
    }

    /** The short run's equations with the long run's parameters free too, started from the two steps. */
    public static Step joint(Step longRun, Step shortRun) {
        return new Step(
                longRun.group,
                longRun.goods,
                Part.JOINT,
                Method.ML,
                shortRun.equations,
                shortRun.implied,
                both(longRun.parameters, shortRun.parameters),
                both(longRun.theory, shortRun.theory),
                List.of(),
                List.of(longRun, shortRun),
                List.of(),
                both(longRun.notation, shortRun.notation));
    }

    public Step startingFrom(List<Step> simpler) {
        return new Step(
                group,
                goods,
                part,
                method,
                equations,
                implied,
                parameters,
                theory,
                starts,
                simpler,
                instruments,
                notation);
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    public String name() {
        return group
                + (part == Part.BRANCH || part == Part.GOOD
                        ? "." + equations.get(0).good()
                        : part.suffix);
    }

    /** What people see of a step: those that fit one good each are shown together. */
    public String shownName() {
        return part == Part.GOOD ? group + " (each good)" : name();
    }

    /** An equation for every good, the dropped one too. */
    public List<Behaviour> allEquations() {
        return both(equations, implied);
    }
}
