package dev.engel.reports.internal.export;

import dev.engel.reports.internal.folder.FileSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A backward-looking model for Dynare, and a script for Octave or MATLAB that solves it. */
final class Dynare extends Target {
    Dynare(Problem problem) {
        super(
                problem,
                Names.LONG,
                "var",
                "varexo",
                "parameters",
                "model",
                "end",
                "ln",
                "sqrt",
                "sign",
                "diff",
                "inf",
                "nan",
                "periods",
                "shocks");
    }

    @Override
    String instruction() {
        return "In that folder, with Dynare on the path of Octave or MATLAB, run: dynare_run";
    }

    @Override
    void addModel(FileSet files) {
        Syntax syntax = new Syntax.Usual(this, "^");
        Source model = opening("//", "").line("");
        BiConsumer<String, List<String>> declare = (kind, all) -> Optional.of(all)
                .filter(some -> !some.isEmpty())
                .ifPresent(some -> model.statement(kind + " " + String.join(" ", some) + ";"));
        declare.accept("var", names.of(problem.explained()));
        declare.accept("varexo", names.of(problem.exogenous()));
        declare.accept(
                "parameters",
                problem.ofEquations().keySet().stream().map(names::of).toList());
        model.coefficients(problem.ofEquations(), names, "", "NAME = VALUE;")
                .line("\nmodel;")
                .equations(
                        problem.chapters(),
                        "",
                        entry -> model.line(
                                        "[name='" + names.of(entry.equation().variable()) + "', kind='"
                                                + (entry.behavioural() ? "behavioural" : "identity") + "']")
                                .statement(syntax.equation(entry.equation()) + ";"));
        files.add("dynare_model.mod", model.line("\nend;").toString());
    }

    @Override
    void addRun(FileSet files) {
        files.add(
                "dynare_run.m",
                new Source(problem.title(), "%", " ...")
                        .line("% Solves dynare_model.mod, and writes dynare_solution.csv.\n")
                        .line("dynare dynare_model nolog")
                        .statement(problem.runs().stream()
                                .map(run -> "'" + run.first() + "', '" + run.last() + "'")
                                .collect(Collectors.joining("; ", "spans = {", "};")))
                        .line("")
                        .line(Source.resource("dynare.m"))
                        .toString());
    }
}
