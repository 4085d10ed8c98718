package dev.engel.model.internal.forms.nested;

import dev.engel.internal.Spelling;
import dev.engel.internal.document.Section;
import java.util.List;

/**
 * How the equilibrium shares are made to add up.
 *
 * @param scaled whether one factor scales them all
 * @param residualTrend the goods whose common trend takes what the others leave
 */
record Balancing(boolean scaled, List<String> residualTrend, boolean trendCorrection, SumRestriction sumRestriction) {
    /** When the last constant is made the remainder: before or after the others are trend-corrected. */
    enum SumRestriction {
        NONE,
        BEFORE,
        AFTER
    }

    static Balancing read(Section section, List<String> goods) {
        List<String> residual = section.parsedList("residual_trend", String::strip).stream()
                .distinct()
                .toList();
        residual.stream()
                .filter(good -> !goods.contains(good))
                .forEach(good ->
                        section.fault("residual_trend", "must name goods of the stage." + Spelling.hint(good, goods)));
        return new Balancing(
                section.flag("scale_equilibrium", true),
                residual.stream().filter(goods::contains).toList(),
                section.flag("trend_correction", true),
                section.choice("sum_restriction", List.of(SumRestriction.values())));
    }
}
