package dev.engel.reports.internal.export;

/** The programs that a model can be written for. */
public enum Format {
    GEKKO,
    TROLL,
    EVIEWS,
    BIMETS,
    R,
    LATEX,
    PYTHON,
    MODEL_SOLVER,
    MODELFLOW,
    DYNARE;

    boolean hasTrigonometry() {
        return this == R || this == PYTHON || this == DYNARE;
    }

    Target target(Problem problem) {
        return switch (this) {
            case GEKKO -> new Gekko(problem);
            case TROLL -> new Troll(problem);
            case EVIEWS -> new Eviews(problem);
            case BIMETS -> new Bimets(problem);
            case R -> new BaseR(problem);
            case LATEX -> new Latex(problem);
            case PYTHON -> new Python(problem);
            case MODEL_SOLVER -> new ModelSolver(problem);
            case MODELFLOW -> new ModelFlow(problem);
            case DYNARE -> new Dynare(problem);
        };
    }
}
