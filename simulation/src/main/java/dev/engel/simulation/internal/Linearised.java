package dev.engel.simulation.internal;

import static java.util.Objects.requireNonNull;

import dev.engel.NoSolutionException;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.SmallMatrices;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The derivatives of a system's simulation equations, from which its long-run responses and its roots follow at any steady state.
 * With the equations as {@code y = f(y, y(-1), ..., x)}, the long run is {@code (I - Σ df/dy(-k))^-1 df/dx} by the implicit
 * function theorem, and the roots are the eigenvalues of the companion matrix (Hamilton 1994, chapter 10). Nothing
 * here knows a form's algebra. Immutable.
 */
public final class Linearised {
    /** How a price index responds to the shares that weight it. The names are those of the literature. */
    public enum Formula {
        /** The shares respond, as they do in a simulation. */
        B1("the shares in a price index respond, as in the simulator"),
        /** The shares are held. */
        CH("the shares in a price index are held fixed");

        private final String meaning;

        Formula(String meaning) {
            this.meaning = meaning;
        }

        public String meaning() {
            return meaning;
        }

        @Override
        public String toString() {
            return this == CH ? "Ch" : name();
        }
    }

    /** Eigenvalues take time in the cube of this. */
    private static final int MAX_STATE = 4000;

    private record Partial(int equation, LaggedVariable by) {}

    private final Map<Variable, Integer> positions = new LinkedHashMap<>();
    private final List<Partial> partials = new ArrayList<>();
    private final List<Expr> outputs = new ArrayList<>();
    private final Program program;

    public Linearised(EquationSystem equations, Closure closure, Formula formula) {
        List<Definition> definitions = equations.solution(closure);
        definitions.forEach(definition -> positions.put(definition.variable(), positions.size()));
        Set<Variable> indices = equations.stages().stream()
                .flatMap(stage -> stage.equations().priceIndex().stream())
                .collect(Collectors.toSet());
        Derivatives derivatives = new Derivatives(LaggedVariable.class::isInstance);
        for (Definition definition : definitions) {
            boolean holdShares = formula == Formula.CH && indices.contains(definition.variable());
            // A chain's links add up over time to its response within the period, so its lags are left out.
            boolean chained = equations.isChained(definition.variable());
            derivatives.gradient(definition.formula()).forEach((leaf, derivative) -> {
                LaggedVariable by = (LaggedVariable) leaf;
                if (!(holdShares && by.variable().equals(Shares.of(by.variable().owner())))
                        && !(chained && by.lag() > 0)) {
                    partials.add(new Partial(position(definition.variable()), by));
                    outputs.add(derivative);
                }
            });
        }
        program = Program.of(outputs);
    }

    /** The long run at a steady path's first period. Nothing if the system has a unit root there. */
    public Optional<LongRun> longRun(
            ReferencePath path, Map<Parameter, Double> coefficients, List<Variable> responses, List<Variable> inputs) {
        Layout layout = new Layout(
                path,
                inputs.stream().map(Variable::now).toList(),
                by -> by.variable().now());
        double[][][] system = layout.matrices(path, coefficients);
        double[][] picks = new double[positions.size()][responses.size()];
        IntStream.range(0, responses.size()).forEach(r -> picks[position(responses.get(r))][r] = 1);
        return SmallMatrices.solve(system[0], system[1])
                .flatMap(solution -> SmallMatrices.solve(Matrices.transpose(system[0]), picks)
                        .map(weights -> new LongRun(layout, path, responses, inputs, solution, weights)));
    }

    /** The responses at one steady state. Safe to share. */
    public final class LongRun {
        /** What elimination leaves of a zero, in units in which the other entries are near 1. */
        private static final double ROUNDING = 1e-13;

        private final Layout layout;
        private final ReferencePath path;
        private final List<Variable> responses;
        private final List<Variable> inputs;
        private final double[][] solution;
        /** How a residual in each equation (rows) moves each response. */
        private final double[][] weights;

        private LongRun(
                Layout layout,
                ReferencePath path,
                List<Variable> responses,
                List<Variable> inputs,
                double[][] solution,
                double[][] weights) {
            this.layout = layout;
            this.path = path;
            this.responses = responses;
            this.inputs = inputs;
            this.solution = solution;
            this.weights = weights;
        }

        public double elasticity(int response, int input) {
            return solution[position(responses.get(response))][input] * unit(response, input);
        }

        private double unit(int response, int input) {
            return layout.scales[position(responses.get(response))]
                    / path.level(responses.get(response))
                    * path.level(inputs.get(input))
                    / layout.givenScales[input];
        }

        /**
         * The exact derivatives of the elasticities by some parameters. For the solution X of {@code L X = R}, they follow from {@code
         * dX = L^-1 (dR - dL X)}, where the derivatives of the equations move with the steady state too.
         *
         * @param derived the formulas of other parameters that move with these
         */
        public Gradients gradients(NumericSystem system, List<Parameter> parameters, Map<Parameter, Expr> derived) {
            List<SteadyStateGradients.Gradient> ofPartials =
                    new SteadyStateGradients(system, path, parameters, derived).of(outputs);
            int[] moving = IntStream.range(0, outputs.size())
                    .filter(k -> ofPartials.get(k).at().length > 0)
                    .toArray();
            return (response, input) -> {
                double[] gradient = new double[parameters.size()];
                double unit = unit(response, input);
                for (int k : moving) {
                    double weight = weights[partials.get(k).equation][response];
                    double along = layout.rightColumn[k] == input
                            ? 1
                            : layout.leftColumn[k] < 0 ? 0 : solution[layout.leftColumn[k]][input];
                    if (Math.abs(weight) > ROUNDING && Math.abs(along) > ROUNDING) {
                        ofPartials.get(k).addTo(gradient, unit * weight * layout.factor[k] * along);
                    }
                }
                return gradient;
            };
        }
    }

    /** The derivatives of each elasticity, in the order of some parameters. */
    public interface Gradients {
        double[] of(int response, int input);
    }

    /** The moduli of the roots of the dynamics, per period and largest first; none for a static system. */
    public double[] roots(ReferencePath path, Map<Parameter, Double> coefficients) {
        List<LaggedVariable> lagged = partials.stream()
                .map(Partial::by)
                .filter(by -> by.lag() > 0 && positions.containsKey(by.variable()))
                .distinct()
                .toList();
        if (lagged.isEmpty()) {
            return new double[0];
        }
        // Stepping by the common divisor of the lags keeps the state small.
        int stride = lagged.stream()
                .map(by -> BigInteger.valueOf(by.lag()))
                .reduce(BigInteger::gcd)
                .orElseThrow()
                .intValue();
        List<LaggedVariable> state = lagged.stream()
                .flatMap(by -> IntStream.rangeClosed(1, by.lag() / stride)
                        .mapToObj(k -> new LaggedVariable(by.variable(), k * stride)))
                .distinct()
                .toList();
        if (state.size() > MAX_STATE) {
            throw new NoSolutionException("The stability of the system is not examined: it has more than the limit of "
                    + MAX_STATE + " lagged values.");
        }
        double[][][] system = new Layout(path, state, by -> by).matrices(path, coefficients);
        double[][] current = SmallMatrices.solve(system[0], system[1])
                .orElseThrow(() -> new NoSolutionException(
                        "The equations of a period are singular, so the system has no dynamics to examine."));
        double[][] transition = new double[state.size()][state.size()];
        for (int s = 0; s < state.size(); s++) {
            LaggedVariable held = state.get(s);
            if (held.lag() == stride) {
                transition[s] = current[position(held.variable())];
            } else {
                transition[s][state.indexOf(new LaggedVariable(held.variable(), held.lag() - stride))] = 1;
            }
        }
        return Arrays.stream(SmallMatrices.moduli(transition))
                .map(modulus -> Math.pow(modulus, 1.0 / stride))
                .toArray();
    }

    /** Where each derivative stands in {@code left X = right}, whose solution is how every variable responds to some given readings. */
    private final class Layout {
        private final double[] scales;
        private final double[] givenScales;

        /** By derivative: its column on the right, or else -1; the same on the left; and what turns it into scaled units. */
        private final int[] rightColumn = new int[partials.size()];

        private final int[] leftColumn = new int[partials.size()];
        private final double[] factor = new double[partials.size()];

        /** Each reading is first put through a function. */
        Layout(ReferencePath path, List<LaggedVariable> given, UnaryOperator<LaggedVariable> timing) {
            scales = positions.keySet().stream()
                    .mapToDouble(variable -> scale(path, variable))
                    .toArray();
            givenScales = given.stream()
                    .mapToDouble(reading -> scale(path, reading.variable()))
                    .toArray();
            Map<LaggedVariable, Integer> columns = new HashMap<>();
            given.forEach(reading -> columns.put(reading, columns.size()));
            for (int k = 0; k < factor.length; k++) {
                LaggedVariable by = timing.apply(partials.get(k).by);
                rightColumn[k] = columns.getOrDefault(by, -1);
                leftColumn[k] = rightColumn[k] < 0 && by.lag() == 0 ? positions.getOrDefault(by.variable(), -1) : -1;
                factor[k] = scale(path, by.variable()) / scales[partials.get(k).equation];
            }
        }

        /** The left and the right. */
        double[][][] matrices(ReferencePath path, Map<Parameter, Double> coefficients) {
            Evaluator evaluator = program.bind(path.frame(), coefficients);
            evaluator.load(path.start());
            double[][] left = Matrices.identity(scales.length);
            double[][] right = new double[scales.length][givenScales.length];
            for (int k = 0; k < factor.length; k++) {
                if (rightColumn[k] >= 0) {
                    right[partials.get(k).equation][rightColumn[k]] += evaluator.output(k) * factor[k];
                } else if (leftColumn[k] >= 0) {
                    left[partials.get(k).equation][leftColumn[k]] -= evaluator.output(k) * factor[k];
                }
            }
            return new double[][][] {left, right};
        }
    }

    /** Volumes in millions stand beside shares, so each variable is measured against its own size. */
    private static double scale(ReferencePath path, Variable variable) {
        return Math.max(1e-3, Math.abs(path.level(variable)));
    }

    private int position(Variable variable) {
        return requireNonNull(positions.get(variable), variable::toString);
    }
}
