package dev.engel.model.internal.household;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.source.Address;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the table {@code [households]} of a model file. */
public final class HouseholdKeys {

    private static final int MAX_GOODS = 1000;
    private static final int MAX_PANEL_GOODS = 100;
    static final int MAX_INSTRUMENTS = 50;
    static final int MAX_CHARACTERISTICS = 200;

    /** With two goods, adding up leaves one preference term for two variances. */
    private static final int FEWEST_PANEL_GOODS = 3;

    private HouseholdKeys() {}

    public static Households read(Section keys) {

        Optional<Households.Panel> panel = panel(keys);
        Map<String, String> goods = goods(keys, panel.isPresent());
        Households.Recorded recorded = keys.choice("recorded", List.of(Households.Recorded.values()));
        Optional<SystemKeys> system = SystemKeys.read(keys, List.copyOf(goods.keySet()));
        boolean logTotal = system.isPresent() && keys.has("log_total");
        if (logTotal) {
            keys.refuse("total", "and log_total both give total spending. Keep one.");
        }
        Optional<String> total = keys.parsed(logTotal ? "log_total" : "total", HouseholdKeys::name);
        if (!keys.has("total") && !logTotal && (recorded != Households.Recorded.AMOUNTS || goods.size() == 1)) {
            keys.fault(
                    "total",
                    "is missing, and cannot be summed from shares or from one good. Add a line like total = \"spending\".");
        }
        Members members = members(keys);
        List<String> characteristics = names(keys, "characteristics", MAX_CHARACTERISTICS);
        List<String> categories = names(keys, "categories", MAX_CHARACTERISTICS);
        List<String> exogenous = Stream.of(members.columns(), characteristics, categories)
                .flatMap(List::stream)
                .toList();
        Households model = new Households(
                goods,
                recorded,
                total,
                members,
                characteristics,
                categories,
                instruments(keys, exogenous),
                keys.parsed("weight", HouseholdKeys::name),
                keys.choice("errors", List.of(Households.Errors.values())),
                panel,
                logTotal,
                keys.parsed("strata", HouseholdKeys::name),
                keys.parsed("cluster", HouseholdKeys::name),
                system);
        if (model.errors() == Households.Errors.CLASSICAL && model.hasDesign()) {
            keys.fault("errors", "is classical, which knows nothing of strata and clusters. Remove the key.");
        }
        checkRoles(model, exogenous, keys);
        keys.keep("restrict"); // It names parameters, and the categories in the data decide which there are.
        keys.refuseOtherKeys();
        return model;
    }

    /** Reads the keys under {@code [data]} that apply to a survey, and refuses the others. */
    public static ReadOptions readOptions(Section data) {
        ReadOptions options = new ReadOptions(
                data.text("sheet"),
                List.of(),
                data.keyword("decimal", ReadOptions.Decimal.values()),
                Optional.empty(),
                Optional.empty(),
                data.parsed("encoding", ReadOptions::encoding));
        Address.keep(data);
        Stream.of("sample", "population", "base", "exclude", "periods")
                .forEach(key -> data.refuse(
                        key, "does not apply to a household survey, whose rows are households. Remove it."));
        data.refuseOtherKeys();
        return options;
    }

    private static Optional<Households.Panel> panel(Section keys) {
        Optional<String> id = keys.parsed("id", HouseholdKeys::name);
        Optional<String> wave = keys.parsed("wave", HouseholdKeys::name);
        if (keys.has("id") != keys.has("wave")) {
            keys.fault(
                    keys.has("id") ? "id" : "wave",
                    "stands alone. A panel needs both id and wave, and a cross-section neither.");
        }
        return id.flatMap(one -> wave.map(other -> new Households.Panel(one, other)));
    }

    private static Map<String, String> goods(Section keys, boolean panel) {
        keys.require("goods", "[\"food\", \"clothing\"]");
        Map<String, String> goods = new LinkedHashMap<>();
        if (keys.isTable("goods")) {
            Section table = keys.section("goods");
            table.keys()
                    .forEach(good -> table.parsed(good, column -> Map.entry(name(good), name(column)))
                            .ifPresent(entry -> goods.put(entry.getKey(), entry.getValue())));
        } else {
            names(keys, "goods", Integer.MAX_VALUE).forEach(good -> goods.put(good, good));
        }
        int fewest = panel ? FEWEST_PANEL_GOODS : 1;
        int most = panel ? MAX_PANEL_GOODS : MAX_GOODS;
        if (keys.has("goods") && (goods.size() < fewest || goods.size() > most)) {
            keys.fault(
                    "goods",
                    "has " + Words.count(goods.size(), "good") + ", but a " + (panel ? "panel" : "cross-section")
                            + " takes from " + fewest + " to " + most + ".");
        }
        return Collections.unmodifiableMap(goods);
    }

    private static Members members(Section keys) {
        Optional<String> children = keys.parsed("children", HouseholdKeys::name);
        Optional<Members.Adults> adults = keys.isNumber("adults")
                ? keys.number("adults").map(Members.Adults.Fixed::new)
                : keys.parsed("adults", HouseholdKeys::name).map(Members.Adults.Counted::new);
        Optional<Members.Adults> size = keys.parsed("size", HouseholdKeys::name).map(Members.Adults.FromSize::new);
        if (adults.orElse(null) instanceof Members.Adults.Fixed fixed && fixed.number() < 1) {
            keys.fault("adults", "must be a column, or a number of at least 1.");
        }
        if (keys.has("adults") && keys.has("size")) {
            keys.fault("size", "and adults both give the size of the household. Keep one.");
        } else if (keys.has("size") && !keys.has("children")) {
            keys.fault(
                    "size",
                    "needs children, to tell them from the adults. Without"
                            + " that column, list the size under characteristics.");
        } else if (keys.has("children") && !keys.has("adults") && !keys.has("size")) {
            keys.fault(
                    "children",
                    "needs the size of the household for its elasticity. Name a column with adults or size,"
                            + " or write adults = 2 if all are couples. To do without"
                            + " the elasticity, list the column under characteristics.");
        }
        return new Members(children, adults.or(() -> size));
    }

    /** The characteristics instrument themselves, whether or not they are listed. */
    private static List<String> instruments(Section keys, List<String> exogenous) {
        List<String> listed = names(keys, "instruments", MAX_INSTRUMENTS);
        List<String> excluded =
                listed.stream().filter(name -> !exogenous.contains(name)).toList();
        if (excluded.isEmpty() && !listed.isEmpty()) {
            keys.fault("instruments", "needs a column that is not a characteristic, such as income.");
        }
        return excluded;
    }

    private static void checkRoles(Households model, List<String> exogenous, Section keys) {
        repeated(Stream.of(model.goods().values(), model.total().stream().toList(), exogenous, model.instruments())
                        .flatMap(Collection::stream)
                        .toList())
                .forEach(column -> keys.faultHere("uses the column " + Words.quote(column)
                        + " twice. It can be only one of a good, the total, a characteristic and an instrument."));
        model.members().regressors().stream()
                .map(Keyword::of)
                .filter(name -> model.characteristics().contains(name)
                        && !model.members().columns().contains(name))
                .forEach(name -> keys.fault(
                        "characteristics",
                        "has " + name + ", which is also the name of what that key counts. Rename the column."));
    }

    static List<String> names(Section keys, String key, int most) {
        List<String> names = keys.parsedList(key, HouseholdKeys::name);
        if (names.size() > most) {
            keys.fault(key, "has more than the limit of " + most + " names.");
            return List.of();
        }
        repeated(names).forEach(name -> keys.fault(key, "has " + Words.quote(name) + " twice. Remove one."));
        return names.stream().distinct().toList();
    }

    private static List<String> repeated(List<String> names) {
        Set<String> seen = new HashSet<>();
        return names.stream().filter(name -> !seen.add(name)).distinct().toList();
    }

    static String name(String text) {
        if (text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(Words.quote(text) + " cannot be a name.");
        }
        return text.strip();
    }
}
