package dev.engel.estimation.internal.household;

import dev.engel.model.internal.household.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Households in groups from poor to rich, whose means stand in for them in the charts. They are ranked by something that the
 * estimator takes as free of the curves' errors, so that the means lie along the fitted line if it is straight.
 */
final class SpendingGroups {
    private static final int MAX_GROUPS = 10;

    /** A panel's group then has at least ten households. */
    private static final int FEWEST_ROWS = 20;

    private record Member(int wave, int household, double rank) {}

    private final Survey survey;
    private final List<List<Member>> groups = new ArrayList<>();

    /** Takes a ranking for each wave. Ties stay together, so the order of the rows does not matter. */
    SpendingGroups(Survey survey, List<double[]> ranks) {
        this.survey = survey;
        List<Member> all = IntStream.range(0, ranks.size())
                .boxed()
                .flatMap(wave ->
                        IntStream.range(0, survey.households()).mapToObj(h -> new Member(wave, h, ranks.get(wave)[h])))
                .sorted(Comparator.comparingDouble(Member::rank))
                .toList();
        int start = 0;
        for (int end = 1; end < all.size(); end++) {
            if (end - start >= FEWEST_ROWS
                    && all.size() - end >= FEWEST_ROWS
                    && end * MAX_GROUPS >= all.size() * (groups.size() + 1)
                    && all.get(end).rank() > all.get(end - 1).rank()) {
                groups.add(all.subList(start, end));
                start = end;
            }
        }
        groups.add(all.subList(start, all.size()));
    }

    /** The weighted mean in each group. */
    double[] means(Function<Survey.Wave, double[]> variable) {
        List<double[]> values = survey.waves().stream().map(variable).toList();
        double[] weights = survey.weights();
        return groups.stream()
                .mapToDouble(group -> group.stream()
                                .mapToDouble(one -> weights[one.household()] * values.get(one.wave())[one.household()])
                                .sum()
                        / group.stream()
                                .mapToDouble(one -> weights[one.household()])
                                .sum())
                .toArray();
    }
}
