package dev.engel.model.internal.step;

import dev.engel.datasets.Frequency;
import java.util.List;

/**
 * What the equations depend on in the data, apart from the numbers.
 *
 * @param frequency sets the seasons; rows that are not periods have none, as years have none
 * @param characteristics a survey's regressors beside total spending, with its categories as dummies
 */
public record DataShape(Frequency frequency, List<String> characteristics) {
    public static DataShape of(Frequency frequency) {
        return new DataShape(frequency, List.of());
    }

    public static DataShape ofUnits(List<String> characteristics) {
        return new DataShape(Frequency.ANNUAL, characteristics);
    }
}
