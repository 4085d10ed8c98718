package dev.engel.estimation.internal.stored;

import dev.engel.datasets.internal.Faults;
import dev.engel.datasets.internal.document.Json;
import dev.engel.datasets.internal.document.Node;
import dev.engel.estimation.internal.household.CurveNames;
import dev.engel.estimation.internal.household.EngelCurve;
import dev.engel.estimation.internal.household.Figure;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.household.Quantity;
import dev.engel.estimation.internal.household.SurveyTest;
import dev.engel.model.internal.document.Keyword;
import dev.engel.model.internal.document.Section;
import dev.engel.model.internal.form.Finding;
import dev.engel.model.internal.household.HouseholdFile;
import dev.engel.model.internal.household.HouseholdModel;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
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
        Node.Table document = FitWriter.heading(fit.model().resolved())
                .with(
                        "survey",
                        empty().with("source", text(coverage.source()))
                                .with("hash", text(coverage.hash()))
                                .with("households", number(coverage.households()))
                                .with("mean_total", number(coverage.meanTotal()))
                                .with("characteristics", items(coverage.characteristics(), StoredHouseholds::text))
                                .with("group_totals", new Node.Numbers(coverage.groupTotals(), 0)))
                .with(
                        "coefficients",
                        table(fit.coefficients().entrySet(), Map.Entry::getKey, entry -> node(entry.getValue())))
                .with("goods", table(fit.curves(), EngelCurve::good, StoredHouseholds::node))
                .with("tests", items(fit.tests(), StoredHouseholds::node))
                .with(
                        "findings",
                        items(
                                fit.findings(),
                                one -> empty().with("severity", text(Keyword.of(one.severity())))
                                        .with("message", text(one.message()))));
        Json.write(
                fit.maximum()
                        .map(top -> document.with(
                                "maximum",
                                empty().with("log_likelihood", number(top.logLikelihood()))
                                        .with("free_parameters", number(top.freeParameters()))
                                        .with("iterations", number(top.iterations()))))
                        .orElse(document),
                out);
    }

    private static Node node(EngelCurve curve) {
        return table(curve.quantities().keySet(), Quantity::key, quantity -> node(curve.get(quantity)))
                .with("mean", number(curve.mean()))
                .with("zeros", number(curve.zeros()))
                .with("group_means", new Node.Numbers(curve.groupMeans(), 0));
    }

    private static Node node(Figure figure) {
        return empty().with("estimate", number(figure.value())).with("std_error", number(figure.standardError()));
    }

    private static Node node(SurveyTest test) {
        Node.Table table = empty().with("test", text(test.kind().key()))
                .with("subject", text(test.subject()))
                .with("statistic", number(test.statistic()))
                .with("df", number(test.df()));
        return test.denominatorDf()
                .map(df -> table.with("denominator_df", number(df)))
                .orElse(table);
    }

    private static Node.Table empty() {
        return new Node.Table(Map.of(), 0);
    }

    private static Node text(String value) {
        return new Node.Text(value, 0);
    }

    private static Node number(double value) {
        return new Node.Numeric(value, 0);
    }

    private static <T> Node items(List<T> values, Function<T, Node> node) {
        return new Node.Items(values.stream().map(node).toList(), 0);
    }

    private static <T> Node.Table table(Collection<T> values, Function<T, String> key, Function<T, Node> node) {
        Map<String, Node> entries = new LinkedHashMap<>();
        values.forEach(value -> entries.put(key.apply(value), node.apply(value)));
        return new Node.Table(entries, 0);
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

    private SurveyTest test(Section section) {
        return new SurveyTest(
                section.keyword("test", SurveyTest.Kind.values()).orElseThrow(() -> reader.damaged(section, "test")),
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
