package dev.engel.reports.internal.document;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A report, before it is rendered.
 *
 * @param summary what a terminal shows
 * @param page made only if it is written; nothing for a job that writes tables alone
 * @param tables the results at full precision
 */
public record Document(List<Element> summary, Optional<Supplier<Page>> page, List<DataTable> tables) {
    /** The whole report. The standfirst says what it is based on. */
    public record Page(String title, List<String> standfirst, List<ReportSection> sections) {}
}
