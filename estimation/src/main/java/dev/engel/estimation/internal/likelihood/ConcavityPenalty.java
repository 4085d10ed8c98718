package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The augmented Lagrangian term that keeps a symmetric matrix of functions C negative semidefinite. It is {@link ScalarPenalty} for
 * matrices: {@code (|N|^2 - |M|^2) / (2 r)} in the Frobenius norm, with the multiplier M and the penalty parameter r. The next
 * multiplier N is {@code M + r C} with its negative eigenvalues set to zero.
 *
 * <p>The gradient is {@code tr(N dC)}. The Hessian needs the derivative of N, which is the Daleckii-Krein formula (Higham, Functions
 * of Matrices, 2008, chapter 3): in the basis of the eigenvectors, each entry of {@code r dC} is multiplied by the divided difference
 * of {@code max(0, x)} between its two eigenvalues.
 */
public final class ConcavityPenalty implements Penalty {
    private final List<List<Function<double[], SmoothFunction.At>>> lower;
    private final int size;
    private double[][] multiplier;
    private double penaltyParameter = Double.MIN_NORMAL;

    /** The entries at a point, and the eigenvalues of the multiplier plus the penalty parameter times the matrix. */
    private record State(SmoothFunction.At[][] entries, Decompositions.Spectrum spectrum) {
        double[][] nextMultiplier() {
            double[][] nextMultiplier = new double[entries.length][entries.length];
            for (int a = 0; a < entries.length; a++) {
                Matrices.addOuter(
                        nextMultiplier,
                        Math.max(0, spectrum.values()[a]),
                        spectrum.vectors()[a],
                        spectrum.vectors()[a]);
            }
            return nextMultiplier;
        }

        /** One entry of the matrix in the basis of the eigenvectors, with its gradient. */
        Binding rotated(int a, int b) {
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
        double[][] shifted = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i][j] = lower.get(i).get(j).apply(point);
                entries[j][i] = entries[i][j];
                // An undefined entry counts as a gross violation, which turns the search back.
                shifted[i][j] = multiplier[i][j]
                        + penaltyParameter * (Double.isFinite(entries[i][j].value()) ? entries[i][j].value() : 1e10);
                shifted[j][i] = shifted[i][j];
            }
        }
        return new State(entries, Decompositions.spectrum(shifted));
    }

    private static double squares(double[][] matrix) {
        return Arrays.stream(matrix).mapToDouble(row -> Matrices.dot(row, row)).sum();
    }

    @Override
    public double value(double[] point) {
        return (squares(state(point).nextMultiplier()) - squares(multiplier)) / (2 * penaltyParameter);
    }

    @Override
    public void addTo(Objective.Expansion expansion, double[] point) {
        State state = state(point);
        double[][] nextMultiplier = state.nextMultiplier();
        double[] values = state.spectrum.values();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                int copies = a == b ? 1 : 2;
                Matrices.add(expansion.gradient(), copies * nextMultiplier[a][b], state.entries[a][b].gradient());
                state.entries[a][b].addHessian(expansion.hessian(), copies * nextMultiplier[a][b]);
                if (values[a] > 0) {
                    // The divided difference of max(0, x) between two eigenvalues, of which b is the lower.
                    double weight =
                            copies * penaltyParameter * (values[b] > 0 ? 1 : values[a] / (values[a] - values[b]));
                    double[] gradient = state.rotated(a, b).gradient();
                    Matrices.addOuter(expansion.hessian(), weight, gradient, gradient);
                    Matrices.addOuter(expansion.information(), values[b] > 0 ? weight : 0, gradient, gradient);
                }
            }
        }
    }

    @Override
    public void raisePenaltyParameter(double[] point, double strength, ToDoubleFunction<double[]> variance) {
        double typical = IntStream.range(0, size)
                .mapToDouble(i ->
                        variance.applyAsDouble(lower.get(i).get(i).apply(point).gradient()))
                .average()
                .orElseThrow();
        penaltyParameter = Math.max(penaltyParameter, typical > 0 ? strength / typical : strength);
    }

    @Override
    public double update(double[] point) {
        double[][] move = multiplier;
        multiplier = state(point).nextMultiplier();
        IntStream.range(0, size).forEach(i -> Matrices.add(move[i], -1, multiplier[i]));
        return Math.sqrt(squares(move) / penaltyParameter);
    }

    @Override
    public List<Binding> bindings(double[] point) {
        State state = state(point);
        int[] held = IntStream.range(0, size)
                .filter(a -> state.spectrum.values()[a] > 0)
                .toArray();
        return Arrays.stream(held)
                .boxed()
                .flatMap(a -> Arrays.stream(held).filter(b -> b <= a).mapToObj(b -> state.rotated(a, b)))
                .toList();
    }
}
