package dev.engel.model.internal.system;

import dev.engel.InputException;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What an export calls the series, so that it fits into a host model.
 *
 * @param prefix goes before the name of each helper and coefficient
 * @param patterns by role, such as {@code C{good}} for the volumes
 * @param goods what stands for a good in a pattern
 * @param names by a series' name in Engel; these come before all else
 */
public record HostNames(
        String prefix, Map<String, String> patterns, Map<String, String> goods, Map<String, String> names) {
    public static final String KEY = "export";
    private static final String NAME = "[A-Za-z][A-Za-z0-9_]*";
    private static final int LONGEST_PREFIX = 6;

    public static HostNames read(Section top) {
        Section keys = top.section(KEY);
        Map<String, String> patterns = new LinkedHashMap<>();
        for (String role : List.of("volume", "price", "value", "add")) {
            keys.parsed(role, HostNames::pattern).ifPresent(pattern -> patterns.put(role, pattern));
        }
        Optional<String> prefix = keys.parsed("prefix", HostNames::name);
        if (prefix.filter(text -> text.length() > LONGEST_PREFIX).isPresent()) {
            keys.fault("prefix", "may have at most " + LONGEST_PREFIX + " characters.");
        }
        HostNames read = new HostNames(
                prefix.orElse(""),
                patterns,
                table(keys.section("goods"), code -> name("x" + code).substring(1)),
                table(keys.section("names"), HostNames::name));
        keys.refuseOtherKeys();
        return read;
    }

    private static Map<String, String> table(Section section, UnaryOperator<String> check) {
        Map<String, String> entries = new LinkedHashMap<>();
        section.keys().forEach(key -> section.parsed(key, check).ifPresent(text -> entries.put(key, text)));
        return entries;
    }

    private static String name(String text) {
        if (!text.matches(NAME)) {
            throw new InputException(
                    "a name must start with a letter, and have only the letters A to Z, digits and underscores.");
        }
        return text;
    }

    private static String pattern(String text) {
        if (!text.matches("(?s).*\\{(good|GOOD)}.*")) {
            throw new InputException("it must hold {good} or {GOOD}, as in \"C{good}\".");
        }
        name(filled(text, "x"));
        return text;
    }

    private static String filled(String pattern, String good) {
        return pattern.replace("{good}", good).replace("{GOOD}", good.toUpperCase(Locale.ROOT));
    }

    /** The host's name for a series, if the model file gives one. The stem stands for a good that has no code. */
    public Optional<String> of(Variable variable, String stem) {
        return Optional.ofNullable(names.get(variable.toString()))
                .or(() -> Optional.ofNullable(patterns.get(variable.role()))
                        .map(pattern -> filled(pattern, goods.getOrDefault(variable.owner(), stem))));
    }
}
