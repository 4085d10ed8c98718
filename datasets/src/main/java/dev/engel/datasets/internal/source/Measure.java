package dev.engel.datasets.internal.source;

import java.util.Locale;

/** What a series says of a good. A column {@code food_previous_year} has food in the previous year's prices. */
public enum Measure {
    VALUE,
    VOLUME,
    PRICE,
    PREVIOUS_YEAR,
    /** A price index in which every year is measured against the one before. */
    PRICE_LINK;

    /** The name of this measure's column for a good or an item. */
    public String of(String item) {
        return item + "_" + name().toLowerCase(Locale.ROOT);
    }
}
