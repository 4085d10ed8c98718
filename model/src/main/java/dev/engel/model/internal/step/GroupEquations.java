package dev.engel.model.internal.step;

import dev.engel.internal.Lazy;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/**
 * Everything written for one group of equations. The same identities appear twice, turned two ways: as measurements they give
 * shares from observed volumes, and in the solution they give volumes from simulated shares.
 */
public final class GroupEquations {
    private final List<Measurement> measurements = new ArrayList<>();
    private final List<Definition> solution = new ArrayList<>();
    private final List<Behaviour> behaviours = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Parameter, Expr> derived = new LinkedHashMap<>();
    private final Map<Parameter, Expr> calibrated = new LinkedHashMap<>();
    private final Set<Parameter> anchored = new HashSet<>();
    private final Map<String, StandardPriors> priors = new HashMap<>();
    private final Map<String, Expr> conditions = new LinkedHashMap<>();
    private final Map<String, Step> constants = new LinkedHashMap<>();
    private final Map<String, Map<Parameter, Expr>> averaged = new HashMap<>();
    private final Map<String, Map<Parameter, Expr>> refits = new HashMap<>();
    private final Map<String, Expr> charts = new LinkedHashMap<>();

    private final Set<Variable> measured = new HashSet<>();
    private final Lazy<Set<Variable>> observed = new Lazy<>(() -> following(measurements, Set.of()));
    private final Map<Parameter, Integer> stepPositions = new HashMap<>();
    private final Map<String, RandomWalk> walks = new LinkedHashMap<>();
    private final Set<Parameter> idle = new LinkedHashSet<>();
    private final List<Expr> alsoRead = new ArrayList<>();
    private Optional<Step> equilibrium = Optional.empty();
    private Optional<Parameter> speed = Optional.empty();
    private Optional<Variable> priceIndex = Optional.empty();
    private Optional<Variable> iterated = Optional.empty();

    /** Defines a variable in the same way for history and for simulation, unless it is defined already. */
    public Expr define(Variable variable, Expr formula) {
        if (!defines(variable)) {
            Definition definition = new Definition(variable, formula);
            measure(definition);
            solve(definition);
        }
        return variable.now();
    }

    /** Adds a measurement, which may use those added before it. */
    public void measure(Measurement measurement) {
        measurements.add(measurement);
        measured.add(measurement.variable());
    }

    /** Whether a variable has a measurement already. */
    public boolean defines(Variable variable) {
        return measured.contains(variable);
    }

    public void solve(Definition definition) {
        solution.add(definition);
    }

    /** Lets a behavioural equation, with its add-factor, determine a variable in simulation. */
    public void simulate(Behaviour behaviour, Variable explained) {
        Equation equation = behaviour.withAddFactor();
        Expr unknown = explained.now();
        // Where it cannot be turned, the solver iterates until the residual is zero.
        solve(new Definition(
                explained, equation.solveFor(unknown).orElseGet(() -> unknown.minus(equation.residual()))));
        behaviours.add(behaviour);
    }

    public void estimate(Step step) {
        step.parameters().forEach(parameter -> stepPositions.put(parameter, steps.size()));
        steps.add(step);
    }

    /** The positions of the steps that estimate an expression's parameters, in order. */
    public int[] stepsOf(Expr expr) {
        return expr.find(Parameter.class).stream()
                .map(stepPositions::get)
                .filter(Objects::nonNull)
                .mapToInt(position -> position)
                .distinct()
                .sorted()
                .toArray();
    }

    public void walk(RandomWalk walk) {
        walks.put(walk.simulated().good(), walk);
    }

    /** The constants that follow a random walk, by good. */
    public Map<String, RandomWalk> walks() {
        return Collections.unmodifiableMap(walks);
    }

    /** Names parameters whose equation could not be fitted. Restrictions may still name them, to no effect. */
    public void leaveIdle(Collection<Parameter> parameters) {
        idle.addAll(parameters);
    }

    public Set<Parameter> idle() {
        return Collections.unmodifiableSet(idle);
    }

    /** Has a series loaded and stored with the data, though no equation reads it. */
    public void alsoRead(Expr series) {
        alsoRead.add(series);
    }

    public List<Expr> alsoRead() {
        return Collections.unmodifiableList(alsoRead);
    }

    public Parameter derive(Parameter parameter, Expr formula) {
        derived.put(parameter, formula);
        return parameter;
    }

    /** Declares a parameter that is not estimated, but is the value of an expression in the first row of the data. */
    public Parameter calibrate(Parameter parameter, Expr measured) {
        calibrated.put(parameter, measured);
        return parameter;
    }

    /** Declares a parameter that is the mean of an expression over the last fitted year. It counts as calibrated. */
    public void anchor(Parameter parameter, Expr measured) {
        anchored.add(calibrate(parameter, measured));
    }

    public boolean isAnchored(Parameter parameter) {
        return anchored.contains(parameter);
    }

    public void setPriors(Step step, StandardPriors standard) {
        priors.put(step.name(), standard);
    }

    public Optional<StandardPriors> priors(Step step) {
        return Optional.ofNullable(priors.get(step.name()));
    }

    /** Expressions with some of the group's variables replaced by their formulas, chosen by variable and formula. */
    public List<Expr> inline(List<Expr> exprs, BiPredicate<Variable, Expr> chosen) {
        Map<Variable, Expr> formulas = new HashMap<>();
        UnaryOperator<Expr> inline =
                leaf -> leaf instanceof LaggedVariable reading && formulas.containsKey(reading.variable())
                        ? formulas.get(reading.variable()).lagged(reading.lag())
                        : leaf;
        for (Measurement measurement : measurements) {
            Expr formula = measurement.formula().replace(inline);
            if (chosen.test(measurement.variable(), formula)) {
                formulas.put(measurement.variable(), formula);
            }
        }
        return exprs.stream().map(expr -> expr.replace(inline)).toList();
    }

    public Map<Parameter, Expr> calibrated() {
        return Collections.unmodifiableMap(calibrated);
    }

    /** Declares a parameter that is the sample mean of an expression, once a step is fitted. It may use those declared before it. */
    public void average(Step step, Parameter parameter, Expr formula) {
        averaged.computeIfAbsent(step.name(), name -> new LinkedHashMap<>()).put(parameter, formula);
    }

    public Map<Parameter, Expr> averaged(Step step) {
        return Collections.unmodifiableMap(averaged.getOrDefault(step.name(), Map.of()));
    }

    /** Has a step fitted a second time, with some parameters held at expressions of the first estimates. */
    public void refit(Step step, Map<Parameter, Expr> held) {
        refits.put(step.name(), held);
    }

    /** Empty for a step that is fitted once. */
    public Map<Parameter, Expr> heldInRefit(Step step) {
        return refits.getOrDefault(step.name(), Map.of());
    }

    /** Names a series that the report should draw. */
    public void chart(String title, Expr series) {
        charts.put(title, series);
    }

    public Map<String, Expr> charts() {
        return Collections.unmodifiableMap(charts);
    }

    /** States, in words and as an expression that must not be negative, what makes demand regular in a period. */
    public void requireInEveryPeriod(String condition, Expr notNegative) {
        conditions.put(condition, notNegative);
    }

    public Map<String, Expr> conditions() {
        return Collections.unmodifiableMap(conditions);
    }

    public void setEquilibrium(Step shares) {
        equilibrium = Optional.of(shares);
    }

    /** The equations for the shares that maximise utility, if the form explains shares. */
    public Optional<Step> equilibrium() {
        return equilibrium;
    }

    /** Names the family of a step's parameters that sets the level of its equations. */
    public void setConstants(String family, Step step) {
        constants.put(family, step);
    }

    public Map<String, Step> constants() {
        return Collections.unmodifiableMap(constants);
    }

    public void setSpeed(Parameter adjustment) {
        speed = Optional.of(adjustment);
    }

    /** The one negative coefficient that says how fast the stage returns to its long run, if there is one. */
    public Optional<Parameter> speed() {
        return speed;
    }

    public void setIterated(Variable regressor) {
        iterated = Optional.of(regressor);
    }

    /** A regressor that holds both parameters and observed shares. It is taken as data, instrumented, and worked out again in turn. */
    public Optional<Variable> iterated() {
        return iterated;
    }

    public void setPriceIndex(Variable logIndex) {
        priceIndex = Optional.of(logIndex);
    }

    /** The log of the index that deflates the stage's spending, if it has one. */
    public Optional<Variable> priceIndex() {
        return priceIndex;
    }

    public List<Measurement> measurements() {
        return Collections.unmodifiableList(measurements);
    }

    public List<Definition> solution() {
        return Collections.unmodifiableList(solution);
    }

    /** The behavioural equations that are simulated. */
    public List<Behaviour> behaviours() {
        return Collections.unmodifiableList(behaviours);
    }

    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** The formula of each derived parameter. */
    public Map<Parameter, Expr> derived() {
        return Collections.unmodifiableMap(derived);
    }

    /** The measured variables that follow from the group's data alone, whatever its parameters. Only once all is written. */
    public Set<Variable> observed() {
        return observed.get();
    }

    /** The variables that another version of the group measures by the same formulas, from the data and these parameters alone. */
    public Set<Variable> sharedWith(GroupEquations other, Set<Parameter> settled) {
        Map<Variable, Expr> theirs = new HashMap<>();
        other.measurements.forEach(one -> theirs.put(one.variable(), one.formula()));
        return following(
                measurements.stream()
                        .filter(one -> one.formula().equals(theirs.get(one.variable())))
                        .toList(),
                settled);
    }

    /** Those among some measurements that read only the data, each other and these parameters. */
    private Set<Variable> following(List<Measurement> among, Set<Parameter> settled) {
        Set<Variable> plain = new HashSet<>();
        for (Measurement one : among) {
            if (one instanceof Definition
                    && one.formula().find(Expr.class).stream()
                            .allMatch(leaf -> leaf instanceof LaggedVariable read
                                    ? plain.contains(read.variable()) || !measured.contains(read.variable())
                                    : leaf instanceof Parameter parameter && settled.contains(parameter))) {
                plain.add(one.variable());
            }
        }
        return plain;
    }
}
