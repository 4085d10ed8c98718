package dev.engel.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    /** The largest is worked through in blocks, the last of which is short. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 333})
    void theInverseTimesTheMatrixIsTheIdentity(int size) {
        Random random = new Random(size);
        double[][] matrix = Matrices.timesTransposed(
                Stream.generate(() -> random.doubles(2L * size, -1, 1).toArray())
                        .limit(size)
                        .toArray(double[][]::new));
        double[][] product = Matrices.product(Cholesky.of(matrix).orElseThrow().inverse(), matrix);
        double[][] identity = Matrices.identity(size);
        IntStream.range(0, size).forEach(i -> assertThat(product[i]).containsExactly(identity[i], within(1e-10)));
    }
}
