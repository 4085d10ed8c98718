package dev.engel.model.internal.durables;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.BlockReader;
import dev.engel.model.internal.block.Formulas;
import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.block.Terms;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.SystemDraft;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table {@code [durables]} of a model file: its demand equations, and the accounts around them. */
public record DurableSystem() implements Component {
    private static final int MAX_SMOOTHINGS = 200;

    @Override
    public void write(SystemDraft draft) {
        Section section = draft.keys().section(DurableDemand.NAME);
        Formulas formulas = Formulas.of(draft);
        Faults faults = draft.faults();
        int before = faults.count();
        DurableOptions options = DurableOptions.read(section, formulas);
        List<Double> smoothings = smoothings(section, options);
        if (options.scale() == DurableOptions.Scale.SHARES) {
            section.refuse("value", "needs residuals = \"quantities\": shares are taken of the sum over the goods.");
        }
        options.durables().keySet().stream()
                .filter(good ->
                        !options.series(good, "volume").variable().role().isEmpty())
                .forEach(good -> section.faultHere("keeps a stock of " + good
                        + ", which is in the budget tree. Only a good that does not last can be a stage."));
        if (faults.count() > before) {
            return;
        }
        Expr interest = formulas.expression(section, "interest").orElse(Constant.ZERO);
        Parameter smoothing = new Parameter(DurableDemand.NAME, "smoothing", List.of());
        consumption(section, options, formulas).forEach(draft::derive);
        for (Durable durable : options.durables().values()) {
            durable.builtStock().ifPresent(draft::derive);
            if (!smoothings.isEmpty()) {
                durable.builtUserCost(interest, smoothing).forEach(draft::derive);
            }
            draft.identify(Definition.of(
                    (options.variant() == DurableOptions.Variant.STOCK ? durable.purchases() : durable.stock())
                            .variable(),
                    durable.inventory()));
        }
        draft.identify(new Definition(DurableDemand.VALUE.variable(), DurableDemand.PRICE.times(DurableDemand.VOLUME)));
        draft.identify(purchases(options));
        formulas.expression(section, "cash_income")
                .ifPresent(cash -> draft.identify(new Definition(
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
        List<Variable> explained = options.goods().stream()
                .map(good -> options.explained(good).variable())
                .toList();
        draft.add(new Block(
                "Linear expenditure system with durables, " + Keyword.of(options.variant()) + " variant, in "
                        + Keyword.of(options.scale()),
                Block.equations(step, explained, Map.of()),
                explained,
                terms,
                search,
                Optional.of(market(options, demand))));
    }

    private static List<Double> smoothings(Section section, DurableOptions options) {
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
        return smoothings;
    }

    private static Definition purchases(DurableOptions options) {
        return new Definition(
                Variable.column("total_purchases"), Expr.sum(options.goods(), good -> options.series(good, "volume")));
    }

    private static Market market(DurableOptions options, DurableDemand demand) {
        Collection<Durable> durables = options.durables().values();
        return new Market(
                options.goods().stream()
                        .map(good -> new Market.Good(
                                good,
                                options.series(good, "volume").variable(),
                                Stream.concat(
                                                Stream.of(options.series(good, "price")),
                                                options.served(good).map(Durable::userCost).stream())
                                        .map(LaggedVariable::variable)
                                        .toList()))
                        .toList(),
                DurableDemand.VOLUME.variable(),
                DurableDemand.PRICE.variable(),
                durables.stream().map(durable -> durable.stock().variable()).toList(),
                Stream.concat(
                                durables.stream()
                                        .map(durable -> new Definition(
                                                durable.purchases().variable(),
                                                durable.retirement().times(durable.stock()))),
                                Stream.of(purchases(options)))
                        .toList(),
                demand.elasticities());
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
