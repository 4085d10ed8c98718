package dev.engel.estimation.internal.household;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * The results for one good.
 *
 * @param mean mean spending on it
 * @param zeros the share of rows without a purchase, unweighted
 * @param coefficients in the order of {@link CurveNames#of}
 * @param groupMeans mean spending in each of the fit's groups, at the mean characteristics
 */
public record EngelCurve(
        String good,
        double mean,
        double zeros,
        List<Figure> coefficients,
        Map<Quantity, Figure> quantities,
        double[] groupMeans) {
    public Figure slope() {
        return coefficients.get(1);
    }

    public Figure get(Quantity quantity) {
        return requireNonNull(quantities.get(quantity));
    }
}
