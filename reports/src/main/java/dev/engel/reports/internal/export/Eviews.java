package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.reports.internal.folder.FileSet;
import java.util.List;

/** A program that makes a workfile, builds the model in it, and solves. */
final class Eviews extends Target {
    /** Older versions allow 24 characters, and the solution takes two for its {@code _0}. */
    private static final int LONGEST_NAME = 22;

    Eviews(Problem problem) {
        super(problem, LONGEST_NAME, "c", "d", "resid", "na", "ar", "ma", "dlog", "nrnd", "rnd", "sqr", "pdl", "engel");
    }

    @Override
    String instruction() {
        return "In EViews, open and run eviews_model.prg. The solution of x is the series x_0.";
    }

    private Syntax syntax() {
        return new Syntax.Usual(this, "^") {
            @Override
            protected String minimum(String first, String second) {
                return minimumBy("@abs", first, second);
            }
        };
    }

    @Override
    void addHistory(FileSet files, String stem) {
        Syntax syntax = syntax();
        Source program = historyOpening("'", " _")
                .coefficients(problem.ofHistory(), names, "", "scalar NAME = VALUE")
                .line("");
        problem.history()
                .steps()
                .forEach(step -> program.line("smpl " + step.from() + " "
                                + step.to().map(Period::toString).orElse("@last"))
                        .statement("series " + names.of(step.variable()) + " = " + syntax.print(step.formula())));
        files.add(stem + ".prg", program.line("smpl @all").toString());
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = syntax();
        Span span = problem.data().span();
        char frequency = span.frequency().toString().charAt(0);
        Source program = opening("'", " _")
                .line("%folder = @runpath")
                .line("cd %folder")
                .line("wfcreate " + frequency + " " + span.first() + " " + span.last())
                .line("import eviews_data.csv @freq " + frequency + " " + span.first())
                .coefficients(problem.ofEquations(), names, "", "scalar NAME = VALUE")
                .line("\nmodel engel");
        program.equations(
                problem.chapters(),
                "",
                entry -> program.statement("engel.append " + (entry.behavioural() ? "" : "@identity ")
                        + syntax.equation(entry.equation())));
        List<Span> runs = problem.runs();
        for (int k = 0; k < runs.size(); k++) {
            program.line("\nsmpl " + runs.get(k).first() + " " + runs.get(k).last())
                    .line("engel.solve(o=n, c=1e-12, m=5000, i=a, g=n, z=n)");
            if (k + 1 < runs.size()) {
                program.line("' The periods after the gap take their lags from this solution.");
                names.of(problem.endogenous()).forEach(name -> program.line("series " + name + " = " + name + "_0"));
            }
        }
        files.add("eviews_model.prg", program.toString());
    }
}
