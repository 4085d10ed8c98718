package dev.engel.numerics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Least squares on some columns, which may be collinear, by Gram-Schmidt with reorthogonalisation (Björck, Numerical Methods for Least
 * Squares Problems, 1996, section 2.4). The fit of y is {@code Q Q'y}, for an orthonormal basis Q of the columns. A column adds nothing
 * to the basis if it is zero or not finite, or if those before it leave a negligible share of its length.
 */
public final class Projection {
    private static final double NO_RANK = 1e-9;

    private final List<double[]> basis;

    public Projection(List<double[]> columns) {
        this(List.of(), columns);
    }

    private Projection(List<double[]> known, List<double[]> columns) {
        basis = new ArrayList<>(known);
        for (double[] column : columns) {
            unit(column).ifPresent(this::add);
        }
    }

    /** On these columns and some more. */
    public Projection with(List<double[]> more) {
        return new Projection(basis, more);
    }

    private void add(double[] unit) {
        // The first round leaves rounding errors along the basis, which matter if little else is left.
        for (int round = 0; round < 2; round++) {
            for (double[] direction : basis) {
                Matrices.add(unit, -Matrices.dot(direction, unit), direction);
            }
        }
        double left = Math.sqrt(Matrices.dot(unit, unit));
        if (left > NO_RANK) {
            basis.add(divided(unit, left));
        }
    }

    private static Optional<double[]> unit(double[] column) {
        double square = Matrices.dot(column, column);
        if (square >= Double.MIN_NORMAL && Double.isFinite(square)) {
            return Optional.of(divided(column, Math.sqrt(square)));
        }
        // The square may only have overflowed or underflowed.
        double largest = Arrays.stream(column).map(Math::abs).max().orElse(0);
        return largest > 0 && Double.isFinite(largest) ? unit(divided(column, largest)) : Optional.empty();
    }

    private static double[] divided(double[] column, double divisor) {
        double[] quotient = new double[column.length];
        for (int t = 0; t < quotient.length; t++) {
            quotient[t] = column[t] / divisor;
        }
        return quotient;
    }

    public int rank() {
        return basis.size();
    }

    public double[] fitted(double[] series) {
        double[] fitted = new double[series.length];
        for (double[] direction : basis) {
            Matrices.add(fitted, Matrices.dot(direction, series), direction);
        }
        return fitted;
    }

    public double[] residuals(double[] series) {
        double[] residuals = series.clone();
        Matrices.add(residuals, -1, fitted(series));
        return residuals;
    }

    public double sumOfSquares(double[] series) {
        double[] residuals = residuals(series);
        return Matrices.dot(residuals, residuals);
    }
}
