package dev.engel.model.internal.household;

import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.forms.Form;
import dev.engel.model.internal.stage.DemandForm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The keys of {@code [households]} that make a demand system of it.
 *
 * @param prices the column of each good's price, or of its logarithm
 * @param selection further regressors of the probits
 * @param income the column that ranks households beside their spending
 * @param groups columns of labels to report by
 * @param start values from which alone to search
 */
public record SystemKeys(
        DemandForm form,
        Map<String, String> prices,
        boolean logPrices,
        Demographics demographics,
        Zeros zeros,
        List<String> selection,
        Optional<String> residual,
        Optional<String> income,
        List<String> groups,
        Map<String, Double> start) {
    static final int MAX_GOODS = 30;

    private static final List<String> OF_THE_FORM =
            List.of("homogeneity", "symmetry", "price_index", "alpha0", "powers", "interactions");
    private static final List<String> OWN = List.of(
            "prices",
            "log_prices",
            "log_total",
            "demographics",
            "zeros",
            "selection",
            "residual",
            "income",
            "groups",
            "start");

    /** How characteristics enter a form. */
    public enum Demographics {
        /** They move each good's constant. */
        SHIFT,
        /** They divide spending by an equivalence scale (Ray 1983). */
        SCALING
    }

    /** What is done about goods that some households do not buy. */
    public enum Zeros {
        KEEP,
        TWO_STEP
    }

    static Optional<SystemKeys> read(Section keys, List<String> goods) {
        Optional<Form> kind = keys.keyword("form", Form.ofHouseholds());
        if (kind.isEmpty()) {
            Stream.concat(OF_THE_FORM.stream(), OWN.stream())
                    .forEach(
                            keys.has("form")
                                    ? keys::keep
                                    : key -> keys.refuse(
                                            key, "needs a demand system. Add a line like form = \"aids\"."));
            return Optional.empty();
        }
        Stream.of("id", "wave")
                .forEach(key -> keys.refuse(
                        key,
                        "makes a panel, but a demand system is fitted to a cross-section. To allow for repeated"
                                + " households, name their column as the cluster."));
        Section options = keys.only(OF_THE_FORM, kind.get().householdDefaults());
        DemandForm form = kind.get().read(Households.NAME, goods, options);
        options.keys().stream()
                .filter(key -> !options.wasAsked(key))
                .forEach(key -> options.fault(key, "has no meaning for this form. Remove it."));
        if (goods.size() < 2 || goods.size() > MAX_GOODS) {
            keys.fault(
                    "goods",
                    "has " + Words.count(goods.size(), "good") + ", but a demand system takes from 2 to " + MAX_GOODS
                            + ".");
        }
        Demographics demographics = keys.choice("demographics", List.of(Demographics.values()));
        if (demographics == Demographics.SCALING
                && form.withCharacteristics(Map.of()).isPresent()) {
            keys.fault(
                    "demographics",
                    "cannot be scaling in this form, which has its own interactions with the characteristics.");
        }
        Zeros zeros = keys.choice("zeros", List.of(Zeros.values()));
        if (zeros == Zeros.KEEP) {
            Stream.of("selection", "residual").forEach(key -> keys.refuse(key, "needs zeros = \"two-step\"."));
        }
        Optional<String> residual = keys.text("residual");
        residual.filter(good -> !goods.contains(good))
                .ifPresent(good -> keys.fault("residual", "must be one of the goods." + Spelling.hint(good, goods)));
        Section values = keys.section("start");
        Map<String, Double> start = new LinkedHashMap<>();
        values.keys()
                .forEach(name -> values.number(name)
                        .ifPresent(value ->
                                start.put(name.replaceAll("\\s*,\\s*", ",").strip(), value)));
        return Optional.of(new SystemKeys(
                form,
                prices(keys, goods),
                keys.has("log_prices"),
                demographics,
                zeros,
                HouseholdKeys.names(keys, "selection", HouseholdKeys.MAX_INSTRUMENTS),
                residual,
                keys.parsed("income", HouseholdKeys::name),
                HouseholdKeys.names(keys, "groups", HouseholdKeys.MAX_INSTRUMENTS),
                start));
    }

    /** A table by good, or a list in the order of the goods. */
    private static Map<String, String> prices(Section keys, List<String> goods) {
        String key = keys.has("log_prices") ? "log_prices" : "prices";
        Map<String, String> prices = new LinkedHashMap<>();
        if (keys.has("log_prices")) {
            keys.refuse("prices", "and log_prices both give the prices. Keep one.");
        }
        keys.require(key, "[\"food_price\", \"clothing_price\"]");
        if (keys.isTable(key)) {
            Section table = keys.section(key);
            goods.forEach(good -> {
                table.require(good, "\"" + good + "_price\"");
                table.parsed(good, HouseholdKeys::name).ifPresent(column -> prices.put(good, column));
            });
            table.refuseOtherKeys();
        } else if (keys.has(key)) {
            List<String> columns = keys.parsedList(key, HouseholdKeys::name);
            if (columns.size() != goods.size()) {
                keys.fault(
                        key,
                        "has " + Words.count(columns.size(), "column") + " for " + Words.count(goods.size(), "good")
                                + ". List one for each, in the order of the goods.");
            }
            IntStream.range(0, Math.min(columns.size(), goods.size()))
                    .forEach(k -> prices.put(goods.get(k), columns.get(k)));
        }
        return prices;
    }
}
