package dev.engel.estimation.internal.squares;

import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The residuals of some equations on one sample, stacked, as a function of their free parameters. For one thread. */
public final class LeastSquaresProblem {
    private final int equations;
    private final int size;
    private final int[] rows;
    private final Evaluator values;
    private final Evaluator jacobian;
    private final int[] linear;
    private final int[] curved;
    private UnaryOperator<double[][]> weighting = UnaryOperator.identity();

    public LeastSquaresProblem(List<Expr> residuals, List<Parameter> free, Frame frame, int[] rows) {
        this.equations = residuals.size();
        this.size = free.size();
        this.rows = rows;
        Set<Parameter> unknowns = new LinkedHashSet<>(free);
        Derivatives derivatives = new Derivatives(unknowns::contains);
        List<Expr> all = new ArrayList<>();
        List<Integer> separable = new ArrayList<>();
        List<Integer> nonlinear = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            Parameter parameter = free.get(a);
            List<Expr> own = residuals.stream()
                    .map(residual -> derivatives.gradient(residual).getOrDefault(parameter, Constant.ZERO))
                    .toList();
            all.addAll(own);
            Set<Parameter> inDerivative = Expr.sum(own).find(Parameter.class);
            if (!inDerivative.contains(parameter)
                    && separable.stream().map(free::get).noneMatch(inDerivative::contains)) {
                separable.add(a);
            }
            if (!inDerivative.isEmpty()) {
                nonlinear.add(a);
            }
        }
        linear = separable.stream().mapToInt(a -> a).toArray();
        curved = nonlinear.stream().mapToInt(a -> a).toArray();
        values = Program.of(residuals, unknowns).bind(frame, Map.of());
        jacobian = Program.of(all, unknowns).bind(frame, Map.of());
    }

    /** Puts the residuals and their derivatives, a row for each equation, through a linear map from now on. */
    public void weigh(UnaryOperator<double[][]> map) {
        weighting = map;
    }

    public boolean isLinear() {
        return curved.length == 0;
    }

    /** Parameters in which the residuals are linear while the others are held. */
    int[] linear() {
        return linear;
    }

    /** The parameters whose derivatives move with some parameter. */
    int[] curved() {
        return curved;
    }

    /** A row for each equation. */
    public double[][] unweighted(double[] point) {
        return evaluate(values, equations, point);
    }

    /** The weighted residuals, one equation after another. */
    public double[] residuals(double[] point) {
        return stack(unweighted(point));
    }

    /** The derivatives of those residuals, a row for each parameter. */
    public double[][] jacobian(double[] point) {
        double[][] all = evaluate(jacobian, equations * size, point);
        return IntStream.range(0, size)
                .mapToObj(a -> stack(Arrays.copyOfRange(all, a * equations, (a + 1) * equations)))
                .toArray(double[][]::new);
    }

    public double sum(double[] point) {
        double[] residuals = residuals(point);
        return DoubleDouble.dot(residuals, residuals).high();
    }

    public NormalEquations at(double[] point) {
        return new NormalEquations(jacobian(point), residuals(point));
    }

    int degreesOfFreedom() {
        return Math.max(1, equations * rows.length - size);
    }

    /** The first row in which a residual or a derivative is not a number. */
    public OptionalInt undefinedRow(double[] point) {
        List<double[]> all = Stream.of(unweighted(point), evaluate(jacobian, equations * size, point))
                .flatMap(Arrays::stream)
                .toList();
        return IntStream.range(0, rows.length)
                .filter(t -> all.stream().anyMatch(series -> !Double.isFinite(series[t])))
                .map(t -> rows[t])
                .findFirst();
    }

    /** The sum of squares over twice a variance, which puts it on the scale of a log-likelihood. */
    public Objective objective(double variance) {
        return new Objective() {
            @Override
            public double value(double[] point) {
                return sum(point) / (2 * variance);
            }

            @Override
            public Expansion expand(double[] point) {
                NormalEquations here = at(point);
                double[][] information =
                        Arrays.stream(here.information()).map(this::scaled).toArray(double[][]::new);
                return new Expansion(value(point), scaled(here.gradient()), Matrices.copy(information), information);
            }

            private double[] scaled(double[] row) {
                return Arrays.stream(row).map(x -> x / variance).toArray();
            }
        };
    }

    private double[][] evaluate(Evaluator evaluator, int outputs, double[] point) {
        double[][] table = new double[outputs][rows.length];
        for (int t = 0; t < rows.length; t++) {
            evaluator.load(rows[t]);
            evaluator.solveAt(point);
            for (int k = 0; k < outputs; k++) {
                table[k][t] = evaluator.output(k);
            }
        }
        return table;
    }

    private double[] stack(double[][] byEquation) {
        double[][] weighted = weighting.apply(byEquation);
        double[] stacked = new double[equations * rows.length];
        for (int i = 0; i < equations; i++) {
            System.arraycopy(weighted[i], 0, stacked, i * rows.length, rows.length);
        }
        return stacked;
    }
}
