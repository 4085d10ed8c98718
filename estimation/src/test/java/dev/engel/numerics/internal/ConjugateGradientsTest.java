package dev.engel.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConjugateGradientsTest {
    private static final int SIZE = 40;

    private final Random random = new Random(1);
    private final double[][] matrix = Matrices.timesTransposed(
            Stream.generate(() -> random.doubles(2L * SIZE, -1, 1).toArray())
                    .limit(SIZE)
                    .toArray(double[][]::new));
    private final double[] right = random.doubles(SIZE, -1, 1).toArray();
    private final Cholesky before = Cholesky.of(matrix).orElseThrow();

    @Test
    void aChangeOfRankTwoTakesThreeIterations() {
        matrix[3][3] += 50;
        matrix[17][17] += 400;
        assertThat(solve(2)).isEqualTo(ConjugateGradients.Unsolved.TOO_SLOW);
        assertThat(solve(3))
                .isInstanceOfSatisfying(
                        ConjugateGradients.Solved.class,
                        solved -> assertThat(Matrices.times(matrix, solved.solution()))
                                .containsExactly(right, within(1e-10)));
    }

    @Test
    void anIndefiniteMatrixIsFoundOut() {
        matrix[3][3] = -matrix[3][3];
        assertThat(solve(SIZE)).isEqualTo(ConjugateGradients.Unsolved.NOT_POSITIVE_DEFINITE);
    }

    private ConjugateGradients.Outcome solve(int maxIterations) {
        return ConjugateGradients.solve(x -> Matrices.times(matrix, x), right, before, maxIterations);
    }
}
