package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.reports.internal.folder.FileSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One problem as one program needs it. Every file name starts with the format, so that exports can share a folder. */
abstract sealed class Target
        permits BaseR, Bimets, Dynare, Eviews, Gekko, Latex, ModelFlow, ModelSolver, Python, Troll {
    final Problem problem;
    final Names names;

    Target(Problem problem, int longestName, String... reserved) {
        this.problem = problem;
        this.names = new Names(problem, longestName, Set.of(reserved));
    }

    /** Adds the equations and their coefficients. */
    abstract void addModel(FileSet files);

    /** Adds whatever else loads and solves them. */
    void addRun(FileSet files) {}

    /** Adds the script that makes the helpers' history and the add-factors, under a name that starts as given. */
    void addHistory(FileSet files, String stem) {
        files.add(stem + ".py", Python.history(this, stem));
    }

    /** What to do with the files, as a sentence. */
    abstract String instruction();

    /** A period as the program reads it. */
    String date(Period period) {
        return period.toString();
    }

    /** The start of a model, which gives the formulas of any derived series that it takes as data. */
    final Source opening(String comment, String continuation) {
        Source source = new Source(problem.title(), comment, continuation);
        problem.keptAsData()
                .forEach(one -> source.explain(
                        names.of(one.variable()) + " is given as data. In the model file it is " + one.formula()));
        return source;
    }

    /** The start of a history script. */
    final Source historyOpening(String comment, String continuation) {
        return new Source(problem.title(), comment, continuation)
                .explain("Makes the helpers and the add-factors from these series of the host, from "
                        + date(problem.history().start()) + " on: "
                        + String.join(", ", names.of(problem.history().given())) + ".");
    }

    /** Texts in quotes, with commas between them. */
    static String quoted(List<?> items) {
        return items.stream().map(item -> "\"" + item + "\"").collect(Collectors.joining(", "));
    }
}
