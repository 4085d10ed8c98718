package dev.engel.reports;

/** The programs that a model can be written for. */
public enum ExportFormat {
    GEKKO,
    TROLL,
    EVIEWS,
    BIMETS,
    R,
    LATEX
}
