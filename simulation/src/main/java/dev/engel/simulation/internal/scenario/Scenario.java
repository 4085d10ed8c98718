package dev.engel.simulation.internal.scenario;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.tree.Closure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A scenario file, read and checked against a model.
 *
 * @param span the periods to simulate
 * @param files the scenario file, and those that it names
 * @param givesTotal whether the total of a budget tree is an input, and not set by an equation
 * @param switchedOff the variables whose equations give way, because the scenario sets them
 * @param excluded the periods that the model leaves out of its fit
 * @param halfLife the years in which a fading add-factor halves
 * @param extensions how inputs go on beyond the history, the general ones first; the others repeat their last year
 */
public record Scenario(
        String source,
        Set<Path> files,
        String title,
        Span span,
        Closure closure,
        boolean givesTotal,
        List<Variable> switchedOff,
        AddFactorRule addFactors,
        List<Span> excluded,
        double halfLife,
        List<Extension> extensions,
        List<Shock> shocks,
        List<Hold> holds,
        Optional<Sweep> sweep) {

    /** What the add-factors are in the simulated periods. */
    public enum AddFactorRule {
        /** The residuals of the {@link Scenario#heldPeriods}. */
        HELD,
        ZERO,
        /** Those residuals, dying away. */
        FADING,
        /** The residuals where there is history, which is thus reproduced, and their mean beyond it. */
        FITTED
    }

    /** One or several inputs, under the name that the file gives them. */
    public record Inputs(String name, List<Variable> variables) {
        /** As the subject of a sentence. */
        String subject() {
            return variables.size() > 1 ? "every price" : name;
        }
    }

    /** How some inputs go on. */
    public record Extension(Inputs inputs, InputPath path) {}

    /**
     * Some inputs become {@code factor * reference + addition} in the given periods.
     *
     * @param growth of the addition, in per cent a year from the first of them
     */
    public record Shock(
            Inputs inputs,
            double factor,
            double addition,
            double growth,
            List<Span> periods,
            String description,
            Optional<Tax> tax) {}

    /**
     * A good whose volume is given.
     *
     * @param path nothing if the good keeps its reference volume
     * @param inReference whether the reference path holds it too
     */
    public record Hold(String good, Optional<InputPath> path, List<Span> periods, boolean inReference) {}

    /** The inputs that some extensions and shocks name. */
    static Set<Variable> changed(List<Extension> extensions, List<Shock> shocks) {
        return Stream.concat(
                        extensions.stream().map(Extension::inputs),
                        shocks.stream().map(Shock::inputs))
                .flatMap(inputs -> inputs.variables().stream())
                .collect(Collectors.toSet());
    }

    /** Whether there is anything to set against the reference path, and not only a projection. */
    public boolean hasAlternative() {
        return !shocks.isEmpty() || holds.stream().anyMatch(hold -> !hold.inReference);
    }

    /**
     * For each period of the span's first year, the period whose residual is held. It is the latest of the same season that is not
     * excluded, since what was too unusual to fit is too unusual to repeat for ever.
     */
    List<Period> heldPeriods() {
        int perYear = span.frequency().periodsPerYear();
        List<Period> held = new ArrayList<>();
        for (int season = 0; season < perYear; season++) {
            Period period = span.first().plus(season - perYear);
            while (DataSpec.covers(excluded, period)) {
                period = period.plus(-perYear);
            }
            held.add(period);
        }
        return held;
    }

    String heldInWords() {
        List<Period> held = heldPeriods().stream().sorted().toList();
        return span.first().since(held.get(0)) == held.size()
                ? "the year before " + span.first()
                : Periods.list(held) + ", the last year that is not excluded";
    }

    /** The assumptions, a sentence each. */
    public List<String> assumptions() {
        List<String> lines = new ArrayList<>();
        shocks.forEach(shock -> lines.add("Shock: " + shock.description + ", in " + when(shock.periods) + "."));
        holds.forEach(hold -> lines.add("The volume of " + hold.good + " "
                + hold.path.map(InputPath::description).orElse("stays on its reference path") + " in "
                + when(hold.periods) + (hold.inReference ? ", on both paths." : ".")));
        extensions.forEach(extension -> lines.add(
                "Beyond the history, " + extension.inputs.subject() + " " + extension.path.description() + "."));
        lines.add((extensions.isEmpty() ? "Beyond the history, inputs" : "Other inputs") + " repeat their last year."
                + (givesTotal ? " The " + Keyword.of(closure) + " total is given." : ""));
        switchedOff.forEach(variable -> lines.add(
                "The equation for " + variable + " is switched off, since the scenario sets what it determines."));
        if (DataSpec.covers(excluded, span.first().plus(-1))) {
            lines.add(
                    "The paths start from the data of " + span.first().plus(-1) + ", a period that the fit excludes.");
        }
        lines.add("Add-factors are "
                + switch (addFactors) {
                    case HELD -> "held at the residuals of " + heldInWords() + ".";
                    case ZERO -> "zero.";
                    case FADING ->
                        "the residuals of the year before " + span.first() + ", halving every "
                                + Words.number(halfLife, 3) + " years.";
                    case FITTED -> "the residuals where there is history, and their mean beyond it.";
                });
        return lines;
    }

    private String when(List<Span> periods) {
        return Periods.list(span.periods().stream()
                .filter(period -> DataSpec.covers(periods, period))
                .toList());
    }
}
