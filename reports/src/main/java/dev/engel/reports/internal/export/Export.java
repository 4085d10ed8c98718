package dev.engel.reports.internal.export;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Operation;
import dev.engel.model.internal.expression.Operator;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.reports.internal.files.DataTable;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.JointSimulator;
import dev.engel.simulation.internal.SimulatedHistory;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The files that let another program repeat a dynamic simulation, and a summary of them. */
public record Export(FileSet files, String summary) {
    /** The simulation must be a dynamic run of this system, with this total given. */
    public static Export of(NumericSystem system, Total total, Simulation simulation, Format format) {
        SimulatedHistory run = (SimulatedHistory) simulation;
        return of(
                Problem.of(
                        system.model().title(),
                        system.equationSystem().solution(total),
                        system.coefficients(),
                        system.equationSystem().behaviours().stream()
                                .map(Behaviour::addFactor)
                                .collect(Collectors.toSet()),
                        system.model().data().excluded(),
                        new JointSimulator.Paths(
                                run.kind(), run.span(), run.rows(), run.observed(), run.simulated(), run.warnings())),
                format,
                " with the " + Keyword.of(total) + " total given");
    }

    /** For a model with its own equations. The paths must be a dynamic run of the simulator. */
    public static Export of(EquationFit fit, JointSimulator simulator, JointSimulator.Paths paths, Format format) {
        if (format != Format.R
                && simulator.equations().stream().map(Definition::formula).anyMatch(Export::hasTrigonometry)) {
            throw new InputException("the equations use sin, cos or atan, which only --format r can"
                    + " write. Put such terms under [derived] if they hold no parameter.");
        }
        return of(
                Problem.of(
                        fit.model().title(),
                        simulator.equations(),
                        fit.coefficients(),
                        simulator.addFactors(),
                        fit.model().data().excluded(),
                        paths),
                format,
                "");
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
        table(
                        prefix + "data",
                        target,
                        problem.data(),
                        problem.variables(),
                        problem.data().span().periods())
                .addTo(files);
        table(prefix + "expected", target, problem.solution(), problem.endogenous(), problem.periods())
                .addTo(files);
        names(prefix + "names", target.names, problem).addTo(files);
        return new Export(
                files,
                Words.count(problem.equations().size(), "equation") + " and "
                        + Words.count(problem.exogenous().size(), "given variable") + ", to be solved for "
                        + Words.list(problem.runs()) + condition + ".\n\n"
                        + files.names().stream().map(name -> "  " + name + "\n").collect(Collectors.joining())
                        + "\n" + target.instruction() + "\n");
    }

    private static DataTable table(
            String name, Target target, Frame frame, List<Variable> variables, List<Period> periods) {
        DataTable sheet = new DataTable(name, "period");
        variables.forEach(variable -> sheet.text(target.names.of(variable)));
        for (Period period : periods) {
            sheet.row().text(target.date(period));
            for (Variable variable : variables) {
                double value = frame.column(variable)[frame.span().indexOf(period)];
                if (Double.isFinite(value)) {
                    sheet.number(value);
                } else {
                    sheet.text("NA");
                }
            }
        }
        return sheet;
    }

    private static DataTable names(String name, Names names, Problem problem) {
        DataTable sheet = new DataTable(name, "name", "engel_name", "owner", "role", "kind");
        for (Variable variable : problem.variables()) {
            sheet.row()
                    .text(
                            names.of(variable),
                            variable.toString(),
                            variable.owner(),
                            variable.role(),
                            Keyword.of(problem.kind(variable)));
        }
        return sheet;
    }
}
