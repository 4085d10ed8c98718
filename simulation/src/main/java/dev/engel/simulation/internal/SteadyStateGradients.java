package dev.engel.simulation.internal;

import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Exact derivatives by some parameters of expressions at a steady state. The inputs and the volumes stay as they are, so whatever is
 * measured from them moves with the parameters, and so do the add-factors. It is the chain rule in the forward mode (Griewank and
 * Walther, Evaluating Derivatives, 2008, chapter 3), on gradients that are mostly zero.
 */
final class SteadyStateGradients {
    /** The derivatives by the parameters at some positions.  */
    record Gradient(int[] at, double[] values) {
        static final Gradient ZERO = new Gradient(new int[0], new double[0]);

        void addTo(double[] dense, double factor) {
            for (int k = 0; k < at.length; k++) {
                dense[at[k]] += factor * values[k];
            }
        }
    }

    private final ReferencePath point;
    private final Map<Parameter, Double> coefficients;
    private final Map<Parameter, Gradient> ofParameters = new HashMap<>();
    private final Map<Variable, Gradient> ofVariables = new HashMap<>();
    private final double[] sums;

    /** The derived parameters follow the others by their formulas. */
    SteadyStateGradients(
            NumericSystem system, ReferencePath point, List<Parameter> parameters, Map<Parameter, Expr> derived) {
        this.point = point;
        this.coefficients = system.coefficients();
        this.sums = new double[parameters.size()];
        parameters.forEach(parameter ->
                ofParameters.put(parameter, new Gradient(new int[] {ofParameters.size()}, new double[] {1})));
        derived.forEach((parameter, formula) ->
                ofParameters.put(parameter, of(List.of(formula)).get(0)));
        EquationSystem equations = system.equationSystem();
        Set<Variable> held = equations.unallocated();
        for (WrittenStage stage : equations.stages()) {
            for (Measurement measurement : stage.equations().measurements()) {
                if (measurement instanceof Definition definition && !held.contains(definition.variable())) {
                    follow(definition);
                }
            }
        }
        equations.behaviours().forEach(behaviour -> follow(behaviour.fittedAddFactor()));
    }

    private void follow(Definition definition) {
        Gradient gradient = of(List.of(definition.formula())).get(0);
        if (gradient.at.length > 0) {
            ofVariables.put(definition.variable(), gradient);
        }
    }

    /** In a steady state, a variable is the same at every lag. */
    private Gradient ofLeaf(Expr leaf) {
        return leaf instanceof LaggedVariable read
                ? ofVariables.getOrDefault(read.variable(), Gradient.ZERO)
                : ofParameters.getOrDefault((Parameter) leaf, Gradient.ZERO);
    }

    List<Gradient> of(List<Expr> exprs) {
        Derivatives derivatives = new Derivatives(leaf -> ofLeaf(leaf).at.length > 0);
        List<Map<Expr, Expr>> partials =
                exprs.stream().map(derivatives::gradient).toList();
        List<Expr> outputs = new ArrayList<>();
        partials.forEach(own -> outputs.addAll(own.values()));
        Evaluator evaluator = Program.of(outputs).bind(point.frame(), coefficients);
        evaluator.load(point.start());
        List<Gradient> gradients = new ArrayList<>();
        int output = 0;
        for (Map<Expr, Expr> own : partials) {
            BitSet used = new BitSet();
            for (Expr leaf : own.keySet()) {
                Gradient inner = ofLeaf(leaf);
                inner.addTo(sums, evaluator.output(output++));
                for (int position : inner.at) {
                    used.set(position);
                }
            }
            gradients.add(take(used));
        }
        return gradients;
    }

    private Gradient take(BitSet used) {
        Gradient gradient = new Gradient(new int[used.cardinality()], new double[used.cardinality()]);
        for (int k = 0, at = used.nextSetBit(0); at >= 0; k++, at = used.nextSetBit(at + 1)) {
            gradient.at[k] = at;
            gradient.values[k] = sums[at];
            sums[at] = 0;
        }
        return gradient;
    }
}
