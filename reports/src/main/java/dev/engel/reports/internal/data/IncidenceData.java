package dev.engel.reports.internal.data;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.incidence.Incidence;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.simulation.internal.scenario.Welfare;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tables of a scenario on households. Purchases and revenue are sums with the survey's weights. */
public final class IncidenceData {
    private IncidenceData() {}

    public static List<DataTable> of(Incidence incidence) {
        DataTable groups = new DataTable(
                "incidence",
                "by",
                "group",
                "households",
                "spending",
                "measure",
                "value",
                "std_error",
                "percent_of_spending",
                "percent_std_error");
        incidence
                .groups()
                .forEach(group -> group.amounts().forEach((measure, amount) -> {
                    Estimate percent = requireNonNull(group.percents().get(measure));
                    groups.row()
                            .text(group.by(), group.label())
                            .number(group.households(), group.spending())
                            .text(key(measure))
                            .number(amount.value(), amount.standardError(), percent.value(), percent.standardError());
                }));
        DataTable paths = ScenarioData.paths();
        DataTable revenue = ScenarioData.revenue();
        Function<Incidence.Change, double[]> sums =
                change -> DoubleStream.of(change.before(), change.after(), change.after() - change.before())
                        .map(mean -> incidence.weight() * mean)
                        .toArray();
        for (Incidence.Good good : incidence.goods()) {
            paths.row()
                    .text("", good.name(), "volume")
                    .number(sums.apply(good.volume()))
                    .number(good.volume().percent());
            paths.row()
                    .text("", good.name(), "value")
                    .number(sums.apply(good.value()))
                    .number(good.value().percent());
            if (good.tax().before() != 0 || good.tax().after() != 0) {
                revenue.row().text("", good.name()).number(sums.apply(good.tax()));
            }
        }
        DataTable rows = new DataTable(
                "household_rows",
                Stream.concat(
                                Stream.of("line", "spending"),
                                incidence.measures().stream().map(IncidenceData::key))
                        .toArray(String[]::new));
        incidence
                .households()
                .forEach(one -> rows.row()
                        .number(one.line(), one.spending())
                        .number(incidence.measures().stream()
                                .mapToDouble(measure -> one.measures()[measure.position()])
                                .toArray()));
        return Stream.of(groups, paths, revenue, rows)
                .filter(table -> !table.isEmpty())
                .toList();
    }

    private static String key(Welfare.Measure measure) {
        return measure.name().toLowerCase(Locale.ROOT);
    }
}
