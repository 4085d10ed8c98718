package dev.engel.reports.internal.document;

import dev.engel.model.internal.system.Labels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A report, before it is rendered.
 *
 * @param summary what is printed
 * @param brief the end of that, which is all that a terminal shows
 * @param page made only if it is written; nothing for a job that writes tables alone
 * @param tables the results at full precision
 */
public record Document(
        List<Element> summary, List<Element> brief, Optional<Supplier<Page>> page, List<DataTable> tables) {
    public Document(List<Element> summary, Optional<Supplier<Page>> page, List<DataTable> tables) {
        this(summary, summary, page, tables);
    }

    /**
     * The whole report.
     *
     * @param standfirst what it is based on
     * @param open how many sections are shown at first; the others are folded
     * @param papers the tables that are also written as LaTeX, by the stem of their file
     */
    public record Page(
            String title,
            List<String> standfirst,
            List<ReportSection> sections,
            Labels labels,
            int open,
            Map<String, List<DisplayTable>> papers) {
        public Page(String title, List<String> standfirst, List<ReportSection> sections, Labels labels) {
            this(title, standfirst, sections, labels, sections.size(), Map.of());
        }
    }
}
