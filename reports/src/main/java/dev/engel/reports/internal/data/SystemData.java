package dev.engel.reports.internal.data;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.household.HouseholdGroup;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.household.SystemSummary;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that only a household demand system has, and its elasticities. */
record SystemData(HouseholdSystem system, StepFit step, SurveySummary survey) {
    /** Takes any bootstrap intervals. */
    List<DataTable> all(Map<Parameter, Interval> intervals) {
        SystemSummary summary = survey.system().orElseThrow();
        DataTable elasticities = StandardTable.ELASTICITIES.empty();
        DataTable goods = SurveyData.goods();
        DataTable curves = new DataTable("engel_curves", "good", "group", "total", "observed", "fitted", "std_error");
        for (SurveySummary.Good good : survey.goods()) {
            SurveyData.addObserved(goods, good, "budget_share");
            BiConsumer<String, Parameter> add = (shock, name) -> SurveyData.addElasticity(
                    elasticities.row().text(good.name(), shock),
                    requireNonNull(step.quantities().get(name)),
                    Optional.ofNullable(intervals.get(name)));
            survey.goods()
                    .forEach(other -> add.accept(
                            other.name(), HouseholdSystem.Response.MARSHALLIAN.of(good.name(), other.name())));
            add.accept(ElasticityTable.TOTAL, HouseholdSystem.Response.ENGEL.of(good.name()));
            List<Estimate> curve = summary.curves().get(survey.goods().indexOf(good));
            IntStream.range(0, curve.size())
                    .forEach(k -> curves.row()
                            .text(good.name())
                            .number(
                                    k + 1,
                                    survey.groupTotals()[k],
                                    good.groupMeans()[k],
                                    curve.get(k).value(),
                                    curve.get(k).standardError()));
        }
        goods.row().text("", "regular").number(summary.regular(), Double.NaN).text("");
        DataTable all = new DataTable(
                "household_elasticities", "by", "group", "households", "kind", "good", "cause", "value", "std_error");
        Stream.concat(
                        Stream.of(new SystemSummary.Averaged(
                                "at the means", HouseholdGroup.ALL, survey.households(), step.quantities())),
                        summary.averaged().stream())
                .forEach(group -> system.quantities(system.step()).forEach(name -> {
                    Estimate one = requireNonNull(group.elasticities().get(name));
                    all.row()
                            .text(group.by(), group.group())
                            .number(group.households())
                            .text(
                                    name.family(),
                                    name.indices().get(0),
                                    name.indices().size() == 1
                                            ? ElasticityTable.TOTAL
                                            : name.indices().get(1))
                            .number(one.value(), one.standardError());
                }));
        return List.of(elasticities, goods, curves, all);
    }
}
