package dev.engel.model.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.step.DataShape;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a survey has beside the columns of Engel curves: its design, and what a demand system reads.
 *
 * @param columns a label is held as its position among the labels of its column
 * @param groups the labels of each column that results are reported by
 */
public record SurveyExtras(
        Map<Variable, double[]> columns, Map<String, List<String>> groups, Optional<DataShape.Censoring> censoring) {
    public static final Variable STRATUM = new Variable(Households.NAME, "stratum");
    public static final Variable CLUSTER = new Variable(Households.NAME, "cluster");
    public static final Variable INCOME = new Variable(Households.NAME, "income");

    /** Where a household stands in its file. */
    public static final Variable LINE = new Variable(Households.NAME, "line");

    private static final int MAX_GROUPS = 100;

    /** With fewer clusters beyond the strata, intervals from the normal distribution are clearly too short. */
    private static final int FEW_CLUSTERS = 30;

    /** A probit needs so many buyers, and as many others, for each of its coefficients. */
    private static final int CASES_PER_COEFFICIENT = 3;

    public static Variable group(String column) {
        return new Variable(column, "group");
    }

    static Variable selection(String column) {
        return new Variable(column, "selection");
    }

    /**
     * Reads them for the chosen rows.
     *
     * @param characteristics how many the survey has
     */
    static SurveyExtras read(
            Households model,
            SurveyRows rows,
            int[] chosen,
            Survey.Wave wave,
            int characteristics,
            Faults faults,
            List<Finding> findings) {
        Map<Variable, double[]> columns = new LinkedHashMap<>();
        Map<String, List<String>> groups = new LinkedHashMap<>();
        model.strata().ifPresent(column -> columns.put(STRATUM, rows.codes(column, chosen)));
        model.cluster().ifPresent(column -> columns.put(CLUSTER, rows.codes(column, chosen)));
        if (model.hasDesign()) {
            checkDesign(model, rows, chosen, faults, findings);
        }
        if (model.system().isEmpty()) {
            return new SurveyExtras(columns, groups, Optional.empty());
        }
        SystemKeys system = model.system().get();
        Function<String, double[]> column = name -> Arrays.stream(chosen)
                .mapToDouble(row -> rows.numbers(name)[row])
                .toArray();
        double[] sums = new double[chosen.length];
        Arrays.stream(wave.spending()).forEach(amounts -> Matrices.add(sums, 1, amounts));
        List<String> goods = model.goodNames();
        for (int k = 0; k < goods.size(); k++) {
            double[] amounts = wave.spending()[k];
            columns.put(
                    Shares.of(goods.get(k)),
                    IntStream.range(0, sums.length)
                            .mapToDouble(h -> amounts[h] / sums[h])
                            .toArray());
            columns.put(
                    Variable.price(goods.get(k)),
                    Arrays.stream(column.apply(requireNonNull(system.prices().get(goods.get(k)))))
                            .map(price -> system.logPrices() ? Math.exp(price) : price)
                            .toArray());
        }
        system.selection().forEach(name -> columns.put(selection(name), column.apply(name)));
        system.income().ifPresent(name -> columns.put(INCOME, column.apply(name)));
        for (String name : system.groups()) {
            columns.put(group(name), rows.codes(name, chosen));
            groups.put(name, rows.distinct(name, chosen));
            checkGroups(name, rows, chosen, faults);
        }
        columns.put(LINE, Arrays.stream(chosen).mapToDouble(rows::line).toArray());
        int coefficients =
                3 + goods.size() + characteristics + system.selection().size();
        return new SurveyExtras(
                columns,
                groups,
                censoring(system, goods, wave, CASES_PER_COEFFICIENT * coefficients, faults, findings));
    }

    private static void checkDesign(
            Households model, SurveyRows rows, int[] chosen, Faults faults, List<Finding> findings) {
        Map<String, Set<Object>> clusters = new TreeMap<>();
        for (int row : chosen) {
            clusters.computeIfAbsent(
                            model.strata()
                                    .map(name -> rows.labels(name).get(row))
                                    .orElse(""),
                            stratum -> new HashSet<>())
                    .add(model.cluster()
                            .<Object>map(name -> rows.labels(name).get(row))
                            .orElse(row));
        }
        List<String> lonely = clusters.keySet().stream()
                .filter(stratum -> requireNonNull(clusters.get(stratum)).size() < 2)
                .map(Words::quote)
                .toList();
        if (!lonely.isEmpty()) {
            faults.add(
                    model.strata().map(name -> name + " " + Words.list(lonely)).orElse("the survey") + " has only one "
                            + (model.cluster().isPresent() ? "cluster" : "household")
                            + ", which says nothing of the sampling error. Merge it with a like stratum.");
        }
        int free = clusters.values().stream().mapToInt(some -> some.size() - 1).sum();
        if (free < FEW_CLUSTERS) {
            findings.add(Finding.warning("The survey has only " + free
                    + " more clusters than strata, so the intervals are too short and the tests reject too often."));
        }
    }

    private static void checkGroups(String name, SurveyRows rows, int[] chosen, Faults faults) {
        Map<String, Long> sizes = Arrays.stream(chosen)
                .mapToObj(rows.labels(name)::get)
                .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()));
        List<String> rare = sizes.entrySet().stream()
                .filter(size -> size.getValue() < SurveyReader.FEWEST_IN_A_CATEGORY)
                .map(size -> Words.quote(size.getKey()))
                .toList();
        if (sizes.size() > MAX_GROUPS) {
            faults.add(name + " has " + sizes.size() + " labels, and the limit for groups is " + MAX_GROUPS
                    + ". Merge some.");
        } else if (!rare.isEmpty()) {
            faults.add("fewer than " + SurveyReader.FEWEST_IN_A_CATEGORY + " households have " + name + " "
                    + Words.list(rare) + ", so their means could disclose them. Merge small groups.");
        }
    }

    /**
     * By default the residual good is the one with the fewest zeros, and of those the largest, so the order of the goods does not matter.
     */
    private static Optional<DataShape.Censoring> censoring(
            SystemKeys system,
            List<String> goods,
            Survey.Wave wave,
            int fewest,
            Faults faults,
            List<Finding> findings) {
        Function<String, double[]> amounts = good -> wave.spending()[goods.indexOf(good)];
        Function<String, Long> zeros = good ->
                Arrays.stream(amounts.apply(good)).filter(amount -> amount <= 0).count();
        int households = wave.total().length;
        if (system.zeros() == SystemKeys.Zeros.KEEP) {
            List<String> rare = goods.stream()
                    .filter(good -> 10 * zeros.apply(good) > households)
                    .map(good -> good + " (" + Words.percent((double) zeros.apply(good) / households, 0) + ")")
                    .toList();
            if (!rare.isEmpty()) {
                findings.add(Finding.note("Many households buy no " + Words.list(rare)
                                + ", and their zero shares are fitted as they are. To model the choice to buy,"
                                + " write zeros = \"two-step\".")
                        .with(new Fix(Fix.Kind.ASSIGN, List.of(Households.NAME), "zeros", "\"two-step\"")));
            }
            return Optional.empty();
        }
        String residual = system.residual()
                .orElseGet(() -> Collections.min(
                        goods,
                        Comparator.comparing(zeros)
                                .thenComparing(good ->
                                        -Arrays.stream(amounts.apply(good)).sum())));
        List<String> censored = goods.stream()
                .filter(good -> !good.equals(residual) && zeros.apply(good) >= fewest)
                .toList();
        censored.stream()
                .filter(good -> households - zeros.apply(good) < fewest)
                .forEach(good -> faults.add("fewer than " + fewest + " households buy " + good
                        + ", which is too few for its probit. Merge it with another good."));
        findings.add(Finding.note(
                (censored.isEmpty() ? "No good has" : Words.list(censored) + (censored.size() == 1 ? " has" : " have"))
                        + " a probit for being bought, which takes at least " + fewest + " zeros. The share of "
                        + residual + " is what the others leave."));
        return Optional.of(new DataShape.Censoring(censored, residual));
    }
}
