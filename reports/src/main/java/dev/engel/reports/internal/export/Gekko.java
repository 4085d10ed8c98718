package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.reports.internal.folder.FileSet;
import java.math.BigDecimal;
import java.util.Arrays;

/** A model file and a command file for Gekko 3. */
final class Gekko extends Target {
    /** Gekko's convergence test is absolute, so it is set to this part of the largest variable. */
    private static final double CONVERGENCE = 1e-13;

    Gekko(Problem problem) {
        super(problem, Names.LONG);
    }

    @Override
    String instruction() {
        return "In Gekko, with that folder as the working folder, enter: run gekko_run.gcm;";
    }

    @Override
    String date(Period period) {
        return switch (period.frequency()) {
            case ANNUAL -> period.toString();
            case QUARTERLY -> period.year() + "q" + period.season();
            case MONTHLY -> period.year() + "m" + period.season();
        };
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = syntax();
        Source model = opening("//", "").coefficients(problem.ofEquations(), names, "", "VAL NAME = VALUE;");
        // For a behavioural equation, the code has Gekko make an add-factor Jx, and Dx and Zx to switch it off.
        model.equations(
                problem.chapters(),
                "",
                entry -> model.statement(
                        "FRML " + (entry.behavioural() ? "_SJ_D " : "_i ") + syntax.equation(entry.equation()) + ";"));
        files.add("gekko_model.frm", model.toString());
    }

    @Override
    void addRun(FileSet files) {
        files.add("gekko_run.gcm", commands());
    }

    @Override
    void addHistory(FileSet files, String stem) {
        Syntax syntax = syntax();
        Source commands = historyOpening("//", "")
                .line("\n// The last period of the databank.\n%last = date('"
                        + date(problem.data().span().last()) + "');")
                .coefficients(problem.ofHistory(), names, "", "%NAME = VALUE;")
                .line("");
        for (History.Step step : problem.history().steps()) {
            boolean recursive = step.formula().find(LaggedVariable.class).stream()
                    .anyMatch(read -> read.variable().equals(step.variable()));
            commands.statement(names.of(step.variable()) + " <" + date(step.from()) + " "
                    + step.to().map(this::date).orElse("%last") + (recursive ? " dyn" : "") + "> = "
                    + syntax.print(step.formula()) + ";");
        }
        files.add(stem + ".gcm", commands.toString());
    }

    private Syntax syntax() {
        return new Syntax(this) {
            @Override
            String lagged(String name, int lag) {
                return name + "[-" + lag + "]";
            }

            @Override
            String coefficient(String name) {
                return "%" + name;
            }
        };
    }

    private String commands() {
        Span span = problem.data().span();
        Source commands = new Source(problem.title(), "//", "")
                .line("option freq = " + span.frequency().toString().charAt(0) + ";")
                .line("option interface csv delimiter = comma;")
                .line("option solve method = newton;")
                .line("option solve newton conv abs = " + tolerance() + ";")
                .line("option solve data init = no;")
                .line(time(span))
                .line("model gekko_model.frm;")
                .line("read <csv cols> gekko_data.csv;");
        problem.runs().forEach(run -> commands.line(time(run)).line("sim;"));
        return commands.line(time(problem.runs().stream().reduce(Span::join).orElseThrow()))
                .line("write <csv cols> gekko_solution.csv;")
                .toString();
    }

    private String time(Span span) {
        return "time " + date(span.first()) + " " + date(span.last()) + ";";
    }

    private String tolerance() {
        double largest = problem.endogenous().stream()
                .flatMapToDouble(variable -> Arrays.stream(problem.solution().column(variable)))
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(1, Math::max);
        return BigDecimal.ONE
                .scaleByPowerOfTen((int) Math.ceil(Math.log10(CONVERGENCE * largest)))
                .toPlainString();
    }
}
