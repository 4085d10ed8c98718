package dev.engel.estimation.internal.household;

import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.household.SurveyExtras;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Some households that results are reported for.
 *
 * @param by what they are grouped by, as in a table's heading
 */
public record HouseholdGroup(String by, String label, int[] rows) {
    public static final String ALL = "all";
    public static final String BY_SPENDING = "decile of spending";

    public static final String BY_INCOME = "decile of income";

    private static final int DECILES = 10;

    /** The mean of fewer could disclose its members. A small survey thus has fewer than ten deciles. */
    private static final int FEWEST = 20;

    /** Everyone, the deciles of spending and of any income, and the user's groups. The rows of each are ranked by spending. */
    public static List<HouseholdGroup> all(Frame frame, Map<String, List<String>> labels) {
        int[] ranked = ranked(frame.column(Survey.total(0)));
        List<HouseholdGroup> groups = new ArrayList<>(List.of(new HouseholdGroup(ALL, ALL, ranked)));
        groups.addAll(deciles(BY_SPENDING, frame.column(Survey.total(0)), frame.column(Survey.WEIGHT)));
        if (frame.has(SurveyExtras.INCOME)) {
            groups.addAll(deciles(BY_INCOME, frame.column(SurveyExtras.INCOME), frame.column(Survey.WEIGHT)));
        }
        labels.forEach((column, names) -> {
            double[] codes = frame.column(SurveyExtras.group(column));
            IntStream.range(0, names.size())
                    .forEach(k -> groups.add(new HouseholdGroup(
                            column,
                            names.get(k),
                            Arrays.stream(ranked).filter(row -> codes[row] == k).toArray())));
        });
        return groups;
    }

    private static int[] ranked(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> values[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    /** Of equal weight, as far as ties allow, which stay together. */
    private static List<HouseholdGroup> deciles(String by, double[] values, double[] weights) {
        int[] rows = ranked(values);
        double all = Arrays.stream(weights).sum();
        List<HouseholdGroup> groups = new ArrayList<>();
        int start = 0;
        double below = 0;
        for (int end = 1; end <= rows.length; end++) {
            below += weights[rows[end - 1]];
            if (end == rows.length
                    || (end - start >= FEWEST
                            && rows.length - end >= FEWEST
                            && DECILES * below >= all * (groups.size() + 1) * (1 - 1e-12)
                            && values[rows[end]] > values[rows[end - 1]])) {
                groups.add(new HouseholdGroup(
                        by, Integer.toString(groups.size() + 1), Arrays.copyOfRange(rows, start, end)));
                start = end;
            }
        }
        return groups;
    }

    /** As a table's row calls a group. */
    public static String name(String by, String label) {
        return by.equals(ALL) ? "All" : by + ": " + label;
    }

    /** The weighted mean of a column. */
    public double mean(double[] values, double[] weights) {
        return Arrays.stream(rows)
                        .mapToDouble(row -> weights[row] * values[row])
                        .sum()
                / Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
    }
}
