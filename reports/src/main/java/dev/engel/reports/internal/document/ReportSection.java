package dev.engel.reports.internal.document;

import java.util.List;

/** A heading in a report's table of contents, and what stands under it. */
public record ReportSection(String heading, List<? extends Element> body) {}
