package dev.engel.workbench.internal;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Faults;
import dev.engel.internal.document.Section;
import dev.engel.internal.document.TomlText;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.Labels;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.reports.ExportFormat;
import dev.engel.reports.Report;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Layout;
import dev.engel.reports.internal.render.HtmlPage;
import dev.engel.reports.internal.section.BacktestReport;
import dev.engel.reports.internal.section.ComparisonReport;
import dev.engel.reports.internal.section.ElasticityCharts;
import dev.engel.reports.internal.section.Glance;
import dev.engel.reports.internal.section.IncidenceReport;
import dev.engel.reports.internal.section.ScenarioReport;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.workflow.Request;
import dev.engel.workflow.Workflow;
import dev.engel.workflow.internal.Backtests;
import dev.engel.workflow.internal.Comparison;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.IncidenceResults;
import dev.engel.workflow.internal.JobOutput;
import dev.engel.workflow.internal.ScenarioResults;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The calls that fit a model and show what follows from the fit. Each is a job of the workflow, shown by the report's sections. */
final class Results {
    private static final String PINNED = "Pinned";
    private static final String NOW = "Now";
    private static final int SCENARIO_YEARS = 10;

    /** The reports whose sections are drawn when they are opened. */
    enum Of {
        RUN,
        COMPARISON
    }

    /** What the slider moves. */
    enum Shock {
        PRICE,
        TAX
    }

    private final Workflow workflow;
    private final Question question;
    private final Trial trial;
    private final Optional<Trial> pinned;
    private final Labels labels;

    Results(Workflow workflow, Trials trials, Path file, Question question) {
        this.workflow = workflow;
        this.question = question;
        trial = trials.of(file, question.text("text"));
        labels = trial.fit().model().labels();
        try {
            pinned = Optional.of(question.text("pinned"))
                    .filter(text -> !text.isEmpty())
                    .map(text -> trials.of(file, text));
        } catch (EngelException failure) {
            throw new InputException("The pinned model no longer has a fit, so unpin it. " + failure.getMessage());
        }
    }

    private String html(List<? extends Element> elements) {
        return HtmlPage.fragment(elements, labels);
    }

    private Stream<Answer> drawn(Stream<ReportSection> sections) {
        return sections.map(
                section -> new Answer().with("heading", section.heading()).with("html", html(section.body())));
    }

    private String main() {
        return html(Glance.main(trial.fit(), trial.main(), pinned.map(Trial::main)));
    }

    /** The elasticities and the coefficients, which come first. */
    Answer fit() {
        FitResult fit = trial.fit();
        Section keys = new Section(fit.model().resolved(), new Faults(""));
        return new Answer()
                .with("title", fit.model().title())
                .with("scope", FitTables.scope(fit))
                .withTexts("priced", priced())
                .with("main", main())
                .withAll("groups", drawn(Glance.groups(fit).stream()))
                .withAll(
                        "stages",
                        fit.tree().leavesUp().stream()
                                .map(stage ->
                                        new Answer().with("name", stage.name()).withTexts("goods", stage.goods())))
                .withAll(
                        "imposed",
                        fit.equationSystem().groups().stream()
                                .map(group ->
                                        ModelDefinition.tableOf(fit.model().resolved(), group.name()))
                                .flatMap(table -> Stream.of("restrict", "prior")
                                        .flatMap(key -> (table.size() == 1
                                                        ? keys.section(table.get(0))
                                                        : keys.section(table.get(0))
                                                                .section(table.get(1)))
                                                .parsedList(key, String::strip).stream()
                                                        .map(text -> new Answer()
                                                                .withTexts("table", table)
                                                                .with("key", key)
                                                                .with("value", text)))))
                .withTexts(
                        "names",
                        Stream.concat(
                                        StepFit.estimates(fit.steps()).keySet().stream(),
                                        ElasticityCharts.withinStages(fit).keySet().stream())
                                .map(Parameter::written)
                                .distinct()
                                .toList());
    }

    /** The verdict, the comparison with the pinned fit, and the headings of all else. */
    Answer details() {
        Document.Page page = trial.page(workflow);
        FitResults results = (FitResults) trial.run(workflow).output();
        Optional<Document.Page> compared = comparison();
        return new Answer()
                .with(
                        "verdict",
                        html(page.sections().get(0).body().stream()
                                .filter(Element.Judgement.class::isInstance)
                                .toList()))
                .with("main", main())
                .withTexts("sections", headings(page))
                .withTexts("compared", compared.map(Results::headings).orElse(List.of()))
                .with(
                        "comparison",
                        compared.map(one -> html(one.sections().get(0).body().stream()
                                        .filter(element ->
                                                !(element instanceof DotChart || element instanceof Element.Findings))
                                        .toList()))
                                .orElse(""))
                .withTexts(
                        "inputs",
                        results.elasticities().map(ElasticityTable::inputs).orElse(List.of()))
                .withAll(
                        "warnings",
                        results.findings().stream()
                                .filter(finding -> finding.unsoundStage().isPresent())
                                .map(finding -> new Answer()
                                        .with(
                                                "line",
                                                results.tree()
                                                        .stage(finding.unsoundStage()
                                                                .orElseThrow())
                                                        .line())
                                        .with("message", finding.message())));
    }

    private static List<String> headings(Document.Page page) {
        return page.sections().stream().skip(1).map(ReportSection::heading).toList();
    }

    private List<Request> both() {
        return Stream.concat(pinned.map(one -> one.request(PINNED)).stream(), Stream.of(trial.request(NOW)))
                .toList();
    }

    private Optional<Document.Page> comparison() {
        return pinned.map(
                one -> ComparisonReport.of((Comparison) workflow.compare(both()).output())
                        .page()
                        .orElseThrow()
                        .get());
    }

    Answer section() {
        Optional<Document.Page> page =
                question.choice("of", Of.values()) == Of.RUN ? Optional.of(trial.page(workflow)) : comparison();
        return new Answer()
                .withAll(
                        "sections",
                        drawn(page.stream()
                                .flatMap(one -> one.sections().stream())
                                .filter(section -> question.texts("headings").contains(section.heading()))));
    }

    /** With no fans, so that it follows the slider. */
    Answer scenario() {
        String subject = question.text("subject");
        String amount = Double.toString(question.number("amount"));
        TomlText text = new TomlText();
        if (trial.fit().isDated()) {
            Span sample = trial.fit().sample();
            text.set(
                            "span",
                            new Span(
                                            sample.last().plus(1),
                                            sample.last()
                                                    .plus(SCENARIO_YEARS
                                                            * sample.frequency().periodsPerYear()))
                                    .toString())
                    .line("");
        }
        text.line("[[shock]]");
        if (question.choice("shock", Shock.values()) == Shock.TAX) {
            text.set("tax", subject).line("rate = " + amount);
        } else {
            text.set("input", priced().contains(subject) ? subject + "_price" : subject)
                    .line("percent = " + amount);
        }
        JobOutput output = workflow.simulate(
                        trial.request(NOW).withFanDraws(0), text.toString(), Path.of("scenario.toml"))
                .output();
        List<ReportSection> sections = (output instanceof IncidenceResults onHouseholds
                        ? IncidenceReport.of(onHouseholds)
                        : ScenarioReport.of((ScenarioResults) output))
                .page()
                .orElseThrow()
                .get()
                .sections();
        // What moves with the slider comes first, and the assumptions last.
        return new Answer()
                .with("text", text.toString())
                .withAll(
                        "sections",
                        drawn(Stream.concat(
                                        sections.stream().skip(1),
                                        sections.stream().limit(1))
                                .map(section -> new ReportSection(
                                        section.heading(),
                                        section.body().stream()
                                                .sorted(Comparator.comparing(
                                                        element -> !(element instanceof Element.Charts)))
                                                .toList()))));
    }

    Answer backtest() {
        return new Answer()
                .withAll(
                        "sections",
                        drawn(BacktestReport.of(
                                (Backtests) workflow.backtest(both()).output())
                                .page()
                                .orElseThrow()
                                .get()
                                .sections()
                                .stream()));
    }

    Answer bootstrap() {
        trial.bootstrap(workflow, (int) question.number("draws"));
        List<ReportSection> sections = trial.page(workflow).sections();
        FitResults results = (FitResults) trial.run(workflow).output();
        return new Answer()
                .withAll(
                        "sections",
                        drawn(Stream.of(
                                new ReportSection(
                                        "Elasticities", Glance.main(trial.fit(), trial.main(), Optional.empty())),
                                results.analysis().bootstrap().isPresent()
                                        ? sections.get(sections.size() - 1)
                                        : sections.get(1))));
    }

    /** The report as one page, or else a zip of all the results or of an export. */
    byte[] download() {
        String what = question.text("what");
        Map<String, FileSet.Content> files = (what.equals("report") || what.equals("results")
                        ? Report.of(trial.run(workflow))
                        : Report.export(
                                workflow.solve(trial.request(NOW)), question.choice("what", ExportFormat.values())))
                .files();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            if (what.equals("report")) {
                Objects.requireNonNull(files.get(Layout.REPORT)).writeTo(bytes);
                return bytes.toByteArray();
            }
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                for (Map.Entry<String, FileSet.Content> file : files.entrySet()) {
                    zip.putNextEntry(new ZipEntry(file.getKey()));
                    file.getValue().writeTo(zip);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The goods that have a price of their own. */
    private List<String> priced() {
        return trial.fit()
                .householdSystem()
                .map(system -> system.keys().goodNames())
                .orElseGet(trial.fit().tree()::leaves);
    }
}
