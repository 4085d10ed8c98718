package dev.engel.model.internal.household;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Rows;
import dev.engel.model.internal.expression.Variable;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A household's shares as a function of its inputs, with their derivatives. Some forms have the shares on both sides,
 * {@code w = f(x, w) + e}, and then {@code dw = (I - f_w)^-1 f_x dx}. Safe to share, but each thread needs its own {@link At}.
 */
public final class HouseholdDemand {
    private static final double SETTLED = 1e-12;
    private static final int MAX_ROUNDS = 200;

    private final List<Variable> inputs;
    private final List<Parameter> parameters;
    private final int goods;
    private final int causes;
    private final boolean implicit;
    private final Program program;

    /** For the latent or the expected shares of a system. */
    public HouseholdDemand(HouseholdSystem system, List<Expr> shares) {
        inputs = system.inputs();
        parameters = Stream.of(
                        system.step().parameters(),
                        system.furtherParameters(system.step()),
                        system.calibrated(system.step()).keySet())
                .<Parameter>flatMap(Collection::stream)
                .toList();
        goods = shares.size();
        causes = 1 + goods + system.characteristics().size();
        Set<Expr> unknowns = new LinkedHashSet<>();
        inputs.forEach(input -> unknowns.add(input.now()));
        unknowns.addAll(parameters);
        implicit = Expr.sum(shares).find(LaggedVariable.class).stream()
                .anyMatch(read -> inputs.indexOf(read.variable()) >= firstShare());
        program = Program.of(shares, unknowns);
    }

    public int goods() {
        return goods;
    }

    /** How many of the inputs have elasticities: spending, the prices and the characteristics. */
    public int causes() {
        return causes;
    }

    /** Where the shares stand among the inputs. */
    public int firstShare() {
        return inputs.size() - goods;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** The inputs of each row of a measured frame. */
    public IntFunction<double[]> rowsOf(Frame frame) {
        double[][] columns = inputs.stream().map(frame::column).toArray(double[][]::new);
        return row -> {
            double[] values = new double[columns.length];
            Arrays.setAll(values, k -> columns[k][row]);
            return values;
        };
    }

    public At at(Map<Parameter, Double> coefficients) {
        return new At(coefficients);
    }

    /** The function at one set of coefficients. */
    public final class At {
        private final Evaluator evaluator = program.bind(new Frame(new Rows.Units("", 0)), Map.of());
        private final double[] unknowns = new double[inputs.size() + parameters.size()];
        private final double[] adjoints = evaluator.adjoints();
        private final double[][] identity = Matrices.identity(goods);

        private At(Map<Parameter, Double> coefficients) {
            IntStream.range(0, parameters.size())
                    .forEach(
                            a -> unknowns[inputs.size() + a] = parameters.get(a).valueAt(coefficients));
        }

        /** The right sides, at the shares that the inputs hold. */
        public double[] fitted(double[] x) {
            System.arraycopy(x, 0, unknowns, 0, x.length);
            evaluator.solveAt(unknowns);
            double[] shares = new double[goods];
            for (int i = 0; i < goods; i++) {
                shares[i] = evaluator.output(i);
            }
            return shares;
        }

        /**
         * The shares that a function makes of the right sides, once they agree with those in the inputs, where they are left too. NaN if
         * they never do.
         */
        public double[] settled(double[] x, UnaryOperator<double[]> fromFitted) {
            for (int round = 0; round < MAX_ROUNDS; round++) {
                double[] shares = fromFitted.apply(fitted(x));
                double moved = 0;
                for (int i = 0; i < goods; i++) {
                    moved = Math.max(moved, Math.abs(shares[i] - x[firstShare() + i]));
                    x[firstShare() + i] = shares[i];
                }
                if (!implicit || !(moved > SETTLED)) {
                    return shares;
                }
            }
            return DoubleStream.generate(() -> Double.NaN).limit(goods).toArray();
        }

        /** {@code (I - f_w)^-1}. */
        public double[][] multiplier(double[] x) {
            fitted(x);
            if (!implicit) {
                return identity;
            }
            double[][] rest = Matrices.identity(goods);
            for (int i = 0; i < goods; i++) {
                evaluator.gradient(identity[i], adjoints);
                for (int j = 0; j < goods; j++) {
                    rest[i][j] -= adjoints[firstShare() + j];
                }
            }
            return Decompositions.solve(rest, identity).orElseGet(() -> Matrices.scaled(identity, Double.NaN));
        }

        /** Each share's derivative by log spending, by each log price and by each characteristic. */
        public double[][] slopes(double[] x) {
            double[][] multiplier = multiplier(x);
            double[][] slopes = new double[goods][causes];
            for (int i = 0; i < goods; i++) {
                evaluator.gradient(multiplier[i], adjoints);
                for (int j = 0; j < causes; j++) {
                    slopes[i][j] = adjoints[j] * (j <= goods ? x[j] : 1);
                }
            }
            return slopes;
        }

        /** Adds a multiple of {@code multiplier f_θ}, which has a row for each share and a column for each parameter. */
        public void addByParameters(double[] x, double[][] multiplier, double factor, double[][] target) {
            fitted(x);
            for (int i = 0; i < goods; i++) {
                evaluator.gradient(multiplier[i], adjoints);
                for (int a = 0; a < parameters.size(); a++) {
                    target[i][a] += factor * adjoints[inputs.size() + a];
                }
            }
        }
    }
}
