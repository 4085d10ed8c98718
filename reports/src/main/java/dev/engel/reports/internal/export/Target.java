package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.reports.internal.folder.FileSet;

/** One problem as one program needs it. Every file name starts with the format, so that exports can share a folder. */
abstract sealed class Target permits BaseR, Bimets, Eviews, Gekko, Latex, Troll {
    final Problem problem;
    final Names names;

    Target(Problem problem, int longestName) {
        this.problem = problem;
        this.names = new Names(problem.variables(), longestName);
    }

    /** Adds the model, and whatever loads and solves it. */
    abstract void addTo(FileSet files);

    /** What to do with the files, as a sentence. */
    abstract String instruction();

    /** A period as the program reads it. */
    String date(Period period) {
        return period.toString();
    }
}
