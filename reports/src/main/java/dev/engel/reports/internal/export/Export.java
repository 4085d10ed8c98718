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
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The files that let another program repeat a dynamic simulation, and a summary of them. */
public record Export(FileSet files, List<DataTable> tables, String summary) {
    /** What an export holds beside the equations. */
    public enum Contents {
        WITH_DATA,
        EQUATIONS_ALONE
    }

    public static Export of(JobOutput.Solved solved, Format format, Contents contents) {
        Solver solver = solved.simulation().solver();
        EquationSystem system = solver.system();
        if (!format.hasTrigonometry()
                && system.ownSolution().stream().map(Definition::formula).anyMatch(Export::hasTrigonometry)) {
            throw new InputException(
                    "the equations use sin, cos or atan, which only the formats r, python and dynare can write. Put such"
                            + " terms under [derived] if they hold no parameter.");
        }
        return of(
                Problem.of(solved, format),
                format,
                contents,
                system.tree().isEmpty() || system.determinedTotal().isPresent()
                        ? ""
                        : " with the " + Keyword.of(solver.closure()) + " total given");
    }

    static boolean hasTrigonometry(Expr expr) {
        return expr instanceof Operation operation
                && (Set.of(Operator.SIN, Operator.COS, Operator.ATAN).contains(operation.operator())
                        || operation.operands().stream().anyMatch(Export::hasTrigonometry));
    }

    private static Export of(Problem problem, Format format, Contents contents, String condition) {
        Target target = format.target(problem);
        String prefix = Keyword.of(format) + "_";
        boolean withData = contents == Contents.WITH_DATA;
        FileSet files = new FileSet();
        target.addModel(files);
        List<DataTable> tables = new ArrayList<>();
        if (withData) {
            target.addRun(files);
            tables.add(table(
                    prefix + "data",
                    target,
                    problem.data(),
                    problem.variables(),
                    problem.data().span().periods()));
            tables.add(table(prefix + "expected", target, problem.solution(), problem.endogenous(), problem.periods()));
        }
        target.addHistory(files, prefix + "history");
        tables.add(names(prefix + "names", target.names, problem));
        DataTable coefficients = new DataTable(prefix + "coefficients", "name", "stage", "parameter", "value");
        problem.ofEquations()
                .forEach((parameter, value) -> coefficients
                        .row()
                        .text(target.names.of(parameter), parameter.stage(), parameter.toString())
                        .number(value));
        if (!coefficients.isEmpty()) {
            tables.add(coefficients);
        }
        tables.forEach(table -> table.addTo(files));
        return new Export(
                files,
                tables,
                Words.count(problem.equations().size(), "equation") + " and "
                        + Words.count(problem.exogenous().size(), "given variable")
                        + (withData ? ", to be solved for " + Words.list(problem.runs()) + condition : "") + ".\n\n"
                        + files.names().stream().map(name -> "  " + name + "\n").collect(Collectors.joining())
                        + (problem.keptAsData().isEmpty()
                                ? ""
                                : "\nThese derived series stay data, as in Engel's simulation. To have the model solve one,"
                                        + " make it an identity.\n"
                                        + problem.keptAsData().stream()
                                                .map(one -> "  " + one.variable() + " = " + one.formula() + "\n")
                                                .collect(Collectors.joining()))
                        + "\n" + (withData ? target.instruction() : "No data are exported."));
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
