package dev.engel.model.internal.tree;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.internal.Faults;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.forms.detailed.GoodByGood;
import dev.engel.model.internal.stage.Aggregate;
import dev.engel.model.internal.stage.ChainedPrice;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model's equations for data of one frequency, stage by stage from the leaves up. It holds no numbers. */
public final class EquationSystem {
    private final ModelDefinition model;
    private final List<WrittenStage> stages;
    private final Frequency frequency;
    private final List<Definition> addFactors;
    private final List<Definition> accounts;
    private final Set<String> fittedAlone = new HashSet<>();
    private final Map<Variable, NavigableSet<Integer>> inputs = new LinkedHashMap<>();

    /**
     * Writes the equations.
     *
     * @throws InputException if a restriction names an unknown parameter, or restrictions contradict each other
     */
    public static EquationSystem of(ModelDefinition model, Frequency frequency) {
        Faults faults = new Faults(model.source());
        EquationSystem structure = new EquationSystem(model, frequency, faults);
        faults.throwIfAny();
        return structure;
    }

    /** Writes the equations, and adds what is wrong with the restrictions to the faults. */
    public EquationSystem(ModelDefinition model, Frequency frequency, Faults faults) {
        this.model = model;
        this.frequency = frequency;
        this.stages = model.tree().leavesUp().stream()
                .map(spec -> WrittenStage.of(model, spec, frequency, faults))
                .toList();
        stages.stream()
                .filter(stage -> stage.spec().form().fitsEachGood())
                .forEach(stage -> fittedAlone.addAll(stage.stage().goods()));
        this.accounts = model.accounts().definitions(model.tree().root());
        this.addFactors = behaviours().stream().map(Behaviour::fittedAddFactor).toList();
        Map<Variable, Expr> measured = new HashMap<>();
        List<Expr> links = new ArrayList<>();
        for (Measurement one : stages.stream()
                .flatMap(stage -> stage.equations().measurements().stream())
                .toList()) {
            // A chained index can start in any period, so only its simulation needs the period before.
            if (one instanceof ChainedPrice chained) {
                links.add(chained.formula());
            }
            measured.put(one.variable(), one instanceof ChainedPrice chained ? chained.deflator() : one.formula());
        }
        Set<LaggedVariable> seen = new HashSet<>();
        for (WrittenStage stage : stages) {
            stage.equations()
                    .steps()
                    .forEach(step ->
                            step.equations().forEach(one -> trace(one.equation().residual(), 0, measured, seen)));
        }
        steps().forEach(step -> links.addAll(step.instruments()));
        accounts.forEach(account -> links.add(account.formula()));
        stages.forEach(stage -> links.addAll(stage.equations().alsoRead()));
        walks().forEach(walk -> links.add(walk.level().now()));
        links.forEach(link -> trace(link, 0, measured, seen));
    }

    /** Follows measurements back to the data, adding up the lags on the way. */
    private void trace(Expr expr, int lag, Map<Variable, Expr> measured, Set<LaggedVariable> seen) {
        for (LaggedVariable reading : expr.find(LaggedVariable.class)) {
            Variable variable = reading.variable();
            Expr formula = measured.get(variable);
            if (formula == null) {
                inputs.computeIfAbsent(variable, key -> new TreeSet<>()).add(lag + reading.lag());
            } else if (seen.add(new LaggedVariable(variable, lag + reading.lag()))) {
                trace(formula, lag + reading.lag(), measured, seen);
            }
        }
    }

    public ModelDefinition model() {
        return model;
    }

    public BudgetTree tree() {
        return model.tree();
    }

    public Frequency frequency() {
        return frequency;
    }

    /** From the leaves up. */
    public List<WrittenStage> stages() {
        return stages;
    }

    public WrittenStage stage(String name) {
        return stages.stream()
                .filter(stage -> stage.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public List<Step> steps() {
        return stages.stream()
                .flatMap(stage -> stage.equations().steps().stream())
                .toList();
    }

    /** The behavioural equations that are simulated. */
    public List<Behaviour> behaviours() {
        return stages.stream()
                .flatMap(stage -> stage.equations().behaviours().stream())
                .toList();
    }

    /** Whether a good has an equation of its own, which no other good's data can spoil. */
    public boolean isFittedAlone(String good) {
        return fittedAlone.contains(good);
    }

    /** The add-factors of equations that explain changes alone. Holding one would make a single year's surprise a trend. */
    public Set<Variable> drifts() {
        return stages.stream()
                .filter(stage -> stage.spec().form() instanceof GoodByGood form
                        && form.demand().isDifferenced())
                .flatMap(stage -> stage.equations().steps().stream())
                .map(step -> step.equations().get(0).addFactor())
                .collect(Collectors.toSet());
    }

    /** The constants that follow a random walk. */
    public List<RandomWalk> walks() {
        return stages.stream()
                .flatMap(stage -> stage.equations().walks().values().stream())
                .toList();
    }

    /** The spending that stages with a residual good leave out of their shares. A simulation treats it as given. */
    public Set<Variable> unallocated() {
        return stages.stream()
                .filter(stage -> stage.spec().residual().isPresent())
                .map(stage -> Accounting.unallocated(stage.name()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The equations to solve in each period, each defining one variable. */
    public List<Definition> solution(Total total) {
        String root = tree().root();
        List<Definition> solution = new ArrayList<>();
        stages.forEach(stage -> solution.addAll(stage.equations().solution()));
        solution.add(Definition.of(
                given(total == Total.NOMINAL ? Total.REAL : Total.NOMINAL), Accounting.valueIdentity(root)));
        solution.addAll(accounts);
        return solution;
    }

    /** The variables of the accounts around the system. */
    public List<Variable> accounts() {
        return accounts.stream().map(Definition::variable).toList();
    }

    /** The variable that holds a total. */
    public Variable given(Total total) {
        return total == Total.NOMINAL ? Variable.value(tree().root()) : Variable.volume(tree().root());
    }

    /** Sets each add-factor, from a row onwards, to the residual of its equation in a measured frame. */
    public void fitAddFactors(Frame frame, Map<Parameter, Double> coefficients, int from) {
        addFactors.forEach(addFactor -> addFactor.measure(frame, coefficients, from));
    }

    /** Sets the add-factors and the unallocated spending to zero from a row onwards. */
    public void clearAddFactors(Frame frame, int from) {
        Stream.concat(addFactors.stream().map(Definition::variable), unallocated().stream())
                .forEach(variable ->
                        Arrays.fill(frame.column(variable), from, frame.span().length(), 0));
    }

    /** The lags at which the equations need an observed series. */
    public NavigableSet<Integer> lagsOf(Variable input) {
        return Collections.unmodifiableNavigableSet(inputs.getOrDefault(input, new TreeSet<>(Set.of(0))));
    }

    public int longestLag() {
        return inputs.values().stream().mapToInt(NavigableSet::last).max().orElse(0);
    }

    /** The population and the extra terms. */
    public List<String> columns() {
        return inputs.keySet().stream()
                .filter(variable -> variable.role().isEmpty())
                .map(Variable::owner)
                .toList();
    }

    public boolean isChained(Variable price) {
        return stages.stream()
                .flatMap(stage -> stage.equations().measurements().stream())
                .anyMatch(one -> one instanceof ChainedPrice && one.variable().equals(price));
    }

    public boolean isChained() {
        return stages.stream().anyMatch(stage -> stage.spec().aggregate() != Aggregate.SUM);
    }

    /** Fills in every stage's variables from a row onwards, but for those that are held as they are. */
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from, Set<Variable> held) {
        stages.forEach(stage -> stage.measure(frame, coefficients, from, held));
        accounts.forEach(account -> account.measure(frame, coefficients, from));
    }
}
