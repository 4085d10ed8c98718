package dev.engel.reports.internal.export;

import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.folder.FileSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One script that needs no package: the equations, then a solver. */
final class BaseR extends Target {
    BaseR(Problem problem) {
        super(problem, Names.LONG, "function", "repeat", "next", "break", "true", "false", "null", "inf", "nan", "na");
    }

    @Override
    String instruction() {
        return "In that folder, run: Rscript r_model.R";
    }

    private static Syntax syntax(Target target) {
        return new Syntax(target) {
            @Override
            String lagged(String name, int lag) {
                return "lag(" + name + "," + lag + ")";
            }
        };
    }

    private static Source coefficients(Source script, Map<Parameter, Double> values, Names names) {
        return script.line("coefficients <- c(")
                .coefficients(values, names, "  ", "NAME = VALUE,")
                .line("  NULL)\n");
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = syntax(this);
        Source script =
                opening("#", "").line("# Reads r_data.csv, solves period by period, and writes r_solution.csv.\n");
        List<Variable> explained = problem.explained();
        coefficients(script, problem.ofEquations(), names)
                .line("# lag(x,n) is x, n periods earlier.")
                .line("equations <- alist(")
                .equations(
                        problem.chapters(),
                        "  ",
                        entry -> script.statement("  " + syntax.equation(entry.equation())
                                + (entry.equation().variable().equals(explained.get(explained.size() - 1)) ? "" : ",")))
                .line(")\n")
                .line("# Once the feedback is guessed, each equation needs only those before it.")
                .statement("equations <- equations[" + strings(names.of(problem.endogenous())) + "]")
                .statement("feedback <- " + strings(names.of(problem.ordering().feedback())))
                .line("")
                .line("# The first and the last period of each span to solve.")
                .statement(problem.runs().stream()
                        .map(run -> strings(List.of(run.first(), run.last())))
                        .collect(Collectors.joining(", ", "spans <- list(", ")")))
                .line("")
                .line(Source.resource("solver.R"));
        files.add("r_model.R", script.toString());
    }

    @Override
    void addHistory(FileSet files, String stem) {
        files.add(stem + ".R", history(this, stem));
    }

    static String history(Target target, String stem) {
        Syntax syntax = syntax(target);
        History history = target.problem.history();
        Source script = target.historyOpening("#", "")
                .line("# Usage: Rscript " + stem + ".R DATABANK.csv. It writes " + stem + ".csv.\n");
        coefficients(script, target.problem.ofHistory(), target.names)
                .line("output <- \"" + stem + ".csv\"")
                .line("frequency <- " + history.start().frequency().periodsPerYear())
                .statement("given <- " + strings(target.names.of(history.given())))
                .line("")
                .line(Source.resource("history.R"))
                .line("");
        history.steps()
                .forEach(step -> script.statement("make(\"" + target.names.of(step.variable()) + "\", "
                        + syntax.print(step.formula()) + ", \"" + step.from() + "\""
                        + step.to().map(to -> ", \"" + to + "\"").orElse("") + ")"));
        return script.line("\nfinish()").toString();
    }

    private static String strings(List<?> items) {
        return items.isEmpty() ? "character()" : "c(" + quoted(items) + ")";
    }
}
