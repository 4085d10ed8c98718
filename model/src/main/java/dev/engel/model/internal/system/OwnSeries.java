package dev.engel.model.internal.system;

import dev.engel.InputException;
import dev.engel.internal.Words;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.tree.BudgetTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The series that a model makes from its data, outside its stages: derived ones, and identities that the data lack. */
public final class OwnSeries {
    private final String source;
    private final BudgetTree tree;
    private final List<Measurement> derived;
    private final List<Definition> identities;

    OwnSeries(String source, BudgetTree tree, List<Measurement> derived, List<Definition> identities) {
        this.source = source;
        this.tree = tree;
        this.derived = derived;
        this.identities = identities;
    }

    /** Where a column stays as it was read, when a series of the same name is made from it or may stand in for it. */
    public static Variable asRead(Variable column) {
        return new Variable(column.owner(), "as_read");
    }

    public List<Measurement> derived() {
        return derived;
    }

    public boolean makes(Variable variable) {
        return all().anyMatch(one -> one.variable().equals(variable));
    }

    private Stream<Measurement> all() {
        return Stream.concat(derived.stream(), identities.stream());
    }

    /** Whether a derived series takes the place of the column that it is made from. */
    public static boolean replacesItself(Measurement one) {
        return one.formula().find(LaggedVariable.class).contains(one.variable().now());
    }

    /** Fills in every series, in a frame whose stages are measured. */
    public void measure(Frame frame, Map<Parameter, Double> coefficients) {
        for (Measurement one : inOrder(frame)) {
            double[] column = frame.column(one.variable());
            if (frame.has(asRead(one.variable()))) {
                System.arraycopy(frame.column(asRead(one.variable())), 0, column, 0, column.length);
            } else {
                Arrays.fill(column, Double.NaN);
            }
            one.measure(frame, coefficients, 0);
        }
    }

    /** Fills in what the stages may read. A series that is made from the price or volume of a nest must wait for them. */
    public void measureBeforeStages(Frame frame, Map<Parameter, Double> coefficients) {
        if (!tree.isEmpty() && all().findAny().isPresent()) {
            Stream.concat(tree.roots().stream(), tree.goods().stream())
                    .map(good -> new Definition(
                            Variable.value(good),
                            Expr.sum(
                                    tree.isNest(good) ? tree.leaves(good) : List.of(good),
                                    leaf -> Variable.price(leaf)
                                            .now()
                                            .times(Variable.volume(leaf).now()))))
                    .forEach(value -> value.measure(frame, coefficients, 0));
            measure(frame, coefficients);
        }
    }

    /** The price or volume of a nest that a derived series is made from, if there is one. */
    Optional<Variable> nestBehind(Variable series) {
        return madeFrom(series).stream()
                .filter(read -> tree.isNest(read.owner())
                        && (read.equals(Variable.price(read.owner())) || read.equals(Variable.volume(read.owner()))))
                .findFirst();
    }

    /** All that a derived series is made from, directly or through other derived series. */
    Set<Variable> madeFrom(Variable series) {
        Set<Variable> found = new LinkedHashSet<>();
        Deque<Variable> waiting = new ArrayDeque<>(List.of(series));
        while (!waiting.isEmpty()) {
            Variable next = waiting.pop();
            derived.stream()
                    .filter(one -> one.variable().equals(next))
                    .flatMap(one -> one.formula().find(LaggedVariable.class).stream())
                    .map(LaggedVariable::variable)
                    .filter(found::add)
                    .forEach(waiting::add);
        }
        return found;
    }

    /** Each series after those that it is made from. An identity is left out if the data or the tree have its series. */
    private List<Measurement> inOrder(Frame frame) {
        Map<Variable, Measurement> waiting = new LinkedHashMap<>();
        derived.forEach(one -> waiting.put(one.variable(), one));
        identities.stream()
                .filter(one -> one.variable().role().isEmpty() && !frame.has(asRead(one.variable())))
                .forEach(one -> waiting.putIfAbsent(one.variable(), one));
        List<Measurement> order = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Measurement next = waiting.values().stream()
                    .filter(one -> one.formula().find(LaggedVariable.class).stream()
                            .map(LaggedVariable::variable)
                            .allMatch(read -> read.equals(one.variable()) || !waiting.containsKey(read)))
                    .findFirst()
                    .orElseThrow(
                            () -> new InputException(
                                    source + ": the history of " + Words.list(waiting.keySet())
                                            + " cannot be worked out, since some of them are defined by each other. Put one in the data."));
            order.add(next);
            waiting.remove(next.variable());
        }
        return order;
    }

    /** The columns to look up in the data for these series and some equations, each with whether it must be there. */
    Map<Variable, Boolean> columns(List<Block> blocks) {
        Set<LaggedVariable> read = new LinkedHashSet<>();
        blocks.forEach(block -> read.addAll(block.variables()));
        all().forEach(one -> read.addAll(one.formula().find(LaggedVariable.class)));
        Map<Variable, Boolean> wanted = new LinkedHashMap<>();
        read.stream()
                .map(one -> one.variable().equals(Variable.OWN_TREND) ? Variable.TREND : one.variable())
                .forEach(variable -> wanted.put(variable, !variable.equals(Variable.TREND)));
        identities.forEach(identity -> wanted.put(identity.variable(), false));
        derived.stream().filter(one -> !replacesItself(one)).forEach(one -> wanted.remove(one.variable()));
        wanted.keySet().removeIf(variable -> !variable.role().isEmpty());
        return wanted;
    }
}
