package dev.engel.reports.internal.section;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StageQuantities;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.workflow.internal.MainElasticities;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be shown of a fit at once, before any test or simulation. */
public final class Glance {
    private Glance() {}

    /** The main elasticities, beside those of any pinned fit. */
    public static List<Element> main(FitResult fit, MainElasticities own, Optional<MainElasticities> pinned) {
        return ElasticityCharts.sideBySide(
                        pinned.isPresent() ? List.of("Pinned", "Now") : List.of("Now"),
                        Stream.concat(pinned.stream(), Stream.of(own)).toList(),
                        ElasticityCharts.withinStages(fit))
                .stream()
                .<Element>map(chart -> chart)
                .toList();
    }

    /** The estimates of each stage from the top, and then of the other equations. */
    public static List<ReportSection> groups(FitResult fit) {
        return fit.equationSystem().groups().stream()
                .sorted(Comparator.comparingInt(
                        group -> group instanceof WrittenStage ? fit.tree().depth(group.name()) : Integer.MAX_VALUE))
                .map(group -> {
                    List<Element> body = new ArrayList<>();
                    List<DisplayTable> tables = FitReport.coefficients(fit, group);
                    List<Element> wide = tables.stream()
                            .filter(table ->
                                    table.rows().size() > 1 && table.caption().endsWith("[row, column]"))
                            .<Element>map(table -> table)
                            .toList();
                    tables.stream().filter(table -> !wide.contains(table)).forEach(body::add);
                    if (group instanceof WrittenStage stage) {
                        body.add(0, Element.explanation(stage.description() + "."));
                        if (fit.equationSystem().stages().size() > 1) {
                            ElasticityCharts.ofStage(
                                            stage.spec(),
                                            List.of("Now"),
                                            List.of(new StageQuantities(
                                                            stage, fit.steps(stage.name()), fit.history(), false)
                                                    .estimates()),
                                            "With this stage's own spending given, in the last fitted year.")
                                    .ifPresent(body::add);
                        }
                    }
                    if (!wide.isEmpty()) {
                        body.add(new Element.Folded("Coefficients for each pair of goods", wide));
                    }
                    return new ReportSection((group instanceof WrittenStage ? "Stage " : "") + group.name(), body);
                })
                .toList();
    }
}
