package dev.engel.model.internal.tree;

import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The national-accounts identities around a demand system, in volumes. They feed nothing back.
 *
 * @param outside groups that are consumed but given, each with a column {@code <group>_volume}
 * @param visitors the column with foreign visitors' consumption
 * @param keys the part of that which falls on each good or outside group
 */
public record Accounts(List<String> outside, Optional<String> visitors, Map<String, Double> keys) {
    public static final Accounts NONE = new Accounts(List.of(), Optional.empty(), Map.of());

    /** Published keys are rounded. */
    private static final double ROUNDING = 0.01;

    public static Accounts read(Section section, BudgetTree tree) {
        List<String> outside = section.parsedList("outside", String::strip);
        outside.stream()
                .filter(group -> tree.isNest(group) || tree.goods().contains(group))
                .forEach(group -> section.fault("outside", "names " + group + ", which is in the budget tree."));
        Optional<String> visitors = section.text("visitors");
        Section table = section.section("visitor_keys");
        Map<String, Double> keys = new LinkedHashMap<>();
        Stream.concat(tree.leaves().stream(), outside.stream())
                .forEach(good -> table.number(good).ifPresent(key -> keys.put(good, key)));
        table.refuseOtherKeys();
        double sum = keys.values().stream().mapToDouble(key -> key).sum();
        if (!keys.isEmpty()) {
            section.require("visitors", "\"visitors_volume\"");
        }
        if (visitors.isPresent() && Math.abs(sum - 1) > ROUNDING) {
            section.fault(
                    "visitor_keys", "must split all of visitors' spending, but sum to " + Words.number(sum, 4) + ".");
        }
        section.refuseOtherKeys();
        return new Accounts(outside, visitors, keys);
    }

    /** The volume of all consumption, and each good's volume sold in the country: to residents and to visitors. */
    public List<Definition> definitions(BudgetTree tree) {
        Function<String, Expr> volume =
                good -> (outside.contains(good) ? Variable.column(good + "_volume") : Variable.volume(good)).now();
        List<Definition> definitions = new ArrayList<>();
        if (!outside.isEmpty()) {
            definitions.add(new Definition(
                    new Variable(tree.root(), "with_outside"),
                    Expr.sum(tree.roots(), volume).plus(Expr.sum(outside, volume))));
        }
        visitors.ifPresent(column -> keys.forEach((good, key) -> definitions.add(new Definition(
                new Variable(good, "with_visitors"),
                volume.apply(good)
                        .plus(Expr.of(key).times(Variable.column(column).now()))))));
        return definitions;
    }
}
