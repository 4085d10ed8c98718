package dev.engel.reports;

import dev.engel.InputException;
import dev.engel.estimation.internal.stored.FitWriter;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Keyword;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.export.Export;
import dev.engel.reports.internal.export.Format;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Layout;
import dev.engel.reports.internal.render.HtmlPage;
import dev.engel.reports.internal.render.Workbook;
import dev.engel.reports.internal.section.BacktestReport;
import dev.engel.reports.internal.section.ComparisonReport;
import dev.engel.reports.internal.section.DataReport;
import dev.engel.reports.internal.section.FitReport;
import dev.engel.reports.internal.section.IncidenceReport;
import dev.engel.reports.internal.section.ScenarioReport;
import dev.engel.workflow.internal.Backtests;
import dev.engel.workflow.internal.Comparison;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.IncidenceResults;
import dev.engel.workflow.internal.JobOutput;
import dev.engel.workflow.internal.ScenarioResults;
import dev.engel.workflow.internal.Update;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a job's output becomes.
 *
 * @param delivery makes the files when they are wanted
 */
record Rendition(
        List<Element> summary, List<Element> brief, Supplier<List<DataTable>> tables, Supplier<Delivery> delivery) {
    Rendition(List<Element> summary, Supplier<List<DataTable>> tables, Supplier<Delivery> delivery) {
        this(summary, summary, tables, delivery);
    }

    static Rendition of(JobOutput output) {
        if (output instanceof FitResults results) {
            return of(
                    FitReport.of(results),
                    files -> Delivery.ofFit(files.add(
                                    Layout.FIT,
                                    out -> FitWriter.write(
                                            results.fit(), new OutputStreamWriter(out, StandardCharsets.UTF_8))))
                            .withFailure(Finding.anyFailure(results.findings())));
        }
        if (output instanceof Comparison comparison) {
            return of(
                    ComparisonReport.of(comparison),
                    files -> Delivery.ofComparison(files)
                            .withFailure(Finding.anyFailure(comparison.findings()))
                            .withBootstrap(comparison.results().stream()
                                    .flatMap(one -> one.analysis().tests().stream())
                                    .anyMatch(test -> test.bootstrap().isPresent())));
        }
        if (output instanceof Update update) {
            List<Element> news = update.news().stream().map(Element::text).toList();
            Optional<Rendition> compared = update.comparison()
                    .map(comparison -> of(
                            ComparisonReport.of(comparison),
                            files -> Delivery.ofComparison("update-" + update.date(), files)));
            return compared.map(one -> new Rendition(
                            Stream.concat(news.stream(), one.summary.stream()).toList(), one.tables, one.delivery))
                    .orElse(new Rendition(news, List::of, () -> Delivery.ofUserFiles(new FileSet())));
        }
        if (output instanceof Backtests tests) {
            return of(
                    BacktestReport.of(tests),
                    files -> Delivery.ofBacktest(files).withFailure(Finding.anyFailure(tests.findings())));
        }
        if (output instanceof ScenarioResults results) {
            return of(ScenarioReport.of(results), files -> Delivery.ofScenario(results.name(), files));
        }
        if (output instanceof IncidenceResults results) {
            return of(IncidenceReport.of(results), files -> Delivery.ofScenario(results.name(), files));
        }
        if (output instanceof JobOutput.DataView view) {
            Supplier<DataTable> plain = () -> DataReport.plain(view.plain());
            return new Rendition(
                    DataReport.summary(view),
                    () -> List.of(plain.get()),
                    () -> Delivery.ofData(plain.get().addTo(new FileSet())));
        }
        if (output instanceof JobOutput.UserFiles texts) {
            FileSet files = new FileSet();
            texts.files().forEach(files::add);
            return new Rendition(
                    texts.files().values().stream()
                            .<Element>map(Element.Listing::new)
                            .toList(),
                    List::of,
                    () -> Delivery.ofUserFiles(files));
        }
        throw new InputException(
                "The result of Workflow.solve has no report of its own. Give it to Report.export, with a format.");
    }

    static Rendition of(JobOutput.Solved solved, ExportFormat format, Export.Contents contents) {
        Export export = Export.of(solved, Format.valueOf(format.name()), contents);
        return new Rendition(
                List.of(Element.text(export.summary())),
                export::tables,
                () -> Delivery.ofExport(Keyword.of(format), export.files()));
    }

    /** A document with a page also has a workbook, which is made while the charts are drawn. */
    private static Rendition of(Document document, Function<FileSet, Delivery> kind) {
        return new Rendition(document.summary(), document.brief(), document::tables, () -> {
            FileSet files = new FileSet();
            document.tables().forEach(table -> table.addTo(files));
            document.page()
                    .ifPresent(page ->
                            HtmlPage.render(page.get(), files.add(Workbook.NAME, Workbook.start(document.tables()))));
            return kind.apply(files);
        });
    }
}
