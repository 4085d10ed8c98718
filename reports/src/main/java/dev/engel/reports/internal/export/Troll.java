package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.folder.FileSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Input files for TROLL: the model, the data as statements, and a run. */
final class Troll extends Target {
    private static final int LONGEST_NAME = 32;

    Troll(Problem problem) {
        super(problem, LONGEST_NAME);
    }

    @Override
    String instruction() {
        return "In TROLL, started in that folder, enter: INPUT troll_run;";
    }

    @Override
    void addModel(FileSet files) {
        files.add("troll_model.inp", model());
    }

    @Override
    void addRun(FileSet files) {
        files.add("troll_data.inp", data()).add("troll_run.inp", run());
    }

    private String model() {
        Syntax syntax = new Syntax.Usual(this, "**") {
            @Override
            protected String minimum(String first, String second) {
                return minimumBy("absv", first, second);
            }
        };
        Source model = opening("//", "")
                .coefficients(problem.ofEquations(), names, "", "DOFILE NAME = VALUE;")
                .line("\nUSEMOD;\n\nADDSYM")
                .statement("  ENDOGENOUS " + String.join(" ", names.of(problem.endogenous())) + ",")
                .statement("  EXOGENOUS " + String.join(" ", names.of(problem.exogenous())) + ",");
        if (!problem.ofEquations().isEmpty()) {
            model.statement(problem.ofEquations().keySet().stream()
                    .map(names::of)
                    .collect(Collectors.joining(" ", "  COEFFICIENT ", ",")));
        }
        model.line(";\n\nADDEQ BOTTOM")
                .equations(
                        problem.chapters(),
                        "  ",
                        entry ->
                                model.statement("  " + names.of(entry.equation().variable()) + ": "
                                        + syntax.equation(entry.equation()) + ","));
        return model.line(";\n\nFILEMOD engel;").toString();
    }

    private String data() {
        Source data = source();
        for (Variable variable : problem.variables()) {
            String values = Arrays.stream(problem.data().column(variable))
                    .mapToObj(value -> Double.isFinite(value) ? Syntax.decimal(value) : "NA")
                    .collect(Collectors.joining(", "));
            data.statement("DOFILE " + names.of(variable) + " = RESHAPE(COMBINE(" + values + "), "
                    + literal(problem.data().span().first()) + ");");
        }
        return data.toString();
    }

    private String run() {
        Source run = source().line("INPUT troll_data;\nINPUT troll_model;\nUSEMOD engel;");
        List<Span> runs = problem.runs();
        for (int k = 0; k < runs.size(); k++) {
            run.line("SIMULATE;")
                    .line("SIMSTART " + literal(runs.get(k).first()) + ";")
                    .line("DOTIL " + literal(runs.get(k).last()) + ";")
                    .line("SAVESIM solution" + (k + 1) + ";");
        }
        return run.toString();
    }

    private Source source() {
        return new Source(problem.title(), "//", "");
    }

    private static String literal(Period period) {
        return switch (period.frequency()) {
            case ANNUAL -> period.year() + "A";
            case QUARTERLY -> period.year() + "Q" + period.season();
            case MONTHLY -> period.year() + "M" + period.season();
        };
    }
}
