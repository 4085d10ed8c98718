package dev.engel.model.internal.durables;

import dev.engel.datasets.Frequency;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.StoneGeary;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.ParameterScope;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The demand equations of the three variants. Desired quantities follow {@link StoneGeary}. */
final class DurableDemand {
    static final String NAME = "durables";
    static final LaggedVariable VALUE = Variable.column("consumption_value").now();
    static final LaggedVariable VOLUME = Variable.column("consumption_volume").now();
    static final LaggedVariable PRICE = Variable.column("consumption_price").now();

    private static final String MARGINAL_SHARE = StoneGeary.MARGINAL_SHARE;
    private static final double[] STARTING_NEEDS = {0.9, 0.6, 0.3};
    private static final double STARTING_INERTIA = 0.7;
    private static final double STARTING_SWING = 0.01;

    private final DurableOptions options;
    private final ParameterScope scope;
    private final StepWriter writer;
    private final Map<String, Expr> demands = new LinkedHashMap<>();

    private record Scope(String name, List<String> goods, Frequency frequency) implements ParameterScope {}

    DurableDemand(DurableOptions options, Frequency frequency) {
        this.options = options;
        scope = new Scope(NAME, options.goods(), frequency);
        writer = new StepWriter(scope);
        writer.declareAddingUpTo(1, MARGINAL_SHARE);
        Expr spare = StoneGeary.supernumerary(
                scope, VALUE, good -> options.cost(good).times(need(good)));
        declareShifts();
        for (String good : scope.goods()) {
            Expr desired = StoneGeary.demand(scope, good, need(good), spare, options.cost(good));
            Expr core = options.served(good)
                    .filter(durable -> !options.addsUp())
                    .map(durable -> purchases(durable, desired))
                    .orElse(desired);
            demands.put(good, core.plus(shift(good).over(options.cost(good))));
        }
        addStarts();
        describe();
    }

    private Expr need(String good) {
        Expr need = StoneGeary.need(
                scope, good, options.dynamics(), options.consumed(good).lagged(1));
        need.find(Parameter.class).forEach(parameter -> writer.declare(parameter.family(), good));
        return need;
    }

    /** Replacement, and the part of the gap to the desired stock that inertia does not hold back. */
    private Expr purchases(Durable durable, Expr desired) {
        Expr before = durable.stock().lagged(1);
        Expr extra = options.laggedStocks() ? writer.declare("own_stock", durable.name()) : Constant.ZERO;
        return Constant.ONE
                .minus(writer.declare("inertia", durable.name()))
                .times(desired.minus(before))
                .plus(durable.depreciation().plus(extra).times(before));
    }

    private void declareShifts() {
        if (options.seasons() == DurableOptions.Seasons.ADDITIVE) {
            writer.declareTable("season", scope.seasonsFrom(1));
            options.baseSeasons()
                    .forEach((good, season) ->
                            writer.impose("the base seasons", scope.parameter("season", good, season.toString())));
        } else if (options.seasons() == DurableOptions.Seasons.MULTIPLICATIVE) {
            writer.declareAddingUpTo(0, "season_weight");
            writer.impose(
                    "seasons that cancel over the year",
                    Expr.sum(scope.seasonsFrom(1), season -> writer.declare("season_swing", season)));
        }
        if (options.addsUp()) {
            writer.declareTable("liquidity", List.copyOf(options.liquidity().keySet()));
            writer.declareTable("stock", List.copyOf(laggedStocks().keySet()));
        } else {
            scope.goods()
                    .forEach(good ->
                            options.liquidity().keySet().forEach(name -> writer.declare("liquidity", good, name)));
        }
    }

    private Map<String, Expr> laggedStocks() {
        Map<String, Expr> stocks = new LinkedHashMap<>();
        if (options.laggedStocks() && options.addsUp()) {
            options.durables()
                    .forEach((name, durable) -> stocks.put(name, durable.stock().lagged(1)));
        }
        return stocks;
    }

    /** The spending that seasons, liquidity and earlier stocks move to a good. */
    private Expr shift(String good) {
        Expr seasonal =
                switch (options.seasons()) {
                    case NONE -> Constant.ZERO;
                    case ADDITIVE -> PRICE.times(scope.row("season", good, Extras.dummies(scope.seasonsFrom(1))));
                    case MULTIPLICATIVE ->
                        Expr.sum(scope.seasonsFrom(1), season -> {
                            Expr swing = scope.parameter("season_swing", season);
                            return scope.parameter("season_weight", good)
                                    .times(swing.over(Constant.ONE.plus(swing)))
                                    .times(VALUE.times(Extras.dummy(season)));
                        });
                };
        return Expr.sum(List.of(
                seasonal,
                scope.row("liquidity", good, options.liquidity()),
                PRICE.times(scope.row("stock", good, laggedStocks()))));
    }

    private void addStarts() {
        for (double need : STARTING_NEEDS) {
            writer.start(start(need));
            // An inertia of 1 takes a good's desired stock out of its equation. No search crosses that ridge, so each
            // also starts beyond it.
            for (String good :
                    options.addsUp() ? Set.<String>of() : options.durables().keySet()) {
                Map<Parameter, Expr> beyond = start(need);
                beyond.put(scope.parameter("inertia", good), Expr.of(2 - STARTING_INERTIA));
                beyond.put(scope.parameter(MARGINAL_SHARE, good), share(good).negate());
                putNeed(beyond, good, 2 - need);
                writer.start(beyond);
            }
        }
    }

    private Map<Parameter, Expr> start(double need) {
        Map<Parameter, Expr> start = new LinkedHashMap<>();
        for (String good : scope.goods()) {
            start.put(scope.parameter(MARGINAL_SHARE, good), share(good));
            start.put(scope.parameter("inertia", good), Expr.of(STARTING_INERTIA));
            putNeed(start, good, need);
        }
        scope.seasonsFrom(1)
                .forEach(season -> start.put(scope.parameter("season_swing", season), Expr.of(STARTING_SWING)));
        return start;
    }

    /** Starts a good's need at a part of its consumption. */
    private void putNeed(Map<Parameter, Expr> start, String good, double part) {
        if (options.dynamics() == StoneGeary.Dynamics.HABITS) {
            start.put(scope.parameter("habit", good), Expr.of(part));
        } else {
            start.put(scope.parameter("minimum", good), Expr.of(part).times(options.consumed(good)));
        }
    }

    /** Adds a start of the user's, who need not name every parameter. */
    void addStart(Section values) {
        Map<Parameter, Expr> start = start(STARTING_NEEDS[0]);
        writer.finish(Step.Part.WHOLE, Method.ML)
                .parameters()
                .forEach(parameter ->
                        values.number(parameter.toString()).ifPresent(value -> start.put(parameter, Expr.of(value))));
        values.refuseOtherKeys();
        writer.start(start);
    }

    private Expr share(String good) {
        return options.cost(good).times(options.consumed(good)).over(VALUE);
    }

    private void describe() {
        writer.describe("desired[i] = need[i] + marginal_share[i] (v − Σj p[j] need[j]) / p[i]");
        writer.describe("need[i] = minimum[i]"
                + (options.dynamics() == StoneGeary.Dynamics.HABITS ? " + habit[i] q[i](−1)" : ""));
        writer.describe(
                "q[i] = desired[i] + shift[i] / p[i]" + (options.addsUp() ? "" : " for a good that does not last"));
        if (!options.addsUp()) {
            writer.describe("purchases[i] = (1 − inertia[i]) (desired[i] − q[i](−1)) + (depreciation[i]"
                    + (options.laggedStocks() ? " + own_stock[i]" : "") + ") q[i](−1) + shift[i] / p[i]");
        }
        writer.describe("where v is spending, shift holds any seasons, liquidity and lagged stocks, and for a durable "
                + (options.variant() == DurableOptions.Variant.STONE
                        ? "q is purchases and p their price"
                        : "q is the stock and p its user cost"));
    }

    /** The equations with residuals in the given units. Shares that add up leave the last good's equation implied. */
    Step step(DurableOptions.Scale scale) {
        boolean shares = scale == DurableOptions.Scale.SHARES;
        List<Behaviour> all = new ArrayList<>();
        demands.forEach((good, demand) -> {
            Expr weight = shares ? options.cost(good).over(VALUE) : Constant.ONE;
            all.add(new Behaviour(
                    good,
                    shares ? "budget share" : "quantity",
                    new Equation(weight.times(options.explained(good)), weight.times(demand))));
        });
        int fitted = shares && options.addsUp() ? all.size() - 1 : all.size();
        Step parts = writer.finish(Step.Part.WHOLE, Method.ML);
        return new Step(
                NAME,
                scope.goods(),
                parts.part(),
                parts.method(),
                all.subList(0, fitted),
                all.subList(fitted, all.size()),
                parts.parameters(),
                parts.theory(),
                parts.starts(),
                List.of(),
                List.of(),
                parts.notation());
    }

    /** The elasticities of the desired quantities. */
    List<Market.Ratio> elasticities() {
        return scope.goods().stream()
                .flatMap(good -> {
                    Parameter marginal = scope.parameter(MARGINAL_SHARE, good);
                    Expr quantity = options.consumed(good);
                    return Stream.of(
                            new Market.Ratio(good, "expenditure", marginal, share(good)),
                            new Market.Ratio(
                                    good,
                                    "own_price",
                                    Constant.ONE
                                            .minus(marginal)
                                            .times(need(good))
                                            .minus(quantity),
                                    quantity));
                })
                .toList();
    }
}
