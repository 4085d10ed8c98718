package dev.engel.model.internal.block;

import dev.engel.datasets.Span;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.internal.document.Node;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.tree.ModelDefinition;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model file with equations outside any budget tree, read and checked.
 *
 * @param dated whether the rows of the data are periods
 * @param tree the budget tree that the same file describes, if it has one
 * @param derived how series are made from the data; a simulation takes them as given
 * @param identities what holds in a simulation, and in history too where the data have no such series
 */
public record EquationModel(
        Path file,
        Node.Table document,
        String title,
        DataSpec data,
        Recipe recipe,
        boolean dated,
        Optional<ModelDefinition> tree,
        List<Measurement> derived,
        List<Definition> identities,
        List<Block> blocks) {

    public Optional<String> note() {
        return document.entries().get("note") instanceof Node.Text text ? Optional.of(text.value()) : Optional.empty();
    }

    /** The equations to solve in each period, without those of a tree. */
    public List<Definition> solution() {
        return Stream.concat(blocks.stream().flatMap(block -> block.solution().stream()), identities.stream())
                .toList();
    }

    public List<Variable> endogenous() {
        return Stream.concat(
                        blocks.stream().flatMap(block -> block.explained().stream()),
                        identities.stream().map(Definition::variable))
                .toList();
    }

    public Set<Variable> addFactors() {
        return blocks.stream()
                .flatMap(block -> block.step().allEquations().stream())
                .map(Behaviour::addFactor)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The rows of a frame's span that lie in another, less those left out. */
    public int[] rows(Span covered, Span within) {
        return within.periods().stream()
                .filter(period -> covered.contains(period) && !DataSpec.covers(data.excluded(), period))
                .mapToInt(covered::indexOf)
                .toArray();
    }

    /** Sets each add-factor, from a row onwards, to the residual of its equation in a measured frame. */
    public void fitAddFactors(Frame frame, Map<Parameter, Double> coefficients, int from) {
        blocks.forEach(block ->
                block.step().allEquations().forEach(one -> one.fittedAddFactor().measure(frame, coefficients, from)));
    }

    /** The names to look up in the data, each with whether it must be there. */
    public Map<String, Boolean> columns() {
        Set<LaggedVariable> readings = new LinkedHashSet<>();
        blocks.forEach(block -> readings.addAll(block.readings()));
        Stream.concat(derived.stream(), identities.stream())
                .forEach(one -> readings.addAll(one.formula().find(LaggedVariable.class)));
        Map<Variable, Boolean> wanted = new LinkedHashMap<>();
        readings.forEach(
                reading -> wanted.put(reading.variable(), !reading.variable().equals(EquationHistory.TREND)));
        identities.forEach(identity -> wanted.put(identity.variable(), false));
        derived.stream()
                .filter(one -> !one.formula()
                        .find(LaggedVariable.class)
                        .contains(one.variable().now()))
                .forEach(one -> wanted.remove(one.variable()));
        Map<String, Boolean> columns = new LinkedHashMap<>();
        wanted.forEach((variable, needed) -> {
            if (variable.role().isEmpty() && !data.dummies().containsKey(variable.owner())) {
                columns.put(variable.owner(), needed);
            }
        });
        return columns;
    }

    /** The names that the model file itself gives a meaning, for suggestions. */
    public List<String> names() {
        return Stream.of(
                        blocks.stream()
                                .flatMap(block -> block.step().parameters().stream())
                                .map(Parameter::family),
                        Stream.concat(derived.stream(), identities.stream())
                                .map(one -> one.variable().toString()),
                        data.dummies().keySet().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }
}
