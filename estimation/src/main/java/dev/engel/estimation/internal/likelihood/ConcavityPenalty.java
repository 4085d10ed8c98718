package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The penalty that keeps a symmetric matrix of functions free of positive eigenvalues. It is the scalar penalty of a
 * bound, with the positive part of a matrix in place of the positive part of a number.
 */
public final class ConcavityPenalty implements Penalty {
    private final List<List<Function<double[], SmoothFunction.At>>> lower;
    private final int size;
    private double[][] multiplier;
    private double stiffness = Double.MIN_NORMAL;

    /** The entries at a point, and the eigenvalues of the multiplier plus the stiffness times the matrix. */
    private record State(SmoothFunction.At[][] entries, Decompositions.Spectrum spectrum) {
        double[][] force() {
            double[][] force = new double[entries.length][entries.length];
            for (int a = 0; a < entries.length; a++) {
                Matrices.addOuter(
                        force, Math.max(0, spectrum.values()[a]), spectrum.vectors()[a], spectrum.vectors()[a]);
            }
            return force;
        }

        /** One entry of the matrix in the basis of the eigenvectors, with its gradient. */
        Binding turned(int a, int b) {
            double[] gradient = new double[entries[0][0].gradient().length];
            double value = 0;
            for (int i = 0; i < entries.length; i++) {
                for (int j = 0; j < entries.length; j++) {
                    double weight = spectrum.vectors()[a][i] * spectrum.vectors()[b][j];
                    Matrices.add(gradient, weight, entries[i][j].gradient());
                    value += weight * entries[i][j].value();
                }
            }
            return new Binding(gradient, value, true);
        }
    }

    /** Takes the lower triangle, row by row. */
    public ConcavityPenalty(List<List<Function<double[], SmoothFunction.At>>> lower) {
        this.lower = lower;
        this.size = lower.size();
        this.multiplier = new double[size][size];
    }

    private State state(double[] point) {
        SmoothFunction.At[][] entries = new SmoothFunction.At[size][size];
        double[][] pushed = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i][j] = lower.get(i).get(j).apply(point);
                entries[j][i] = entries[i][j];
                // An undefined entry counts as a gross overstep, which turns the search back.
                pushed[i][j] = multiplier[i][j]
                        + stiffness * (Double.isFinite(entries[i][j].value()) ? entries[i][j].value() : 1e10);
                pushed[j][i] = pushed[i][j];
            }
        }
        return new State(entries, Decompositions.spectrum(pushed));
    }

    private static double squares(double[][] matrix) {
        return Arrays.stream(matrix).mapToDouble(row -> Matrices.dot(row, row)).sum();
    }

    @Override
    public double value(double[] point) {
        return (squares(state(point).force()) - squares(multiplier)) / (2 * stiffness);
    }

    @Override
    public void addTo(Objective.Expansion expansion, double[] point) {
        State state = state(point);
        double[][] force = state.force();
        double[] values = state.spectrum.values();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                int copies = a == b ? 1 : 2;
                Matrices.add(expansion.gradient(), copies * force[a][b], state.entries[a][b].gradient());
                state.entries[a][b].addHessian(expansion.hessian(), copies * force[a][b]);
                if (values[a] > 0) {
                    // The divided difference of max(0, x) between two eigenvalues, of which b is the lower.
                    double weight = copies * stiffness * (values[b] > 0 ? 1 : values[a] / (values[a] - values[b]));
                    double[] gradient = state.turned(a, b).gradient();
                    Matrices.addOuter(expansion.hessian(), weight, gradient, gradient);
                    Matrices.addOuter(expansion.information(), values[b] > 0 ? weight : 0, gradient, gradient);
                }
            }
        }
    }

    @Override
    public void stiffen(double[] point, double strength, ToDoubleFunction<double[]> variance) {
        double typical = IntStream.range(0, size)
                .mapToDouble(i ->
                        variance.applyAsDouble(lower.get(i).get(i).apply(point).gradient()))
                .average()
                .orElseThrow();
        stiffness = Math.max(stiffness, typical > 0 ? strength / typical : strength);
    }

    @Override
    public double update(double[] point) {
        double[][] move = multiplier;
        multiplier = state(point).force();
        IntStream.range(0, size).forEach(i -> Matrices.add(move[i], -1, multiplier[i]));
        return Math.sqrt(squares(move) / stiffness);
    }

    @Override
    public List<Binding> bindings(double[] point) {
        State state = state(point);
        int[] held = IntStream.range(0, size)
                .filter(a -> state.spectrum.values()[a] > 0)
                .toArray();
        return Arrays.stream(held)
                .boxed()
                .flatMap(a -> Arrays.stream(held).filter(b -> b <= a).mapToObj(b -> state.turned(a, b)))
                .toList();
    }
}
