package dev.engel.reports.internal.export;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Operation;
import dev.engel.model.internal.expression.Operator;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.simulation.internal.Solver;
import dev.engel.workflow.internal.JobOutput;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The files that let another program repeat a dynamic simulation, and a summary of them. */
public record Export(FileSet files, List<DataTable> tables, String summary) {
    public static Export of(JobOutput.Solved solved, Format format) {
        Solver solver = solved.simulation().solver();
        EquationSystem system = solver.system();
        if (format != Format.R
                && system.ownSolution().stream().map(Definition::formula).anyMatch(Export::hasTrigonometry)) {
            throw new InputException("the equations use sin, cos or atan, which only --format r can"
                    + " write. Put such terms under [derived] if they hold no parameter.");
        }
        return of(
                Problem.of(solved.simulation(), solved.fit().system().coefficients()),
                format,
                system.tree().isEmpty() || system.determinedTotal().isPresent()
                        ? ""
                        : " with the " + Keyword.of(solver.closure()) + " total given");
    }

    private static boolean hasTrigonometry(Expr expr) {
        return expr instanceof Operation operation
                && (Set.of(Operator.SIN, Operator.COS, Operator.ATAN).contains(operation.operator())
                        || operation.operands().stream().anyMatch(Export::hasTrigonometry));
    }

    private static Export of(Problem problem, Format format, String condition) {
        Target target = format.target(problem);
        String prefix = Keyword.of(format) + "_";
        FileSet files = new FileSet();
        target.addTo(files);
        List<DataTable> tables = List.of(
                table(
                        prefix + "data",
                        target,
                        problem.data(),
                        problem.variables(),
                        problem.data().span().periods()),
                table(prefix + "expected", target, problem.solution(), problem.endogenous(), problem.periods()),
                names(prefix + "names", target.names, problem));
        tables.forEach(table -> table.addTo(files));
        return new Export(
                files,
                tables,
                Words.count(problem.equations().size(), "equation") + " and "
                        + Words.count(problem.exogenous().size(), "given variable") + ", to be solved for "
                        + Words.list(problem.runs()) + condition + ".\n\n"
                        + files.names().stream().map(name -> "  " + name + "\n").collect(Collectors.joining())
                        + "\n" + target.instruction());
    }

    private static DataTable table(
            String name, Target target, Frame frame, List<Variable> variables, List<Period> periods) {
        DataTable data = new DataTable(name, "period");
        variables.forEach(variable -> data.text(target.names.of(variable)));
        for (Period period : periods) {
            data.row().text(target.date(period));
            for (Variable variable : variables) {
                double value = frame.column(variable)[frame.span().indexOf(period)];
                if (Double.isFinite(value)) {
                    data.number(value);
                } else {
                    data.text("NA");
                }
            }
        }
        return data;
    }

    private static DataTable names(String name, Names names, Problem problem) {
        DataTable data = new DataTable(name, "name", "engel_name", "owner", "role", "kind");
        for (Variable variable : problem.variables()) {
            data.row()
                    .text(
                            names.of(variable),
                            variable.toString(),
                            variable.owner(),
                            variable.role(),
                            Keyword.of(problem.kind(variable)));
        }
        return data;
    }
}
