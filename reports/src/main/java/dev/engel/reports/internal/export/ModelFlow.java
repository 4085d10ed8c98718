package dev.engel.reports.internal.export;

import dev.engel.reports.internal.folder.FileSet;

/** Formulas for the Python package ModelFlow, and a script that solves them. Each coefficient has a formula of its own. */
final class ModelFlow extends Target {
    ModelFlow(Problem problem) {
        super(problem, Names.LONG, "frml", "do", "enddo", "list", "sum", "diff", "dlog", "pct");
    }

    @Override
    String instruction() {
        return "In that folder, with ModelFlow installed, run: python3 modelflow_run.py";
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = new Syntax.Usual(this, "**");
        Source model =
                opening("!", "").coefficients(problem.ofEquations(), names, "", "FRML <COEFFICIENT> NAME = VALUE $");
        model.equations(
                problem.chapters(),
                "",
                entry -> model.statement("FRML <" + (entry.behavioural() ? "STOC" : "IDENT") + "> "
                        + syntax.equation(entry.equation()) + " $"));
        files.add("modelflow_model.frm", model.toString());
    }

    @Override
    void addRun(FileSet files) {
        files.add(
                "modelflow_run.py",
                new Source(problem.title(), "#", "")
                        .line("# Solves modelflow_model.frm, and writes modelflow_solution.csv.\nimport pandas as"
                                + " pd\nfrom modelclass import model\n")
                        .statement("ENDOGENOUS = [" + quoted(names.of(problem.endogenous())) + "]")
                        .statement(Python.spans(problem))
                        .line("")
                        .line(Source.resource("modelflow.py"))
                        .toString());
    }
}
