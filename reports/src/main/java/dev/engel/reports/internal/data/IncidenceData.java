package dev.engel.reports.internal.data;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.internal.document.DataTable;
import java.util.function.BiFunction;
import dev.engel.simulation.internal.scenario.Welfare;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.incidence.Incidence;
import java.util.stream.Stream;
import java.util.List;
import java.util.Locale;

/** The tables of a scenario on households. Purchases and revenue are sums with the survey's weights. */
public final class IncidenceData {
    private IncidenceData() {}

    public static List<DataTable> of(Incidence incidence) {
        DataTable groups = new DataTable("incidence", "by", "group", "households", "spending", "measure", "value", "std_error", "percent_of_spending", "percent_std_error");
        incidence.groups().forEach(group -> group.amounts().forEach((measure, amount) -> {
            Estimate percent = requireNonNull(group.percents().get(measure));
            groups.row().text(group.by(), group.label()).number(group.households(), group.spending()).text(key(measure)).number(amount.value(), amount.standardError(), percent.value(), percent.standardError());
        }));
        DataTable paths = ScenarioData.paths();
        DataTable revenue = ScenarioData.revenue();
        BiFunction<DataTable, Incidence.Change, DataTable> sums = (table, change) -> table.number(incidence.weight() * change.before(), incidence.weight() * change.after(), incidence.weight() * (change.after() - change.before()));
        for (Incidence.Good good : incidence.goods()) {
            sums.apply(paths.row().text("", good.name(), "volume"), good.volume()).number(good.volume().percent());
            sums.apply(paths.row().text("", good.name(), "value"), good.value()).number(good.value().percent());
            if (good.tax().before() != 0 || good.tax().after() != 0) {
                sums.apply(revenue.row().text("", good.name()), good.tax());
            }
        }
        DataTable rows = new DataTable("household_rows", Stream.concat(Stream.of("line", "spending"), incidence.measures().stream().map(IncidenceData::key)).toArray(String[]::new));
        incidence.households().forEach(one -> rows.row().number(one.line(), one.spending()).number(incidence.measures().stream().mapToDouble(measure -> one.measures()[measure.ordinal()]).toArray()));
        return Stream.of(groups, paths, revenue, rows).filter(table -> !table.isEmpty()).toList();
    }

    private static String key(Welfare.Measure measure) {
        return measure.name().toLowerCase(Locale.ROOT);
    }
}
