package dev.engel.model.internal.step;

import dev.engel.datasets.Frequency;
import java.util.List;
import java.util.Optional;

/**
 * What the equations depend on in the data, apart from the numbers.
 *
 * @param frequency sets the seasons; rows that are not periods have none, as years have none
 * @param characteristics a survey's regressors beside total spending, with its categories as dummies
 */
public record DataShape(Frequency frequency, List<String> characteristics, Optional<Censoring> censoring) {
    /**
     * The goods of a household system that get a probit for being bought.
     *
     * @param residual the good whose share is what the others leave
     */
    public record Censoring(List<String> goods, String residual) {}

    public static DataShape of(Frequency frequency) {
        return new DataShape(frequency, List.of(), Optional.empty());
    }

    public static DataShape ofUnits(List<String> characteristics) {
        return new DataShape(Frequency.ANNUAL, characteristics, Optional.empty());
    }
}
