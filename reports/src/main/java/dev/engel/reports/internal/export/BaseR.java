package dev.engel.reports.internal.export;

import dev.engel.model.internal.step.Definition;
import dev.engel.reports.internal.folder.FileSet;
import java.util.List;
import java.util.stream.Collectors;

/** One script that needs no package: the equations, then a solver. */
final class BaseR extends Target {

    BaseR(Problem problem) {
        super(problem, Names.LONG);
    }

    @Override
    String instruction() {
        return "In that folder, run: Rscript r_model.R";
    }

    @Override
    void addTo(FileSet files) {
        Syntax syntax = new Syntax(names) {
            @Override
            String lagged(String name, int lag) {
                return "lag(" + name + "," + lag + ")";
            }
        };
        Source script = new Source(problem.title(), "#", "")
                .line("# Reads r_data.csv, solves period by period, and writes r_solution.csv.\n")
                .line("# In order of evaluation. lag(x,n) is x, n periods earlier.")
                .line("equations <- alist(");
        List<Definition> equations = problem.equations();
        for (int k = 0; k < equations.size(); k++) {
            script.statement("  " + syntax.equation(equations.get(k)) + (k + 1 < equations.size() ? "," : ""));
        }
        script.line(")\n")
                .line("# Once these are guessed, each equation needs only those before it.")
                .statement("feedback <- " + strings(names.of(problem.ordering().feedback())))
                .line("")
                .statement("periods <- " + strings(problem.periods()))
                .line("")
                .line(Source.resource("solver.R"));
        files.add("r_model.R", script.toString());
    }

    private static String strings(List<?> items) {
        return items.isEmpty()
                ? "character()"
                : items.stream().map(item -> "\"" + item + "\"").collect(Collectors.joining(", ", "c(", ")"));
    }
}
