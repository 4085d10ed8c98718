package dev.engel.model.internal.block;

import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Step;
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
 * @param ratios figures to report at the sample means
 */
public record Block(
        Step step,
        String description,
        List<Variable> explained,
        Map<Parameter, Expr> derived,
        Terms terms,
        Optional<Search> search,
        List<Ratio> ratios) {
    /** A parameter that shapes the data, and is chosen among some values by the likelihood of a step. */
    public record Search(Parameter parameter, List<Double> values, Step criterion) {}

    /** A figure that is the mean of one expression over the mean of another. */
    public record Ratio(String good, String name, Expr numerator, Expr denominator) {}

    public String name() {
        return step.name();
    }

    /** The restrictions of the reported estimates. */
    public List<Restriction> restrictions() {
        return restrictions(
                terms.used().map(HypothesisGraph.Vertex::restrictions).orElse(List.of()));
    }

    /** The restrictions that always hold, and then some more. */
    public List<Restriction> restrictions(List<Restriction> more) {
        return Stream.concat(terms.restrictions().stream(), more.stream()).toList();
    }

    /** Each equation with its add-factor, turned to give its variable. */
    public List<Definition> solution() {
        return IntStream.range(0, explained.size())
                .mapToObj(k -> {
                    Equation equation = step.allEquations().get(k).withAddFactor();
                    Expr unknown = explained.get(k).now();
                    // Where it cannot be turned, the solver iterates until the residual is zero.
                    return new Definition(
                            explained.get(k),
                            equation.solveFor(unknown).orElseGet(() -> unknown.minus(equation.residual())));
                })
                .toList();
    }

    /** All that the estimator reads from the data. */
    public Set<LaggedVariable> readings() {
        Set<LaggedVariable> readings = new LinkedHashSet<>();
        step.allEquations()
                .forEach(one -> readings.addAll(one.equation().residual().find(LaggedVariable.class)));
        step.instruments().forEach(instrument -> readings.addAll(instrument.find(LaggedVariable.class)));
        return readings;
    }
}
