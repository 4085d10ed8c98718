package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.step.Statistic;
import dev.engel.numerics.internal.Probability;
import java.util.Locale;
import java.util.Optional;

/**
 * A test of a household model.
 *
 * @param subject a good, {@code total} for the first stage, or {@code saturated} for the panel's alternative
 * @param denominatorDf that of an F statistic; nothing for a chi-square
 */
public record SurveyStatistic(Kind kind, String subject, double statistic, int df, Optional<Integer> denominatorDf) {
    /** What is tested. */
    public enum Kind {
        FIRST_STAGE_F,
        FIRST_STAGE_ROBUST_F,
        WU_HAUSMAN,
        SARGAN,
        HANSEN_J,
        UNIT_ELASTICITY,
        LR;

        public boolean isOfGood() {
            return this == WU_HAUSMAN || this == UNIT_ELASTICITY || isOfOveridentification();
        }

        public boolean isOfOveridentification() {
            return this == SARGAN || this == HANSEN_J;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public double pValue() {
        return tail(statistic, df, denominatorDf);
    }

    /** In the form that every other test has. */
    public Statistic toStatistic() {
        return new Statistic(kind.key(), statistic, df, pValue());
    }

    public boolean rejects() {
        return pValue() <= Probability.LEVEL;
    }

    static double tail(double statistic, int df, Optional<Integer> denominatorDf) {
        return denominatorDf
                .map(below -> Probability.fisher(statistic, df, below))
                .orElseGet(() -> Probability.chiSquare(statistic, df));
    }
}
