package dev.engel.reports.internal.export;

import dev.engel.model.internal.expression.Parameter;
import dev.engel.reports.internal.folder.FileSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One script that needs only Python's standard library: the equations, then a solver. */
final class Python extends Target {
    Python(Problem problem) {
        super(problem, Names.LONG);
    }

    @Override
    String instruction() {
        return "In that folder, run: python3 python_model.py";
    }

    /** Names stand in quotes, so that none can be a word of the language. */
    private static Syntax syntax(Target target) {
        return new Syntax(target) {
            @Override
            String current(String name) {
                return "x(\"" + name + "\")";
            }

            @Override
            String lagged(String name, int lag) {
                return "x(\"" + name + "\",-" + lag + ")";
            }

            @Override
            String coefficient(String name) {
                return "c[\"" + name + "\"]";
            }

            // The operator would give a complex number for a negative base.
            @Override
            protected String power(String base, String exponent) {
                return "pow(" + base + ", " + exponent + ")";
            }

            @Override
            protected String negative(String operand) {
                return "-" + operand;
            }
        };
    }

    private static Source begin(Source script, Map<Parameter, Double> values, Names names) {
        return script.line(
                        "import csv\nimport re\nimport sys\nfrom math import atan, cos, exp, isfinite, log, nan, pow, sin\n\nc = {")
                .coefficients(values, names, "    ", "\"NAME\": VALUE,")
                .line("}\n");
    }

    /** The first and the last period of each span to solve. */
    static String spans(Problem problem) {
        return problem.runs().stream()
                .map(run -> "(" + quoted(List.of(run.first(), run.last())) + ")")
                .collect(Collectors.joining(", ", "SPANS = [", "]"));
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = syntax(this);
        Source script = opening("#", "")
                .line("# Reads python_data.csv, solves period by period, and writes python_solution.csv.");
        begin(script, problem.ofEquations(), names)
                .line("# x(\"name\",-n) is a series n periods earlier.\nEQUATIONS = {")
                .equations(
                        problem.chapters(),
                        "    ",
                        entry -> script.statement(
                                "    \"" + names.of(entry.equation().variable()) + "\": lambda x: "
                                        + syntax.print(entry.equation().formula()) + ","))
                .line("}\n")
                .line("# Once the feedback is guessed, each equation needs only those before it.")
                .statement("ORDER = [" + quoted(names.of(problem.endogenous())) + "]")
                .statement("FEEDBACK = [" + quoted(names.of(problem.ordering().feedback())) + "]")
                .line("")
                .statement(spans(problem))
                .line("\n")
                .line(Source.resource("table.py") + "\n\n\n" + Source.resource("solver.py"));
        files.add("python_model.py", script.toString());
    }

    static String history(Target target, String stem) {
        Syntax syntax = syntax(target);
        History history = target.problem.history();
        Source script = target.historyOpening("#", "")
                .line("# Usage: python3 " + stem + ".py DATABANK.csv. It writes " + stem + ".csv.");
        begin(script, target.problem.ofHistory(), target.names)
                .line("OUTPUT = \"" + stem + ".csv\"")
                .line("FREQUENCY = " + history.start().frequency().periodsPerYear())
                .statement("GIVEN = [" + quoted(target.names.of(history.given())) + "]")
                .line("\n# A series, its formula, and its first and last period.\nSTEPS = [");
        history.steps()
                .forEach(step -> script.statement("    (\"" + target.names.of(step.variable()) + "\", lambda x: "
                        + syntax.print(step.formula()) + ", \"" + step.from() + "\", "
                        + step.to().map(to -> "\"" + to + "\"").orElse("None") + "),"));
        return script.line("]\n\n")
                .line(Source.resource("table.py") + "\n\n\n" + Source.resource("history.py"))
                .toString();
    }
}
