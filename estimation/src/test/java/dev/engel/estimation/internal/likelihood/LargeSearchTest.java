package dev.engel.estimation.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Searches with so many parameters that most steps are found without a factorisation. */
class LargeSearchTest {
    private static final int SIZE = 640;

    /**
     * The sum of {@code cosh(x - centre)} over all coordinates but the last, z, plus {@code z^2 (x0 - turn) / 2}. So it curves down along
     * z wherever the first coordinate is below the turn, but has no slope along z while z is 0.
     */
    private record Valley(double[] centre, double turn) implements Objective {
        @Override
        public double value(double[] point) {
            return expand(point).value();
        }

        @Override
        public Expansion expand(double[] point) {
            double[] gradient = new double[SIZE + 1];
            double[][] hessian = Matrices.zeros(SIZE + 1, SIZE + 1);
            double z = point[SIZE];
            double value = z * z * (point[0] - turn) / 2;
            for (int a = 0; a < SIZE; a++) {
                gradient[a] = Math.sinh(point[a] - centre[a]);
                hessian[a][a] = Math.cosh(point[a] - centre[a]);
                value += hessian[a][a] - 1;
            }
            gradient[0] += z * z / 2;
            gradient[SIZE] = z * (point[0] - turn);
            hessian[0][SIZE] = z;
            hessian[SIZE][0] = z;
            hessian[SIZE][SIZE] = point[0] - turn;
            return new Expansion(value, gradient, hessian, Matrices.identity(SIZE + 1));
        }
    }

    private static double[] centre() {
        double[] centre = new Random(1).doubles(SIZE, -0.5, 0.5).toArray();
        centre[0] = -0.5;
        return centre;
    }

    @Test
    void theMinimumIsFoundToRounding() {
        double[] centre = centre();
        Newton.Result result = Newton.minimise(new Valley(centre, -1), new double[SIZE + 1], 20);
        assertThat(result.converged()).isTrue();
        assertThat(result.point()).containsExactly(Arrays.copyOf(centre, SIZE + 1), within(1e-9));
    }

    @Test
    void aSaddleThatTheStepsNeverFeelIsNotCalledAMinimum() {
        Newton.Result result = Newton.minimise(new Valley(centre(), -0.25), new double[SIZE + 1], 50);
        assertThat(result.point()[0]).isCloseTo(-0.5, within(1e-3));
        assertThat(result.converged()).isFalse();
    }
}
