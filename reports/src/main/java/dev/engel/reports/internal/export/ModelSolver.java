package dev.engel.reports.internal.export;

import dev.engel.reports.internal.folder.FileSet;

/** Lists of equations and endogenous variables for Statistics Norway's Python package ssb-model-solver, and a run. */
final class ModelSolver extends Target {
    ModelSolver(Problem problem) {
        super(
                problem,
                Names.LONG,
                "and",
                "as",
                "def",
                "del",
                "from",
                "is",
                "lambda",
                "not",
                "or",
                "pass",
                "var",
                "yield");
    }

    @Override
    String instruction() {
        return "In that folder, with ssb-model-solver installed, run: python3 model-solver_model.py";
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = new Syntax.Usual(this, "**") {
            // The package has no abs, and takes min only outside a simultaneous block.
            @Override
            protected String minimum(String first, String second) {
                return "((" + first + " + (" + second + ") - ((" + first + " - (" + second + "))**2)**0.5) / 2)";
            }
        };
        Source script = opening("#", "")
                .line("import sys\n\nimport pandas as pd\nimport symengine\nfrom model_solver import ModelSolver\n\n#"
                        + " They enter the model as constant series.\nCOEFFICIENTS = {")
                .coefficients(problem.ofEquations(), names, "    ", "\"NAME\": VALUE,")
                .line("}\n\nEQUATIONS = [");
        script.equations(
                        problem.chapters(),
                        "    ",
                        entry -> script.statement("    \"\"\"" + syntax.equation(entry.equation()) + "\"\"\","))
                .line("]\nEQUATIONS = [\" \".join(equation.split()) for equation in EQUATIONS]")
                .line("ENDOGENOUS = [equation.split()[0] for equation in EQUATIONS]\n")
                .statement(Python.spans(problem))
                .line("")
                .line(Source.resource("model-solver.py"));
        files.add("model-solver_model.py", script.toString());
    }
}
