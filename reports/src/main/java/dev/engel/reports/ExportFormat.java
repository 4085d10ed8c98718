package dev.engel.reports;

/** The programs that a model can be written for. */
public enum ExportFormat {
    GEKKO,
    TROLL,
    EVIEWS,
    BIMETS,
    R,
    LATEX,
    /** A script that needs no package. */
    PYTHON,
    /** Statistics Norway's Python package ssb-model-solver. */
    MODEL_SOLVER,
    MODELFLOW,
    DYNARE
}
