package dev.engel.model.internal.system;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.internal.Faults;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Aggregate;
import dev.engel.model.internal.stage.ChainedPrice;
import dev.engel.model.internal.stage.SeparateGoods;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataShape;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Restrictable;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.SystemDraft;
import dev.engel.model.internal.tree.Accounting;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the equations of a model for data of one shape, in the order of estimation. It holds no numbers. */
public final class EquationSystem {
    private final ModelDefinition model;
    private final DataShape shape;
    private final Map<String, EquationGroup> groups = new LinkedHashMap<>();
    private final List<WrittenStage> stages;
    private final List<Definition> identities;
    private final OwnSeries ownSeries;
    private final List<Definition> addFactors;
    private final List<Definition> accounts;
    private final Set<String> fittedAlone = new HashSet<>();
    private final Map<Variable, NavigableSet<Integer>> stageInputs;

    private EquationSystem(
            ModelDefinition model,
            DataShape shape,
            List<? extends EquationGroup> groups,
            List<Definition> identities,
            OwnSeries ownSeries) {
        this.model = model;
        this.shape = shape;
        this.identities = identities;
        this.ownSeries = ownSeries;
        groups.forEach(group -> this.groups.put(group.name(), group));
        stages = groups(WrittenStage.class);
        stages.stream()
                .filter(stage -> stage.spec().form().fitsEachGood())
                .forEach(stage -> fittedAlone.addAll(stage.stage().goods()));
        accounts = model.accounts().definitions(model.tree());
        addFactors = behaviours().stream().map(Behaviour::fittedAddFactor).toList();
        stageInputs = StageInputs.of(stages, accounts);
    }

    public static EquationSystem of(ModelDefinition model, Frequency frequency) {
        return of(model, DataShape.of(frequency));
    }

    /**
     * Writes the equations.
     *
     * @throws InputException if a formula or a restriction cannot be read, or restrictions contradict each other
     */
    public static EquationSystem of(ModelDefinition model, DataShape shape) {
        Faults faults = new Faults(model.source());
        EquationSystem system = of(model, shape, faults);
        faults.throwIfAny();
        return system;
    }

    /** Writes the equations, and adds what is wrong with them to the faults. */
    public static EquationSystem of(ModelDefinition model, DataShape shape, Faults faults) {
        SystemDraft draft = new SystemDraft(model.data(), shape, model.resolved(), faults);
        model.components().forEach(component -> component.write(draft));
        EquationSystem system = new EquationSystem(
                model,
                shape,
                draft.groups(),
                draft.identities(),
                new OwnSeries(model.source(), model.tree(), draft.derived(), draft.identities()));
        SystemChecks.check(system, faults);
        return system;
    }

    /** The stages alone, for a frame that is measured already. Totals and prices are then given. */
    public EquationSystem treeAlone() {
        return hasOwnEquations() ? new EquationSystem(model, shape, stages, List.of(), nothingToMeasure()) : this;
    }

    /** One group that is no stage, with the identities, for a frame that is measured already. All else is then given. */
    public EquationSystem only(Restrictable group) {
        return new EquationSystem(model.only(List.of()), shape, List.of(group), identities, nothingToMeasure());
    }

    private OwnSeries nothingToMeasure() {
        return new OwnSeries(model.source(), BudgetTree.NONE, List.of(), List.of());
    }

    public ModelDefinition model() {
        return model;
    }

    public BudgetTree tree() {
        return model.tree();
    }

    public DataShape shape() {
        return shape;
    }

    public Frequency frequency() {
        return shape.frequency();
    }

    public List<EquationGroup> groups() {
        return List.copyOf(groups.values());
    }

    public <G extends EquationGroup> List<G> groups(Class<G> kind) {
        return groups.values().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public EquationGroup group(String name) {
        return requireNonNull(groups.get(name), name);
    }

    /** From the leaves up. */
    public List<WrittenStage> stages() {
        return stages;
    }

    public WrittenStage stage(String name) {
        return (WrittenStage) group(name);
    }

    public List<Block> blocks() {
        return groups(Block.class);
    }

    /** The goods of the durables, if the model has any. */
    public Optional<Market> market() {
        return blocks().stream().flatMap(block -> block.market().stream()).findFirst();
    }

    public List<Definition> identities() {
        return identities;
    }

    public OwnSeries ownSeries() {
        return ownSeries;
    }

    public List<Step> steps() {
        return groups.values().stream()
                .flatMap(group -> group.equations().steps().stream())
                .toList();
    }

    /** The behavioural equations that are simulated. */
    public List<Behaviour> behaviours() {
        return groups.values().stream()
                .flatMap(group -> group.equations().behaviours().stream())
                .toList();
    }

    /** Whether a good has an equation of its own, which no other good's data can spoil. */
    public boolean isFittedAlone(String good) {
        return fittedAlone.contains(good);
    }

    /** The add-factors of equations that explain changes alone. Holding one would make a single year's surprise a trend. */
    public Set<Variable> drifts() {
        return stages.stream()
                .filter(stage -> stage.spec().form() instanceof SeparateGoods form && form.isDifferenced())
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

    /** Whether anything is simulated outside the budget tree. */
    public boolean hasOwnEquations() {
        return !identities.isEmpty() || !blocks().isEmpty();
    }

    /** The equations of the blocks, and then the identities. */
    public List<Definition> ownSolution() {
        return Stream.concat(
                        blocks().stream().flatMap(block -> block.equations().solution().stream()), identities.stream())
                .toList();
    }

    /** What those determine. */
    public List<Variable> ownEndogenous() {
        return ownSolution().stream().map(Definition::variable).toList();
    }

    /** The equations to solve in each period, each defining one variable. */
    public List<Definition> solution(Closure closure) {
        return solution(closure, ownSolution());
    }

    /** The same with other equations outside the tree. A total that one of them sets is the one that the tree is given. */
    public List<Definition> solution(Closure closure, List<Definition> own) {
        List<Definition> solution = new ArrayList<>(own);
        stages.forEach(stage -> solution.addAll(stage.equations().solution()));
        for (String root : tree().roots()) {
            boolean otherIsSet = own.stream()
                    .anyMatch(one -> one.variable().equals(closure.other().of(root)));
            solution.add(
                    Definition.of((otherIsSet ? closure : closure.other()).of(root), Accounting.valueIdentity(root)));
        }
        solution.addAll(accounts);
        return solution;
    }

    /** The total of the tree that one of the model's own equations sets, if one does. */
    public Optional<Closure> determinedTotal() {
        List<Variable> determined = ownEndogenous();
        return Stream.of(Closure.values())
                .filter(one -> !tree().isEmpty() && determined.contains(given(one)))
                .findFirst();
    }

    /** Whether the top stages are goods of the durables, which then divide the total. */
    public boolean hasDurablesOnTop() {
        return market().stream()
                .flatMap(market -> market.goods().stream())
                .anyMatch(good -> tree().isRoot(good.name()));
    }

    /** The goods and nests of the tree, and then what the model's own equations determine. */
    public List<Outcome> outcomes() {
        BudgetTree tree = tree();
        return Stream.concat(
                        tree.goods().stream()
                                .map(good -> new Outcome(
                                        good, Variable.volume(good), tree.depth(good) - 1, Outcome.Kind.GOOD)),
                        ownEndogenous().stream().map(one -> new Outcome(one.toString(), one, 0, kind(one))))
                .toList();
    }

    /** A series of the user's own declares that it cannot be negative by the end of its name. */
    public static Outcome.Kind kind(Variable own) {
        return own.toString().matches(".*_(volume|stock)") ? Outcome.Kind.QUANTITY : Outcome.Kind.LEVEL;
    }

    /** The variables of the accounts around the system. */
    public List<Variable> accounts() {
        return accounts.stream().map(Definition::variable).toList();
    }

    /** The variable that holds a total of the top stage. */
    public Variable given(Closure closure) {
        return closure.of(tree().root());
    }

    /** Sets each add-factor, from a row onwards, to the residual of its equation in a measured frame. */
    public void fitAddFactors(Frame frame, Map<Parameter, Double> coefficients, int from) {
        addFactors.forEach(addFactor -> addFactor.measure(frame, coefficients, from));
    }

    /** The add-factors, and the unallocated spending. */
    public List<Variable> adjustments() {
        return Stream.concat(addFactors.stream().map(Definition::variable), unallocated().stream())
                .toList();
    }

    /** Sets those to zero from a row onwards. */
    public void clearAddFactors(Frame frame, int from) {
        adjustments().forEach(variable -> Arrays.fill(frame.column(variable), from, frame.length(), 0));
    }

    /** The lags at which the stages need an observed series. */
    public NavigableSet<Integer> lagsOf(Variable input) {
        return Collections.unmodifiableNavigableSet(stageInputs.getOrDefault(input, new TreeSet<>(Set.of(0))));
    }

    /** That of the stages. */
    public int longestLag() {
        return stageInputs.values().stream().mapToInt(NavigableSet::last).max().orElse(0);
    }

    /** What the stages read beside their goods: the population and the extra terms. */
    public List<String> columns() {
        return stageInputs.keySet().stream()
                .filter(variable -> variable.role().isEmpty())
                .map(Variable::owner)
                .toList();
    }

    /** The names that the model's formulas look up in the data, each with whether it must be there. */
    public Map<String, Boolean> ownColumns() {
        Map<String, Boolean> columns = new LinkedHashMap<>();
        ownSeries.columns(blocks()).forEach((variable, needed) -> columns.put(variable.owner(), needed));
        columns.keySet().removeAll(model.data().dummies().keySet());
        return columns;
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
