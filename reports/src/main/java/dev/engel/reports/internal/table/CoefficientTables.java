package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.tree.CoefficientInputs;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A step's coefficients, laid out by their shape: single ones, one for each good, and tables. */
public final class CoefficientTables {
    private final StepFit fit;
    private final List<String> goods;
    private final Function<Parameter, Optional<String>> marks;
    private final List<Parameter> singles = new ArrayList<>();
    private final Map<String, List<Parameter>> vectors = new LinkedHashMap<>();
    private final Map<String, List<Parameter>> matrices = new LinkedHashMap<>();

    /** The marks say where a coefficient came from, in place of its status. */
    public CoefficientTables(StepFit fit, Function<Parameter, Optional<String>> marks) {
        this.marks = marks;
        this.fit = fit;
        this.goods = fit.step().goods();
        Map<String, List<Parameter>> families = new LinkedHashMap<>();
        // The figures of the last year are data, and only the files need them.
        fit.estimates().keySet().stream()
                .filter(p -> !(p.family().startsWith("last_")
                        && fit.estimate(p).status() == Estimate.Status.IMPOSED
                        && fit.isPosterior()))
                .forEach(p -> families.computeIfAbsent(p.family(), key -> new ArrayList<>())
                        .add(p));
        families.forEach((family, members) -> {
            if (members.get(0).indices().size() == 2 && isFull(members)) {
                matrices.put(family, members);
            } else if (members.stream()
                    .map(Parameter::indices)
                    .toList()
                    .equals(goods.stream().map(List::of).toList())) {
                vectors.put(family, members);
            } else {
                singles.addAll(members);
            }
        });
    }

    /** Every good, or for probits those that have one. */
    private List<String> rowsOf(List<Parameter> members) {
        return fit.step().parameters().contains(members.get(0))
                        || !members.get(0).stage().equals(Households.NAME)
                ? goods
                : members.stream().map(p -> p.indices().get(0)).distinct().toList();
    }

    /** Whether a family with two indices has every column for every good. */
    private boolean isFull(List<Parameter> members) {
        return members.size()
                == rowsOf(members).size()
                        * members.stream()
                                .map(p -> p.indices().get(1))
                                .distinct()
                                .count();
    }

    /** The single coefficients and those with one value for each good. */
    public List<DisplayTable> main() {
        List<DisplayTable> tables = new ArrayList<>();
        if (!singles.isEmpty()) {
            DisplayTable table = new DisplayTable("", "Parameter", "Estimate", "Std. error", "t", "p", "Status");
            for (Parameter parameter : singles) {
                Estimate one = fit.estimate(parameter);
                int decimals = decimals(List.of(one.value()));
                table.add(
                        parameter.toString(),
                        Cell.of(one.value(), decimals).showing(parameter, one.value()),
                        Cell.of(one.standardError(), decimals),
                        Cell.of(one.tValue(), 2),
                        Cell.probability(fit.pValue(one)),
                        Cell.words(marks.apply(parameter).orElse(status(one.status()))));
            }
            tables.add(table);
        }
        if (!vectors.isEmpty()) {
            DisplayTable table = new DisplayTable(
                    fit.isGiven() ? "" : "Standard errors in brackets", "Good", List.copyOf(vectors.keySet()));
            List<List<Cell>> columns =
                    vectors.values().stream().map(this::cells).toList();
            IntStream.range(0, goods.size())
                    .forEach(i -> table.add(
                            goods.get(i),
                            0,
                            columns.stream().map(column -> column.get(i)).toList()));
            tables.add(table);
        }
        return tables;
    }

    /** The families with two indices. */
    public List<DisplayTable> tables() {
        List<DisplayTable> tables = new ArrayList<>();
        matrices.forEach((family, members) -> {
            List<String> rows = rowsOf(members);
            int width = members.size() / rows.size();
            DisplayTable table = new DisplayTable(
                    family + "[row, column]",
                    "Good",
                    members.subList(0, width).stream()
                            .map(p -> p.indices().get(1))
                            .toList());
            List<Cell> cells = cells(members);
            IntStream.range(0, rows.size())
                    .forEach(i -> table.add(rows.get(i), 0, cells.subList(i * width, (i + 1) * width)));
            tables.add(table);
        });
        return tables;
    }

    private List<Cell> cells(List<Parameter> family) {
        int decimals =
                decimals(family.stream().map(fit::estimate).map(Estimate::value).toList());
        return family.stream()
                .map(parameter -> {
                    Estimate one = fit.estimate(parameter);
                    Optional<String> mark = marks.apply(parameter);
                    boolean doubtful = mark.filter(word -> !word.equals(Keyword.of(CoefficientInputs.Provenance.GIVEN)))
                            .isPresent();
                    // Where everything is given, only the exceptions need saying.
                    return Cell.of(one.value(), decimals)
                            .showing(parameter, one.value())
                            .flaggedIf(doubtful)
                            .over(
                                    fit.isGiven() && !doubtful
                                            ? ""
                                            : mark.map(word -> "(" + word + ")")
                                                    .orElse(uncertainty(one.standardError(), one.status(), decimals)));
                })
                .toList();
    }

    /** The standard error in brackets, or why there is none. */
    public static String uncertainty(double standardError, Estimate.Status status, int decimals) {
        return "(" + (Double.isNaN(standardError) ? status(status) : Words.fixed(standardError, decimals)) + ")";
    }

    /** Four decimals for shares and slopes, fewer for amounts, and more for what would round to nothing. */
    public static int decimals(List<Double> values) {
        double largest = values.stream()
                .mapToDouble(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .max()
                .orElse(1);
        int magnitude = (int) Math.floor(Math.log10(largest));
        return magnitude >= 0 ? Math.max(0, 4 - magnitude) : Math.min(12, Math.max(4, 1 - magnitude));
    }

    private static String status(Estimate.Status status) {
        return Keyword.of(status).replace('-', ' ');
    }
}
