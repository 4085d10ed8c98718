package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.datasets.Span;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Variable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads a {@code [[shock]]}, for time series and for households alike.
 *
 * @param named the goods that a name in a tax stands for, and the goods at the bottom of each
 * @param inputs all that can be shocked, by name
 */
record ShockKeys(
        Function<String, List<String>> named,
        Function<String, List<String>> leaves,
        Map<String, List<Variable>> inputs,
        Function<Section, List<Span>> periods) {
    static void needsOne(Section section, String... keys) {
        if (Stream.of(keys).filter(section::has).count() != 1) {
            section.faultHere("needs exactly one of " + Words.list(List.of(keys)) + ".");
        }
    }

    static String good(String name, List<String> goods) {
        if (!goods.contains(name)) {
            throw new InputException("the model has no good " + Words.quote(name) + "." + Spelling.hint(name, goods));
        }
        return name;
    }

    Optional<Scenario.Shock> read(Section section) {
        needsOne(section, "input", "tax");
        Optional<Scenario.Shock> shock = section.has("tax") ? Optional.of(tax(section)) : change(section);
        section.refuseOtherKeys();
        return shock;
    }

    private Scenario.Shock tax(Section section) {
        section.require("rate", "25");
        double rate = section.number("rate").orElse(0.0);
        double was = section.number("was").orElse(0.0);
        if (Math.min(rate, was) <= -100) {
            section.faultHere("has a tax rate of -100% or less, which leaves no price.");
        }
        List<Span> when = periods.apply(section);
        List<String> goods =
                section.parsedList("tax", named).stream().flatMap(List::stream).toList();
        List<String> taxed = goods.stream()
                .flatMap(good -> leaves.apply(good).stream())
                .distinct()
                .toList();
        return new Scenario.Shock(
                new Scenario.Inputs(
                        Words.list(goods), taxed.stream().map(Variable::price).toList()),
                (100 + rate) / (100 + was),
                0,
                0,
                when,
                "the tax on " + Words.list(goods) + " goes from " + Words.number(was, 4) + "% to "
                        + Words.number(rate, 4) + "%",
                Optional.of(new Tax(taxed, was, rate)));
    }

    private Optional<Scenario.Shock> change(Section section) {
        needsOne(section, "percent", "add", "level");
        Optional<Double> percent = section.number("percent");
        Optional<Double> add = section.number("add");
        Optional<Double> level = section.number("level");
        List<Span> when = periods.apply(section);
        double growth = section.number("growth").orElse(0.0);
        if (section.has("growth") && (percent.isPresent() || growth <= -100)) {
            section.fault("growth", "goes with add or level, and must be above -100.");
        }
        String how = level.map(value -> " is set to " + Words.number(value, 6))
                .orElse(" changes by "
                        + percent.map(value -> Words.number(value, 4) + "%").orElse(Words.number(add.orElse(0.0), 6)));
        return section.parsed("input", this::input)
                .map(input -> new Scenario.Shock(
                        input,
                        level.isPresent() ? 0 : 1 + percent.orElse(0.0) / 100,
                        level.orElse(add.orElse(0.0)),
                        growth,
                        when,
                        input.subject()
                                + how
                                + (growth == 0 ? "" : ", growing by " + Words.number(growth, 4) + "% a year"),
                        Optional.empty()));
    }

    private Scenario.Inputs input(String name) {
        List<Variable> variables = inputs.get(name);
        if (variables == null) {
            throw new InputException("the model has no input " + Words.quote(name) + "."
                    + Spelling.hint(inputs.containsKey(name + "_price") ? name + "_price" : name, inputs.keySet()));
        }
        return new Scenario.Inputs(name, variables);
    }
}
