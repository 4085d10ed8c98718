package dev.engel.model.internal.observation;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Finding;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.step.DataShape;
import java.util.List;

/** The data that a model reads. */
public sealed interface ModelData {
    /** What messages call them. */
    String source();

    DataShape shape();

    /** Time series, and what looked wrong in how they were taken from their sources. */
    record Dated(Dataset series, List<Finding> findings) implements ModelData {
        public Dated(Dataset series) {
            this(series, List.of());
        }

        @Override
        public String source() {
            return series.source();
        }

        @Override
        public DataShape shape() {
            return DataShape.of(series.span().frequency());
        }
    }

    /** Columns whose rows are not periods, for the user's own equations. */
    record Undated(UnitTable table) implements ModelData {
        @Override
        public String source() {
            return table.source();
        }

        @Override
        public DataShape shape() {
            return DataShape.ofUnits(List.of());
        }
    }

    /** The households that passed the checks, and what those found. */
    record Surveyed(Survey survey, List<Finding> findings) implements ModelData {
        @Override
        public String source() {
            return survey.source();
        }

        @Override
        public DataShape shape() {
            return new DataShape(
                    Frequency.ANNUAL,
                    survey.characteristics().stream()
                            .map(Survey.Attribute::name)
                            .toList(),
                    survey.extras().censoring());
        }
    }

    /** A survey whose rows are not at hand. They are confidential, so no stored fit has them. */
    record Withheld(String source, DataShape shape) implements ModelData {}
}
