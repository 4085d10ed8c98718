package dev.engel.model.internal.household;

import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the households of a model from a table, and checks them. */
public final class SurveyReader {
    /** The coefficient of a smaller category would come close to disclosing its members' spending. */
    static final int FEWEST_IN_A_CATEGORY = 5;

    /** Squares of squares must stay within the range of a double. */
    private static final double LARGEST = 1e30;

    private final Households model;
    private final Faults faults;
    private final SurveyRows rows;
    private final List<Finding> findings;

    /** For each wave, the row of each household. */
    private final int[][] chosen;

    private SurveyReader(Households model, UnitTable table, Faults faults, List<Finding> findings) {
        this.model = model;
        this.faults = faults;
        this.findings = findings;
        rows = new SurveyRows(table, faults);
        checkRanges();
        model.total()
                .filter(name -> model.logTotal())
                .map(rows::numbers)
                .ifPresent(logs -> Arrays.setAll(logs, row -> Math.exp(logs[row])));
        int[] usable = priced(weighted(rows.complete(findings)));
        chosen = model.panel()
                .map(panel -> Pairing.of(panel, rows, usable, faults, findings))
                .orElse(new int[][] {usable});
    }

    /**
     * Takes a table with every column that the model names.
     *
     * @param findings takes what is left out, or doubtful
     */
    public static Survey read(Households model, UnitTable table, Faults faults, List<Finding> findings) {
        return new SurveyReader(model, table, faults, findings).survey(table.source());
    }

    private void checkRanges() {
        for (String name : model.numericColumns()) {
            double[] values = rows.numbers(name);
            rows.refuse(
                    name,
                    row -> Math.abs(values[row]) > LARGEST,
                    "beyond the limit of " + Words.number(LARGEST, 1) + ". Correct it, or empty the cell.");
        }
        Stream.concat(model.members().columns().stream(), model.weight().stream())
                .forEach(name -> rows.refuse(
                        name,
                        row -> rows.numbers(name)[row] < 0,
                        "but it cannot be negative. If that is a code for no answer, empty the cell."));
        if (model.members().adults().orElse(null) instanceof Members.Adults.FromSize size) {
            String children = model.members().children().orElseThrow();
            rows.refuse(
                    size.column(),
                    row -> rows.numbers(size.column())[row] < rows.numbers(children)[row],
                    "which is less than " + children + ". The size must count everyone.");
        }
        faults.throwIfAny();
    }

    /** A demand system takes the logarithms of prices and of the total. */
    private int[] priced(int[] complete) {
        int[] usable = complete;
        for (SystemKeys system : model.system().stream().toList()) {
            for (String name : Stream.concat(system.prices().values().stream(), model.total().stream())
                    .toList()) {
                boolean log = system.logPrices() && system.prices().containsValue(name);
                DoubleUnaryOperator level = value -> log ? Math.exp(value) : value;
                double[] values = rows.numbers(name);
                rows.refuse(
                        name,
                        row -> level.applyAsDouble(values[row]) > LARGEST,
                        "which is too large for a logarithm. Name the column under prices or total.");
                faults.throwIfAny();
                usable = rows.keep(
                        usable,
                        row -> level.applyAsDouble(values[row]) > 0,
                        "a value of " + name + " that is not above zero",
                        findings);
            }
            List<double[]> goods =
                    model.goods().values().stream().map(rows::numbers).toList();
            usable = rows.keep(
                    usable,
                    row -> goods.stream().mapToDouble(amounts -> amounts[row]).sum() > 0,
                    "no spending on the goods",
                    findings);
        }
        return usable;
    }

    private int[] weighted(int[] complete) {
        if (model.weight().isEmpty()) {
            return complete;
        }
        double[] weights = rows.numbers(model.weight().get());
        int[] positive = Arrays.stream(complete).filter(row -> weights[row] > 0).toArray();
        if (positive.length == 0) {
            throw faults.fatal(
                    0, model.weight().get() + " is 0 in every usable row. Name another column as the weight.");
        }
        if (positive.length < complete.length) {
            findings.add(Finding.note(
                    "Left out for a weight of 0: " + Words.count(complete.length - positive.length, "row") + "."));
        }
        return positive;
    }

    private Survey survey(String source) {
        Budgets budgets = new Budgets(model, rows, faults);
        budgets.check(used().toArray(), findings);
        Optional<double[]> children = model.members().children().map(this::column);
        Optional<double[]> adults = model.members().adults().map(counted -> adults(counted, children));
        List<Survey.Attribute> characteristics = new ArrayList<>();
        for (Members.Kind kind : model.members().regressors()) {
            characteristics.add(new Survey.Attribute(
                    Keyword.of(kind), (kind == Members.Kind.CHILDREN ? children : adults).orElseThrow()));
        }
        characteristics.addAll(attributes(model.characteristics()));
        model.categories()
                .forEach(name -> characteristics.addAll(
                        dummies(name, HouseholdKeys.MAX_CHARACTERISTICS - characteristics.size())));
        noteChanges();
        double[] weights = model.weight().map(this::column).orElseGet(() -> perHousehold(row -> 1));

        List<Survey.Wave> waves = Arrays.stream(chosen).map(budgets::wave).toList();
        Survey survey = new Survey(
                source,
                waves,
                List.copyOf(characteristics),
                attributes(model.instruments()),
                adults.map(grown -> plus(grown, 1, children)),
                weights,
                SurveyExtras.read(model, rows, chosen[0], waves.get(0), characteristics.size(), faults, findings));
        List<String> goods = model.goodNames();
        IntStream.range(0, goods.size())
                .filter(good -> survey.mean(survey.spending(good)) <= 0)
                .forEach(good -> faults.add(
                        "mean spending on " + goods.get(good) + " is not above zero, so it has no elasticities."
                                + " Remove it from the goods, or merge it with another."));
        faults.throwIfAny();
        return survey;
    }

    private double[] adults(Members.Adults source, Optional<double[]> children) {
        if (source instanceof Members.Adults.Fixed fixed) {
            return perHousehold(row -> fixed.number());
        }
        double[] counted = column(model.members().adultColumn().orElseThrow());
        return source instanceof Members.Adults.FromSize ? plus(counted, -1, children) : counted;
    }

    private static double[] plus(double[] counted, int sign, Optional<double[]> children) {
        double[] sum = counted.clone();
        children.ifPresent(young -> Matrices.add(sum, sign, young));
        return sum;
    }

    /** A dummy for each label but the first. */
    private List<Survey.Attribute> dummies(String name, int room) {
        List<String> labels = rows.labels(name);
        Comparator<String> order = rows.order(name);
        Map<String, Set<Integer>> members = new TreeMap<>(order);
        for (int[] wave : chosen) {
            IntStream.range(0, wave.length)
                    .forEach(h -> members.computeIfAbsent(labels.get(wave[h]), label -> new HashSet<>())
                            .add(h));
        }
        if (members.size() == 1 || members.size() - 1 > room) {
            throw faults.fatal(
                    0,
                    name + " has " + Words.count(members.size(), "label")
                            + ", but categories need at least 2, and with the other"
                            + " characteristics may make up to " + HouseholdKeys.MAX_CHARACTERISTICS
                            + " regressors. Remove it from the categories.");
        }
        List<String> rare = members.entrySet().stream()
                .filter(entry -> entry.getValue().size() < FEWEST_IN_A_CATEGORY)
                .map(entry -> Words.quote(entry.getKey()))
                .toList();
        if (!rare.isEmpty()) {
            throw faults.fatal(
                    0,
                    "fewer than " + FEWEST_IN_A_CATEGORY + " households have " + name + " " + Words.list(rare)
                            + ". Check the spelling, or merge small categories.");
        }
        findings.add(Finding.note("The effects of " + name + " are measured from "
                + Words.quote(members.keySet().iterator().next()) + "."));
        return members.keySet().stream()
                .skip(1)
                .map(label -> new Survey.Attribute(
                        name + "=" + label, perHousehold(row -> order.compare(labels.get(row), label) == 0 ? 1 : 0)))
                .toList();
    }

    private void noteChanges() {
        int[] first = chosen[0];
        int[] last = chosen[chosen.length - 1];
        List<String> changing = Stream.concat(
                        Stream.of(
                                        model.members().columns(),
                                        model.characteristics(),
                                        model.instruments(),
                                        model.weight().stream().toList())
                                .flatMap(List::stream)
                                .filter(name -> IntStream.range(0, first.length)
                                        .anyMatch(h -> rows.numbers(name)[first[h]] != rows.numbers(name)[last[h]])),
                        model.categories().stream()
                                .filter(name -> IntStream.range(0, first.length)
                                        .anyMatch(h -> !rows.labels(name)
                                                .get(first[h])
                                                .equals(rows.labels(name).get(last[h])))))
                .toList();
        if (!changing.isEmpty()) {
            findings.add(Finding.note("Each household's mean over the two waves stands for " + Words.list(changing)
                    + ", which the model takes as constant."));
        }
    }

    private IntStream used() {
        return Arrays.stream(chosen).flatMapToInt(Arrays::stream);
    }

    private List<Survey.Attribute> attributes(List<String> names) {
        return names.stream()
                .map(name -> new Survey.Attribute(name, column(name)))
                .toList();
    }

    private double[] column(String name) {
        double[] values = rows.numbers(name);
        return perHousehold(row -> values[row]);
    }

    /** The mean over each household's rows. */
    private double[] perHousehold(IntToDoubleFunction ofRow) {
        double[] means = new double[chosen[0].length];
        for (int[] wave : chosen) {
            Arrays.setAll(means, h -> means[h] + ofRow.applyAsDouble(wave[h]) / chosen.length);
        }
        return means;
    }
}
