package dev.engel.reports.internal.section;

import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The answer of a run: whether the model is fit to use, and what it says. */
public record Overview(Verdict verdict, Optional<DotChart> elasticities) {
    /** More goods than this do not fit on a screen. */
    private static final int MAX_GOODS = 24;

    public static Overview of(FitResults results) {
        return new Overview(
                Verdict.of(results),
                ElasticityCharts.sideBySide(List.of("Estimate"), List.of(results.main()), Map.of()));
    }

    public List<Element> elements() {
        return Stream.concat(
                        Stream.of(new Element.Judgement(verdict)),
                        elasticities.stream()
                                .map(chart -> chart.goods().size() <= MAX_GOODS
                                        ? chart
                                        : Element.folded(
                                                "The elasticities of "
                                                        + chart.goods().size() + " goods",
                                                chart)))
                .toList();
    }

    /** For a terminal, which cannot fold. */
    public List<Element> brief() {
        return elements().stream()
                .map(element -> element instanceof Element.Folded folded
                        ? Element.text(folded.heading() + " are in the report.")
                        : element)
                .toList();
    }
}
