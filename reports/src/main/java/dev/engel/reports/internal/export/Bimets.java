package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.reports.internal.folder.FileSet;
import java.util.stream.Collectors;

/** A model of identities for the R package bimets, and a script that solves it. */
final class Bimets extends Target {

    Bimets(Problem problem) {
        super(problem, Names.LONG);
    }

    @Override
    String instruction() {
        return "In that folder, with the R package bimets installed, run: Rscript bimets_run.R";
    }

    @Override
    void addModel(FileSet files) {
        files.add("bimets_model.txt", model());
    }

    @Override
    void addRun(FileSet files) {
        files.add("bimets_run.R", script());
    }

    @Override
    void addHistory(FileSet files, String stem) {
        files.add(stem + ".R", BaseR.history(this, stem));
    }

    private String model() {
        Syntax syntax = new Mdl(this);
        // The language has no named constants, so each coefficient is an identity.
        Source model = opening("COMMENT>", "")
                .coefficients(problem.ofEquations(), names, "", "IDENTITY> NAME\nEQ> NAME = VALUE");
        model.equations(
                problem.chapters(),
                "",
                entry -> model.line("IDENTITY> " + names.of(entry.equation().variable()))
                        .statement("EQ> " + syntax.equation(entry.equation())));
        return "MODEL\n" + model + "\nEND\n";
    }

    private String script() {
        Period first = problem.data().span().first();
        return new Source(problem.title(), "#", "")
                .line("# Solves bimets_model.txt, and writes bimets_solution.csv.\n")
                .line("first <- c(" + yearAndSeason(first) + ")")
                .line("frequency <- " + first.frequency().periodsPerYear())
                .statement(problem.runs().stream()
                        .map(run -> "c(" + yearAndSeason(run.first()) + ", " + yearAndSeason(run.last()) + ")")
                        .collect(Collectors.joining(", ", "ranges <- list(", ")")))
                .line("")
                .line(Source.resource("bimets.R"))
                .toString();
    }

    private static String yearAndSeason(Period period) {
        return period.year() + ", " + period.season();
    }

    /** The model description language. */
    private static final class Mdl extends Syntax {
        Mdl(Target target) {
            super(target);
        }

        @Override
        String lagged(String name, int lag) {
            return "TSLAG(" + name + "," + lag + ")";
        }

        @Override
        protected String log(String argument) {
            return "LOG(" + argument + ")";
        }

        @Override
        protected String exp(String argument) {
            return "EXP(" + argument + ")";
        }

        @Override
        protected String minimum(String first, String second) {
            return minimumBy("ABS", first, second);
        }
    }
}
