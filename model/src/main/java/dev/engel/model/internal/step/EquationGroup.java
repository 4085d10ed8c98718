package dev.engel.model.internal.step;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.restriction.Restriction;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Equations that share a name and a set of parameters: a stage, a block of the user's equations, or a survey's Engel curves. */
public interface EquationGroup {
    String name();

    /** What kind of equations they are, for headings. */
    String description();

    GroupEquations equations();

    /** The user's restrictions, and the given values. */
    List<Restriction> restrictions();

    /** A step's theory restrictions, then the user's. One of the user's belongs to the last step that it names. */
    default List<Restriction> restrictions(Step step) {
        return Stream.concat(
                        step.theory().stream(),
                        restrictions().stream()
                                .filter(r -> lastStepOf(r.excess()).name().equals(step.name())))
                .toList();
    }

    /** The user's priors, for all the steps. */
    default List<Prior> priors() {
        return List.of();
    }

    /** A step's standard priors, then the user's. One of the user's belongs to the last step that it names. */
    default List<Prior> priors(Step step) {
        return Stream.concat(
                        equations().priors(step).stream().flatMap(standard -> standard.priors().stream()),
                        priors().stream()
                                .filter(prior ->
                                        lastStepOf(prior.quantity()).name().equals(step.name())))
                .toList();
    }

    default boolean hasPriors() {
        return !priors().isEmpty()
                || equations().steps().stream()
                        .anyMatch(step -> equations().priors(step).isPresent());
    }

    /** Whether a step's estimate maximises a likelihood whose ratios are tests. */
    default boolean hasLikelihood(Step step) {
        return step.method().maximisesLikelihood();
    }

    /** What a step's own parameters leave of an equation: its residual, and any random walk. */
    default Expr unexplained(Behaviour behaviour) {
        RandomWalk walk = equations().walks().get(behaviour.good());
        return walk == null ? behaviour.equation().residual() : walk.gap();
    }

    /** The random walk in a step's equation, if it has one. */
    default Optional<RandomWalk> walk(Step step) {
        return Optional.ofNullable(
                equations().walks().get(step.equations().get(0).good()));
    }

    /** The parameters that are read from the data before a step, which is the group's first. */
    default Map<Parameter, Expr> calibrated(Step step) {
        return isFirst(step) ? equations().calibrated() : Map.of();
    }

    default boolean isFirst(Step step) {
        return equations().steps().get(0).name().equals(step.name());
    }

    /** The derived parameters that are known once a step is estimated. */
    default Map<Parameter, Expr> derived(Step step) {
        Map<Parameter, Expr> derived = new LinkedHashMap<>(equations().derived());
        derived.values().removeIf(formula -> !lastStepOf(formula).name().equals(step.name()));
        return derived;
    }

    /** What a fit of a step holds after the step's own parameters. */
    default List<Parameter> furtherParameters(Step step) {
        return Stream.of(
                        walk(step).map(RandomWalk::parameters).orElse(List.of()),
                        equations().averaged(step).keySet(),
                        derived(step).keySet(),
                        calibrated(step).keySet())
                .flatMap(Collection::stream)
                .toList();
    }

    /** Figures that are reported with a step's fit, though no equation holds them. */
    default List<Parameter> quantities(Step step) {
        return List.of();
    }

    /** The step after which an expression of parameters is known. */
    default Step lastStepOf(Expr expr) {
        int[] positions = equations().stepsOf(expr);
        return equations().steps().get(positions.length == 0 ? 0 : positions[positions.length - 1]);
    }

    /** Fills in the group's variables from a row onwards, but for those that are held as they are. */
    default void measure(Frame frame, Map<Parameter, Double> coefficients, int from, Set<Variable> held) {
        for (Measurement measurement : equations().measurements()) {
            if (!held.contains(measurement.variable())) {
                measurement.measure(frame, coefficients, from);
            }
        }
    }

    /** Expressions with every variable that depends on these parameters replaced by its formula. */
    default List<Expr> spellOut(List<Expr> exprs, Collection<Parameter> parameters) {
        return exprs;
    }
}
