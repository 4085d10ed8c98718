package dev.engel.model.internal.durables;

import dev.engel.datasets.Frequency;
import dev.engel.internal.Spelling;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Formulas;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.stage.StoneGeary;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The keys of {@code [durables]} that shape its equations.
 *
 * @param baseSeasons the season in which each good has no additive seasonal term
 * @param liquidity amounts of money or credit that shift spending, by name
 */
record DurableOptions(
        Formulas names,
        Variant variant,
        List<String> goods,
        Map<String, Durable> durables,
        Scale scale,
        StoneGeary.Dynamics dynamics,
        Seasons seasons,
        Map<String, Integer> baseSeasons,
        Map<String, Expr> liquidity,
        boolean laggedStocks) {
    private static final int MAX_GOODS = 30;

    /** What households choose of a durable. */
    enum Variant {
        /** Its stock, at user cost. */
        STOCK,
        /** Its purchases, which close part of the gap to the desired stock. */
        PURCHASE,
        /** Its purchases, as if it did not last. */
        STONE
    }

    /** The units of the residuals. */
    enum Scale {
        SHARES,
        QUANTITIES
    }

    enum Seasons {
        NONE,
        ADDITIVE,
        MULTIPLICATIVE
    }

    static DurableOptions read(Section section, Formulas formulas) {
        section.require("goods", "[\"food\", \"cars\"]");
        List<String> goods = section.parsedList("goods", String::strip);
        if (section.has("goods")
                && (goods.size() < 2 || goods.size() > MAX_GOODS || new HashSet<>(goods).size() < goods.size())) {
            section.fault("goods", "must list from 2 to " + MAX_GOODS + " different goods.");
        }
        Section lasting = section.section("good");
        Map<String, Durable> durables = new LinkedHashMap<>();
        goods.stream()
                .filter(lasting::has)
                .forEach(good -> durables.put(good, Durable.read(good, lasting.section(good), formulas)));
        lasting.keys().stream()
                .filter(key -> !goods.contains(key))
                .forEach(key -> lasting.fault(key, "is not among the goods." + Spelling.hint(key, goods)));
        if (lasting.keys().isEmpty()) {
            section.faultHere("has no durable good. Add a table such as [durables.good.cars] with its depreciation.");
        }
        Seasons seasons = section.choice("seasons", List.of(Seasons.values()));
        if (seasons != Seasons.NONE && formulas.frequency() == Frequency.ANNUAL) {
            section.fault("seasons", "needs quarterly or monthly data. Remove the key.");
        }
        if (seasons != Seasons.ADDITIVE) {
            section.refuse("base_season", "needs seasons = \"additive\".");
        }
        Section base = section.section("base_season");
        Map<String, Integer> baseSeasons = new LinkedHashMap<>();
        goods.forEach(good ->
                baseSeasons.put(good, base.integer(good, 1, formulas.frequency().periodsPerYear(), 1)));
        base.refuseOtherKeys();
        Section amounts = section.section("liquidity");
        Map<String, Expr> liquidity = new LinkedHashMap<>();
        amounts.keys()
                .forEach(name -> formulas.expression(amounts, name).ifPresent(amount -> liquidity.put(name, amount)));
        return new DurableOptions(
                formulas,
                section.choice("variant", List.of(Variant.values())),
                goods,
                durables,
                section.choice("residuals", List.of(Scale.values())),
                section.choice("dynamics", List.of(StoneGeary.Dynamics.values())),
                seasons,
                baseSeasons,
                liquidity,
                section.flag("lagged_stocks", false));
    }

    /** The good as a durable, if it is consumed as the services of its stock. */
    Optional<Durable> served(String good) {
        return Optional.ofNullable(durables.get(good)).filter(durable -> variant != Variant.STONE);
    }

    /** The price of consuming a good for one period. */
    Expr cost(String good) {
        return served(good).map(Durable::userCost).orElse(series(good, "price"));
    }

    /** The quantity that gives utility. */
    LaggedVariable consumed(String good) {
        return served(good).map(Durable::stock).orElse(series(good, "volume"));
    }

    /** The quantity that a good's equation determines. */
    LaggedVariable explained(String good) {
        return variant == Variant.STOCK ? consumed(good) : series(good, "volume");
    }

    /** Purchases at user cost do not exhaust the budget. */
    boolean addsUp() {
        return variant != Variant.PURCHASE;
    }

    /** One of a good's series. If the good is a stage, the budget tree makes it. */
    LaggedVariable series(String good, String what) {
        return names.variable(good + "_" + what).now();
    }
}
