package dev.engel.estimation.internal.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import dev.engel.numerics.internal.SmallMatrices;
import dev.engel.numerics.internal.SparseElimination;
import dev.engel.testing.HardMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every factorisation on every {@link HardMatrix} that it can take. Each gives the known answer, or says that there is none. */
class FactorisationBatteryTest {
    /** Callers of Cholesky that need full rank demand at least this independence. */
    private static final double COLLINEAR = 1e-13;

    /** A share for the plain test of pivots, well above what rounding leaves of a zero. */
    private static final double DEPENDENT = 1e-10;

    static Stream<HardMatrix> all() {
        return HardMatrix.all().stream();
    }

    static Stream<HardMatrix> symmetric() {
        return all().filter(HardMatrix::isSymmetric);
    }

    static Stream<HardMatrix> semidefinite() {
        return symmetric()
                .filter(matrix -> matrix.kind() == HardMatrix.Kind.POSITIVE_DEFINITE
                        || matrix.kind() == HardMatrix.Kind.SINGULAR);
    }

    /** Least squares weighs the rows as they come, so only the columns may differ in their units. */
    private static double[][] columns(HardMatrix matrix) {
        double[][] columns = Matrices.transpose(matrix.entries());
        for (double[] column : columns) {
            Arrays.setAll(column, i -> column[i] * matrix.units()[i]);
        }
        return columns;
    }

    private static void check(HardMatrix matrix, boolean solvable, Optional<double[]> found) {
        assertThat(found.isPresent())
                .as(matrix + " gave " + found.map(Arrays::toString))
                .isEqualTo(solvable);
        found.ifPresent(solution -> {
            for (int j = 0; j < solution.length; j++) {
                assertThat(solution[j] / matrix.solution()[j]).isCloseTo(1, within(matrix.tolerance()));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("symmetric")
    void cholesky(HardMatrix matrix) {
        boolean definite = matrix.kind() == HardMatrix.Kind.POSITIVE_DEFINITE;
        Optional<Cholesky> factor = Cholesky.of(matrix.entries()).filter(found -> found.independence() > COLLINEAR);
        check(matrix, definite, factor.map(found -> found.solve(matrix.rightSide())));
        assertThat(Cholesky.firstDependent(matrix.entries(), DEPENDENT).isEmpty())
                .isEqualTo(definite);
    }

    @Test
    void choleskyInvertsAHilbertMatrix() {
        Cholesky factor = Cholesky.of(HardMatrix.all().get(0).entries()).orElseThrow();
        assertThat(factor.inverse()[3]).containsExactly(new double[] {-140, 1680, -4200, 2800}, within(1e-8));
        assertThat(factor.logDeterminant()).isCloseTo(-Math.log(6_048_000), within(1e-11));
    }

    @ParameterizedTest
    @MethodSource("all")
    void denseLu(HardMatrix matrix) {
        Optional<double[][]> found =
                Decompositions.solve(matrix.entries(), Matrices.transpose(new double[][] {matrix.rightSide()}));
        check(matrix, matrix.isSolvable(), found.map(solution -> Matrices.transpose(solution)[0]));
        assertThat(Decompositions.solve(matrix.entries(), Matrices.identity(matrix.entries().length))
                        .isPresent())
                .isEqualTo(matrix.isSolvable());
    }

    @ParameterizedTest
    @MethodSource("all")
    void sparseElimination(HardMatrix matrix) {
        double[] right = matrix.rightSide();
        SparseElimination elimination = new SparseElimination(right.length);
        boolean solved = elimination.solve(Matrices.copy(matrix.entries()), right);
        check(matrix, matrix.isSolvable(), solved ? Optional.of(right) : Optional.empty());
        assertThat(elimination.solve(Matrices.copy(matrix.entries()), Matrices.identity(right.length)[0]))
                .isEqualTo(matrix.isSolvable());
    }

    @ParameterizedTest
    @MethodSource("all")
    void normalEquations(HardMatrix matrix) {
        double[] residuals = matrix.rightSide();
        Arrays.setAll(residuals, i -> -residuals[i] * matrix.units()[i]);
        NormalEquations equations = new NormalEquations(columns(matrix), residuals);
        check(matrix, matrix.isSolvable(), equations.step());
        assertThat(equations.inverse().isPresent()).isEqualTo(matrix.isSolvable());
    }

    @ParameterizedTest
    @MethodSource("all")
    void projectionKnowsTheRankAndFitsItsOwnColumns(HardMatrix matrix) {
        double[][] columns = columns(matrix);
        Projection projection = new Projection(List.of(columns));
        if (matrix.kind() == HardMatrix.Kind.UNDEFINED) {
            assertThat(projection.rank()).isLessThan(columns.length);
            assertThat(projection.sumOfSquares(matrix.solution())).isFinite();
            return;
        }
        int lost = matrix.name().equals("zero") ? 2 : matrix.isSolvable() ? 0 : 1;
        assertThat(projection.rank()).isEqualTo(columns.length - lost);
        for (double[] column : columns) {
            assertThat(projection.sumOfSquares(column)).isLessThanOrEqualTo(1e-18 * Matrices.dot(column, column));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void projectionDoesNotDependOnTheUnitsOfAColumn(double unit) {
        Projection line = new Projection(List.of(new double[] {1, 1, 1}, new double[] {-unit, 0, unit}));
        assertThat(line.fitted(new double[] {0, 3, 6})).containsExactly(new double[] {0, 3, 6}, within(1e-14));
        assertThat(line.residuals(new double[] {1, 0, 5})).containsExactly(new double[] {1, -2, 1}, within(1e-14));
    }

    @ParameterizedTest
    @MethodSource("symmetric")
    void eigenvaluesAndVectorsRebuildTheMatrix(HardMatrix matrix) {
        double[][] entries = matrix.entries();
        Decompositions.Spectrum spectrum = Decompositions.spectrum(entries);
        if (matrix.kind() == HardMatrix.Kind.UNDEFINED) {
            assertThat(Arrays.stream(spectrum.values()).allMatch(Double::isFinite))
                    .isFalse();
            return;
        }
        double[] sizes =
                Arrays.stream(spectrum.values()).map(Math::abs).sorted().toArray();
        double rounding = 1e-14 * sizes[sizes.length - 1];
        double[][] rebuilt = new double[entries.length][entries.length];
        for (int k = 0; k < entries.length; k++) {
            Matrices.addOuter(rebuilt, spectrum.values()[k], spectrum.vectors()[k], spectrum.vectors()[k]);
        }
        double[] moduli = Decompositions.moduli(entries);
        assertThat(spectrum.values()).isSorted();
        for (int i = 0; i < entries.length; i++) {
            assertThat(rebuilt[i]).containsExactly(entries[i], within(rounding));
            assertThat(moduli[i]).isCloseTo(sizes[sizes.length - 1 - i], within(rounding));
        }
    }

    @Test
    void moduliOfARotationAndOfADefectiveMatrix() {
        assertThat(Decompositions.moduli(new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}))
                .containsExactly(new double[] {1, 1, 1}, within(1e-14));
        assertThat(Decompositions.moduli(new double[][] {{2, -1}, {1, 0}}))
                .containsExactly(new double[] {1, 1}, within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("semidefinite")
    void theSquareRootKeepsEveryEntryInItsOwnUnits(HardMatrix matrix) {
        double[][] entries = matrix.entries();
        double[][] rebuilt = Matrices.timesTransposed(Decompositions.squareRoot(entries));
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j < entries.length; j++) {
                assertThat(rebuilt[i][j])
                        .isCloseTo(entries[i][j], within(1e-13 * Math.sqrt(entries[i][i] * entries[j][j])));
            }
        }
    }

    /** The sizes leave every remainder of the blocks, on both sides of the size at which threads take over. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 9, 33, 301, 322})
    void choleskyAgreesWithOjAlgoAtAnySize(int size) {
        Random random = new Random(size);
        double[][] rows = Stream.generate(() -> random.doubles(2L * size, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new);
        double[][] matrix = Matrices.timesTransposed(rows);
        assertThat(matrix[size - 1]).containsExactly(Matrices.times(rows, rows[size - 1]), within(1e-11));
        double[][] expected =
                Decompositions.solve(matrix, Matrices.identity(size)).orElseThrow();
        Cholesky factor = Cholesky.of(matrix).orElseThrow();
        double[][] inverse = factor.inverse();
        for (int i = 0; i < size; i++) {
            assertThat(inverse[i]).containsExactly(expected[i], within(1e-12));
        }
        assertThat(factor.solve(matrix[0])).containsExactly(Matrices.identity(size)[0], within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("all")
    void smallLu(HardMatrix matrix) {
        Optional<double[][]> found =
                SmallMatrices.solve(matrix.entries(), Matrices.transpose(new double[][] {matrix.rightSide()}));
        check(matrix, matrix.isSolvable(), found.map(solution -> Matrices.transpose(solution)[0]));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 25, 60})
    void smallEigenvaluesAgreeWithOjAlgo(int size) {
        Random random = new Random(size);
        for (double zeros : new double[] {0, 0.5}) {
            double[][] square = Stream.generate(() -> random.doubles(size, -1, 1)
                            .map(x -> Math.abs(x) < zeros ? 0 : x)
                            .toArray())
                    .limit(size)
                    .toArray(double[][]::new);
            IntStream.range(0, size).forEach(k -> square[k][k] = random.nextDouble());
            assertThat(SmallMatrices.moduli(square)).containsExactly(Decompositions.moduli(square), within(1e-12));
            double[][] symmetric = Matrices.timesTransposed(square);
            IntStream.range(0, size).forEach(k -> symmetric[k][k] -= 1);
            assertThat(SmallMatrices.eigenvalues(symmetric))
                    .containsExactly(Decompositions.spectrum(symmetric).values(), within(1e-12));
        }
    }

    /** A cycle defeats plain shifts, and a chain of lags has only the root 0, which rounding would scatter. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 0.0625})
    void theRootsOfAFourthLagAreItsFourthRoots(double coefficient) {
        double[][] companion = {{0, 0, 0, coefficient}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}};
        double root = Math.pow(coefficient, 0.25);
        assertThat(SmallMatrices.moduli(companion))
                .containsExactly(new double[] {root, root, root, root}, within(1e-14));
    }
}
