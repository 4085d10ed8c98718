package dev.engel.model.internal.durables;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.BlockReader;
import dev.engel.model.internal.block.Formulas;
import dev.engel.model.internal.block.Terms;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What a {@code [durables]} table adds to a model: its demand equations, and the accounts around them. */
public record DurableSystem(Block block, List<Measurement> derived, List<Definition> identities) {
    private static final int MAX_SMOOTHINGS = 200;

    /** Nothing if the table has faults. */
    public static Optional<DurableSystem> read(Section section, Formulas formulas, Faults faults) {
        int before = faults.count();
        DurableOptions options = DurableOptions.read(section, formulas);
        List<Double> smoothings = section.isNumber("smoothing")
                ? section.number("smoothing").stream().toList()
                : Arrays.stream(section.numbers("smoothing")).boxed().toList();
        if (smoothings.size() > MAX_SMOOTHINGS || !smoothings.stream().allMatch(weight -> weight >= 0 && weight <= 1)) {
            section.fault(
                    "smoothing",
                    "must be a weight from 0 to 1, or a list of at most " + MAX_SMOOTHINGS + " such weights.");
        }
        if (options.variant() == DurableOptions.Variant.STONE) {
            section.refuse("smoothing", "shapes user costs, which the Stone variant does not have.");
        }
        if (section.has("smoothing") || section.has("cash_income")) {
            section.require("interest", "\"interest_rate\"");
        }
        if (options.scale() == DurableOptions.Scale.SHARES) {
            section.refuse("value", "needs residuals = \"quantities\": shares are taken of the sum over the goods.");
        }
        if (faults.count() > before) {
            return Optional.empty();
        }
        Expr interest = formulas.expression(section, "interest").orElse(Constant.ZERO);
        Parameter smoothing = new Parameter(DurableDemand.NAME, "smoothing", List.of());
        List<Measurement> derived = new ArrayList<>(consumption(section, options, formulas));
        List<Definition> identities = new ArrayList<>();
        for (Durable durable : options.durables().values()) {
            durable.builtStock().ifPresent(derived::add);
            derived.addAll(smoothings.isEmpty() ? List.of() : durable.builtUserCost(interest, smoothing));
            identities.add(Definition.of(
                    (options.variant() == DurableOptions.Variant.STOCK ? durable.purchases() : durable.stock())
                            .variable(),
                    durable.inventory()));
        }
        identities.add(new Definition(DurableDemand.VALUE.variable(), DurableDemand.PRICE.times(DurableDemand.VOLUME)));
        identities.add(new Definition(
                Variable.column("total_purchases"), Expr.sum(options.goods(), good -> Durable.series(good, "volume"))));
        formulas.expression(section, "cash_income")
                .ifPresent(cash -> identities.add(new Definition(
                        Variable.column("income_with_return"),
                        cash.plus(interest.times(Expr.sum(
                                options.durables().values(),
                                durable -> durable.price().times(durable.stock().lagged(1))))))));
        DurableDemand demand = new DurableDemand(options, formulas.frequency());
        BlockReader.starts(section, faults).forEach(demand::addStart);
        Step step = demand.step(options.scale());
        Terms terms = Terms.read(section, step, Map.of(), faults);
        section.refuseOtherKeys();
        // Shares change with the user costs, so only quantities give likelihoods that can be compared.
        Optional<Block.Search> search = Optional.of(smoothings)
                .filter(values -> !values.isEmpty())
                .map(values -> new Block.Search(smoothing, values, demand.step(DurableOptions.Scale.QUANTITIES)));
        Block block = new Block(
                step,
                "Linear expenditure system with durables, " + Keyword.of(options.variant()) + " variant, in "
                        + Keyword.of(options.scale()),
                options.goods().stream()
                        .map(good -> options.explained(good).variable())
                        .toList(),
                Map.of(),
                terms,
                search,
                demand.elasticities());
        return Optional.of(new DurableSystem(block, derived, identities));
    }

    /** Total consumption in history. The volume of a durable's services is their value at the price of new purchases. */
    private static List<Definition> consumption(Section section, DurableOptions options, Formulas formulas) {
        Function<String, Expr> value = good -> options.cost(good).times(options.consumed(good));
        Function<String, Expr> volume = good -> options.served(good)
                .map(durable -> value.apply(good).over(durable.price()))
                .orElse(options.consumed(good));
        return List.of(
                new Definition(
                        DurableDemand.VALUE.variable(),
                        formulas.expression(section, "value").orElse(Expr.sum(options.goods(), value))),
                new Definition(
                        DurableDemand.VOLUME.variable(),
                        formulas.expression(section, "volume").orElse(Expr.sum(options.goods(), volume))),
                new Definition(DurableDemand.PRICE.variable(), DurableDemand.VALUE.over(DurableDemand.VOLUME)));
    }
}
