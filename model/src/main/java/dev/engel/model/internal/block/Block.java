package dev.engel.model.internal.block;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Restrictable;
import dev.engel.model.internal.step.Step;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Equations that are estimated together, outside any budget tree.
 *
 * @param explained the variable that each of the step's equations determines, the implied ones too
 * @param market what makes the block a demand system, if it is one
 */
public record Block(
        String description,
        GroupEquations equations,
        List<Variable> explained,
        Terms terms,
        Optional<Search> search,
        Optional<Market> market)
        implements Restrictable {

    /** A parameter that shapes the data, and is chosen among some values by the likelihood of a step. */
    public record Search(Parameter parameter, List<Double> values, Step criterion) {}

    /** One step whose equations, each with its add-factor, determine some variables. */
    public static GroupEquations equations(Step step, List<Variable> explained, Map<Parameter, Expr> derived) {
        GroupEquations equations = new GroupEquations();
        equations.estimate(step);
        IntStream.range(0, explained.size())
                .forEach(k -> equations.simulate(step.allEquations().get(k), explained.get(k)));
        derived.forEach(equations::derive);
        return equations;
    }

    public Step step() {
        return equations.steps().get(0);
    }

    @Override
    public String name() {
        return step().name();
    }

    /** Those of the reported estimates. The theory's are among them, since given values may lift some. */
    @Override
    public List<Restriction> restrictions() {
        return Stream.concat(
                        terms.restrictions().stream(),
                        terms.used().stream().flatMap(used -> used.restrictions().stream()))
                .toList();
    }

    @Override
    public List<Restriction> restrictions(Step step) {
        return restrictions();
    }

    @Override
    public List<Parameter> furtherParameters(Step step) {
        return Stream.concat(equations.derived().keySet().stream(), search.map(Search::parameter).stream())
                .toList();
    }

    @Override
    public List<Restriction.Origin> testable() {
        return terms.restrictions().stream()
                .map(Restriction::origin)
                .filter(origin -> origin.kind() == Restriction.Kind.USER)
                .distinct()
                .toList();
    }

    @Override
    public Block without(Collection<Restriction.Origin> lifted) {
        return under(
                terms.restrictions().stream()
                        .filter(one -> !lifted.contains(one.origin()))
                        .toList(),
                terms.used());
    }

    /** This block under one of its hypotheses, in place of the one that it uses. */
    public Block under(HypothesisGraph.Vertex hypothesis) {
        return under(terms.restrictions(), Optional.of(hypothesis));
    }

    /** The data are shaped already, so there is no search. */
    private Block under(List<Restriction> always, Optional<HypothesisGraph.Vertex> hypothesis) {
        return new Block(
                description,
                equations,
                explained,
                new Terms(terms.sample(), always, terms.hypotheses(), hypothesis),
                Optional.empty(),
                market);
    }

    /** This block with the equations that its search judges by. */
    public Block asSearched() {
        return new Block(
                description,
                equations(search.orElseThrow().criterion(), explained, equations.derived()),
                explained,
                terms,
                Optional.empty(),
                market);
    }

    /** All that the estimator reads from the data. */
    public Set<LaggedVariable> variables() {
        Set<LaggedVariable> read = new LinkedHashSet<>();
        step().allEquations()
                .forEach(one -> read.addAll(one.equation().residual().find(LaggedVariable.class)));
        step().instruments().forEach(instrument -> read.addAll(instrument.find(LaggedVariable.class)));
        return read;
    }
}
