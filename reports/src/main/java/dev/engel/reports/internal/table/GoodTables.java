package dev.engel.reports.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.detailed.FormFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.stage.Response;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The tables of a stage that fits each good alone. Each has a row for every good, however many there are. */
public final class GoodTables {
    private GoodTables() {}

    /** The coefficients of all the stage's steps, then any figures of the stage as a whole. */
    public static List<DisplayTable> coefficients(FitResult fit, String stage) {
        Map<String, Map<String, Parameter>> columns = new LinkedHashMap<>();
        Map<Parameter, Estimate> estimates = StepFit.estimates(fit.steps(stage));
        DisplayTable whole = new DisplayTable("The stage as a whole", "Parameter", "Estimate", "Std. error");
        estimates.forEach((parameter, estimate) -> {
            List<String> indices = parameter.indices();
            if (indices.isEmpty()) {
                whole.add(
                        parameter.toString(),
                        Cell.of(estimate.value(), 4).showing(parameter, estimate.value()),
                        Cell.of(estimate.standardError(), 4));
            } else {
                columns.computeIfAbsent(
                                parameter.family() + (indices.size() > 1 ? "\n" + indices.get(1) : ""),
                                key -> new HashMap<>())
                        .put(indices.get(0), parameter);
            }
        });
        Map<String, Integer> decimals = new HashMap<>();
        // The median sets the decimals, since goods differ a thousandfold in size.
        columns.forEach((heading, members) -> decimals.put(
                heading,
                CoefficientTables.decimals(List.of(members.values().stream()
                        .map(parameter -> Math.abs(
                                requireNonNull(estimates.get(parameter)).value()))
                        .filter(size -> size > 0)
                        .sorted()
                        .skip(members.size() / 4)
                        .findFirst()
                        .orElse(1.0)))));
        DisplayTable table = new DisplayTable(
                        "Coefficients; standard errors in brackets", "Good", List.copyOf(columns.keySet()))
                .sortable();
        for (String good : fit.equationSystem().tree().stage(stage).goods()) {
            table.add(
                    good,
                    0,
                    columns.entrySet().stream()
                            .map(column -> Optional.ofNullable(column.getValue().get(good))
                                    .map(parameter -> {
                                        Estimate one = requireNonNull(estimates.get(parameter));
                                        int digits = requireNonNull(decimals.get(column.getKey()));
                                        return Cell.of(Words.fixed(one.value(), digits) + " "
                                                        + fit.mark(parameter)
                                                                .map(word -> "(" + word + ")")
                                                                .orElse(CoefficientTables.uncertainty(
                                                                        one.standardError(), one.status(), digits)))
                                                .showing(parameter, one.value());
                                    })
                                    .orElse(Cell.EMPTY))
                            .toList());
        }
        return whole.rows().isEmpty() ? List.of(table) : List.of(table, whole);
    }

    public static DisplayTable forms(FormComparison comparison) {
        List<String> header = new ArrayList<>(List.of("Share\n%"));
        List<Function<String, Cell>> columns = new ArrayList<>(List.of(
                good -> Cell.of(100 * requireNonNull(comparison.shares().get(good)), 2)));
        for (FormFit form : comparison.forms()) {
            for (Response response : form.kinds(comparison.stage())) {
                boolean trend = response == Response.TREND;
                header.add(form.form().label() + "\n" + heading(response));
                columns.add(good -> form.response(good, response)
                        .map(one -> Cell.of(trend ? 100 * one.value() : one.value(), trend ? 3 : 2)
                                .flaggedIf(FormComparison.hasWrongSign(response, one)))
                        .orElse(Cell.EMPTY));
            }
        }
        header.add("Flags");
        columns.add(good -> Cell.words(flags(comparison, good)));
        DisplayTable table = new DisplayTable(
                        "The forms side by side in stage " + comparison.stage().name(), "Good", header)
                .sortable();
        comparison
                .stage()
                .goods()
                .forEach(good -> table.add(
                        good,
                        0,
                        columns.stream().map(column -> column.apply(good)).toList()));
        table.note("Elasticities at the budget shares of " + comparison.year()
                + ". The trend is in percentage points a year.");
        table.note("Slutsky is the compensated own-price elasticity, and Cournot the uncompensated one.");
        table.note("Forms differ if two are over " + FormComparison.MIN_DISAGREEMENT
                + " apart and their 95% intervals do not meet.");
        comparison
                .forms()
                .forEach(form -> Optional.ofNullable(form.derived().get("frisch"))
                        .ifPresent(frisch -> table.note("The Frisch parameter by "
                                + form.form().label() + " is "
                                + Words.fixed(frisch.value(), 2) + " "
                                + CoefficientTables.uncertainty(frisch.standardError(), frisch.status(), 2) + ".")));
        return table;
    }

    public static String flags(FormComparison comparison, String good) {
        return comparison.flags(good).stream().map(FormComparison.Flag::label).collect(Collectors.joining(", "));
    }

    private static String heading(Response response) {
        return switch (response) {
            case TREND -> "trend";
            case ENGEL -> "Engel";
            case SLUTSKY -> "Slutsky";
            case COURNOT -> "Cournot";
        };
    }
}
