package dev.engel.estimation.internal.incidence;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.simulation.internal.scenario.Welfare;
import java.util.List;
import java.util.Map;

/**
 * Who pays for a scenario.
 *
 * @param rebate the sum that each household gets back
 * @param weight the sum of the weights, which turns a mean into a total
 * @param groups all households first
 * @param goods the mean purchases of each good, in the order of the model file
 * @param households each one's line in its file and its measures, if they were asked for
 */
public record Incidence(
        double rebate, double weight, List<Group> groups, List<Good> goods, List<Household> households) {
    /** The means of some households, as amounts and in per cent of their spending. */
    public record Group(
            String by,
            String label,
            int households,
            double spending,
            Map<Welfare.Measure, Estimate> amounts,
            Map<Welfare.Measure, Estimate> percents) {}

    /** A mean before and after. */
    public record Change(double before, double after) {
        public double percent() {
            return 100 * (after / before - 1);
        }
    }

    /** The mean purchases of a good. */
    public record Good(String name, Change value, Change volume, Change tax) {}

    /** One household's measures, each at its position. */
    public record Household(int line, double spending, double[] measures) {}

    /** Those that have a meaning in the scenario. */
    public List<Welfare.Measure> measures() {
        return List.copyOf(groups.get(0).amounts.keySet());
    }
}
