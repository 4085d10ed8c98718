package dev.engel.estimation.internal.stored;

import dev.engel.estimation.internal.household.CurveNames;
import dev.engel.estimation.internal.household.EngelCurve;
import dev.engel.estimation.internal.household.Figure;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.household.Quantity;
import dev.engel.estimation.internal.household.SurveyStatistic;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.household.HouseholdFile;
import dev.engel.model.internal.household.HouseholdModel;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A household fit in {@code fit.json}. Surveys are confidential, so it has results and a hash of the data, but no rows. */
public final class StoredHouseholds {
    private final FitReader reader;

    private StoredHouseholds(FitReader reader) {
        this.reader = reader;
    }

    public static void write(HouseholdFit fit, Writer out) throws IOException {
        HouseholdFit.Coverage coverage = fit.coverage();
        Entries coefficients = new Entries();
        fit.coefficients().forEach((name, figure) -> coefficients.put(name, node(figure)));
        Entries goods = new Entries();
        fit.curves().forEach(curve -> goods.put(curve.good(), node(curve)));
        Entries document = FitWriter.heading(fit.model().resolved())
                .put(
                        "survey",
                        new Entries()
                                .text("source", coverage.source())
                                .text("hash", coverage.hash())
                                .number("households", coverage.households())
                                .number("mean_total", coverage.meanTotal())
                                .texts("characteristics", coverage.characteristics())
                                .numbers("group_totals", coverage.groupTotals())
                                .table())
                .put("coefficients", coefficients.table())
                .put("goods", goods.table())
                .items("tests", fit.tests(), StoredHouseholds::node)
                .items(
                        "findings",
                        fit.findings(),
                        one -> new Entries()
                                .text("severity", Keyword.of(one.severity()))
                                .text("message", one.message())
                                .table());
        fit.maximum()
                .ifPresent(top -> document.put(
                        "maximum",
                        new Entries()
                                .number("log_likelihood", top.logLikelihood())
                                .number("free_parameters", top.freeParameters())
                                .number("iterations", top.iterations())
                                .table()));
        Json.write(document.table(), out);
    }

    private static Node node(EngelCurve curve) {
        Entries entries = new Entries();
        curve.quantities().forEach((quantity, figure) -> entries.put(quantity.key(), node(figure)));
        return entries.number("mean", curve.mean())
                .number("zeros", curve.zeros())
                .numbers("group_means", curve.groupMeans())
                .table();
    }

    private static Node node(Figure figure) {
        return new Entries()
                .number("estimate", figure.value())
                .number("std_error", figure.standardError())
                .table();
    }

    private static Node node(SurveyStatistic test) {
        Entries entries = new Entries()
                .text("test", test.kind().key())
                .text("subject", test.subject())
                .number("statistic", test.statistic())
                .number("df", test.df());
        test.denominatorDf().ifPresent(df -> entries.number("denominator_df", df));
        return entries.table();
    }

    public static boolean isIn(Node.Table document) {
        return document.entries().get("model") instanceof Node.Table model && HouseholdFile.isIn(model);
    }

    public static HouseholdFit read(Node.Table document, Path file) {
        Faults faults = new Faults(file.toString());
        Section top = new Section(document, faults);
        FitReader reader = new FitReader(faults);
        HouseholdFit fit = new StoredHouseholds(reader).fit(HouseholdFile.read(reader.model(document, top), file), top);
        faults.throwIfAny();
        return fit;
    }

    private HouseholdFit fit(HouseholdModel model, Section top) {
        Section survey = top.section("survey");
        HouseholdFit.Coverage coverage = new HouseholdFit.Coverage(
                words(survey, "source"),
                words(survey, "hash"),
                reader.count(survey, "households"),
                value(survey, "mean_total"),
                survey.parsedList("characteristics", name -> name),
                survey.numbers("group_totals"));
        if (coverage.groupTotals().length == 0
                || !Arrays.stream(coverage.groupTotals()).allMatch(Double::isFinite)) {
            throw reader.damaged(survey, "group_totals");
        }
        Section coefficients = top.section("coefficients");
        Function<List<String>, List<Figure>> figures = names ->
                names.stream().map(name -> figure(coefficients, name, false)).toList();
        Section goods = top.section("goods");
        List<EngelCurve> curves = model.goodNames().stream()
                .map(good -> {
                    Section one = goods.section(good);
                    Map<Quantity, Figure> quantities = new EnumMap<>(Quantity.class);
                    Quantity.of(model)
                            .forEach(quantity ->
                                    quantities.put(quantity, figure(one, quantity.key(), quantity.isVariation())));
                    return new EngelCurve(
                            good,
                            value(one, "mean"),
                            value(one, "zeros"),
                            figures.apply(CurveNames.of(model, coverage.characteristics(), good)),
                            quantities,
                            reader.numbers(one, "group_means", coverage.groupTotals().length));
                })
                .toList();
        Section maximum = top.section("maximum");
        Stream.of("tests", "findings").filter(key -> !top.has(key)).forEach(key -> {
            throw reader.damaged(top, key);
        });
        HouseholdFit fit = new HouseholdFit(
                model,
                coverage,
                curves,
                figures.apply(CurveNames.latent(model, coverage.characteristics())),
                model.panel()
                        .map(panel -> new HouseholdFit.Maximum(
                                value(maximum, "log_likelihood"),
                                reader.count(maximum, "free_parameters"),
                                reader.count(maximum, "iterations"))),
                top.sections("tests").stream().map(this::test).toList(),
                top.sections("findings").stream()
                        .map(one -> new Finding(
                                one.choice("severity", List.of(Finding.Severity.WARNING, Finding.Severity.NOTE)),
                                words(one, "message")))
                        .toList());
        if (fit.coefficients().size() != coefficients.keys().size()) {
            throw reader.damaged(top, "coefficients");
        }
        return fit;
    }

    private SurveyStatistic test(Section section) {
        return new SurveyStatistic(
                section.keyword("test", SurveyStatistic.Kind.values())
                        .orElseThrow(() -> reader.damaged(section, "test")),
                words(section, "subject"),
                section.number("statistic").orElse(Double.NaN),
                reader.count(section, "df"),
                section.integer("denominator_df", 1, Integer.MAX_VALUE));
    }

    private Figure figure(Section parent, String key, boolean mayBeUndefined) {
        Section section = parent.section(key);
        if (!parent.has(key) || !(mayBeUndefined || (section.has("estimate") && section.has("std_error")))) {
            throw reader.damaged(parent, key);
        }
        return new Figure(
                section.number("estimate").orElse(Double.NaN),
                section.number("std_error").orElse(Double.NaN));
    }

    private double value(Section section, String key) {
        return section.number(key).orElseThrow(() -> reader.damaged(section, key));
    }

    private String words(Section section, String key) {
        return section.text(key).orElseThrow(() -> reader.damaged(section, key));
    }
}
