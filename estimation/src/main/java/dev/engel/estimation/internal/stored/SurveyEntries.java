package dev.engel.estimation.internal.stored;

import dev.engel.datasets.Frequency;
import dev.engel.estimation.internal.household.SurveyStatistic;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.household.SystemSummary;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.step.DataShape;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The summary of a survey, which a stored fit has in place of the data. */
final class SurveyEntries {
    /** More than any file of households that Engel reads. */
    private static final int MAX_HOUSEHOLDS = 50_000_000;

    private SurveyEntries() {}

    static Node.Table write(SurveySummary survey, DataShape shape) {
        Entries goods = new Entries();
        survey.goods()
                .forEach(good -> goods.put(
                        good.name(),
                        new Entries()
                                .number("mean", good.mean())
                                .number("zeros", good.zeros())
                                .numbers("group_means", good.groupMeans())
                                .table()));
        Entries entries = new Entries();
        shape.censoring()
                .ifPresent(censoring ->
                        entries.texts("censored", censoring.goods()).text("residual", censoring.residual()));
        survey.system()
                .ifPresent(system -> entries.number("regular", system.regular())
                        .items(
                                "averaged",
                                system.averaged(),
                                group -> estimates(group.elasticities().values())
                                        .text("by", group.by())
                                        .text("group", group.group())
                                        .number("households", group.households())
                                        .table())
                        .items(
                                "curves",
                                system.curves(),
                                curve -> estimates(curve).table()));
        return entries.text("source", survey.source())
                .text("hash", survey.hash())
                .number("households", survey.households())
                .number("mean_total", survey.meanTotal())
                .texts("characteristics", shape.characteristics())
                .numbers("group_totals", survey.groupTotals())
                .put("goods", goods.table())
                .items("tests", survey.tests(), SurveyEntries::write)
                .items(
                        "findings",
                        survey.findings(),
                        one -> new Entries()
                                .text("severity", Keyword.of(one.severity()))
                                .text("message", one.message())
                                .table())
                .table();
    }

    private static Entries estimates(Collection<Estimate> estimates) {
        return new Entries()
                .numbers(
                        "values",
                        estimates.stream().mapToDouble(Estimate::value).toArray())
                .numbers(
                        "std_errors",
                        estimates.stream().mapToDouble(Estimate::standardError).toArray());
    }

    private static List<Estimate> estimates(Section section, int count, StoredValues values) {
        double[] estimates = values.numbers(section, "values", count);
        double[] errors = values.numbers(section, "std_errors", count);
        return IntStream.range(0, count)
                .mapToObj(k -> new Estimate(estimates[k], errors[k], Estimate.Status.DERIVED))
                .toList();
    }

    private static SystemSummary system(Section survey, HouseholdSystem system, int deciles, StoredValues values) {
        List<Parameter> names = system.quantities(system.step());
        if (survey.sections("averaged").isEmpty()
                || survey.sections("curves").size() != system.goods().size()) {
            throw values.damaged(survey, "averaged");
        }
        return new SystemSummary(
                values.number(survey, "regular"),
                survey.sections("averaged").stream()
                        .map(group -> {
                            Map<Parameter, Estimate> elasticities = new LinkedHashMap<>();
                            estimates(group, names.size(), values)
                                    .forEach(estimate -> elasticities.put(names.get(elasticities.size()), estimate));
                            return new SystemSummary.Averaged(
                                    values.text(group, "by"),
                                    values.text(group, "group"),
                                    values.count(group, "households"),
                                    elasticities);
                        })
                        .toList(),
                survey.sections("curves").stream()
                        .map(curve -> estimates(curve, deciles, values))
                        .toList());
    }

    private static Node write(SurveyStatistic test) {
        Entries entries = new Entries()
                .text("test", test.kind().key())
                .text("subject", test.subject())
                .number("statistic", test.statistic())
                .number("df", test.df());
        test.denominatorDf().ifPresent(df -> entries.number("denominator_df", df));
        return entries.table();
    }

    static DataShape shape(Section survey) {
        return new DataShape(
                Frequency.ANNUAL,
                survey.parsedList("characteristics", name -> name),
                survey.text("residual")
                        .map(residual ->
                                new DataShape.Censoring(survey.parsedList("censored", name -> name), residual)));
    }

    static SurveySummary read(Section survey, ModelDefinition model, StoredValues values) {
        Households keys = model.households().orElseThrow();
        double[] totals = survey.numbers("group_totals");
        if (totals.length == 0 || !Arrays.stream(totals).allMatch(Double::isFinite)) {
            throw values.damaged(survey, "group_totals");
        }
        for (String key : List.of("tests", "findings")) {
            if (!survey.has(key)) {
                throw values.damaged(survey, key);
            }
        }
        Section goods = survey.section("goods");
        return new SurveySummary(
                values.text(survey, "source"),
                values.text(survey, "hash"),
                survey.integer("households", 1, MAX_HOUSEHOLDS).orElseThrow(() -> values.damaged(survey, "households")),
                values.number(survey, "mean_total"),
                totals,
                keys.goodNames().stream()
                        .map(good -> {
                            Section one = goods.section(good);
                            return new SurveySummary.Good(
                                    good,
                                    values.number(one, "mean"),
                                    values.number(one, "zeros"),
                                    values.numbers(one, "group_means", totals.length));
                        })
                        .toList(),
                survey.sections("tests").stream()
                        .map(one -> new SurveyStatistic(
                                one.keyword("test", SurveyStatistic.Kind.values())
                                        .orElseThrow(() -> values.damaged(one, "test")),
                                values.text(one, "subject"),
                                one.number("statistic").orElse(Double.NaN),
                                values.count(one, "df"),
                                one.integer("denominator_df", 1, Integer.MAX_VALUE)))
                        .toList(),
                survey.sections("findings").stream()
                        .map(one -> new Finding(
                                one.choice("severity", List.of(Finding.Severity.WARNING, Finding.Severity.NOTE)),
                                values.text(one, "message")))
                        .toList(),
                keys.system()
                        .map(any -> system(
                                survey,
                                EquationSystem.of(model, shape(survey))
                                        .groups(HouseholdSystem.class)
                                        .get(0),
                                totals.length,
                                values)));
    }
}
