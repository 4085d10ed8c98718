package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Label;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where the series of a sheet are.
 *
 * @param keys by row, the labels that say which series it belongs to
 * @param notes what the user should know of how it was read
 */
record Layout(TimeAxis axis, Headers headers, ColumnRoles roles, Map<Integer, List<Label>> keys, List<String> notes) {
    /** The layout of a table that follows no standard, as its contents show it. */
    static Layout inferred(TimeAxis axis) {
        Headers headers = new Headers(axis);
        ColumnRoles roles = ColumnRoles.of(axis, headers);
        Map<List<String>, List<Label>> shared = new HashMap<>();
        Map<Integer, List<Label>> keys = new LinkedHashMap<>();
        ColumnRoles.keys(axis, roles.dimensions())
                .forEach((row, texts) -> keys.put(
                        row,
                        shared.computeIfAbsent(
                                texts,
                                key -> IntStream.range(0, key.size())
                                        .mapToObj(d -> coded(
                                                headers.name(roles.dimensions().get(d)), key.get(d)))
                                        .toList())));
        return new Layout(axis, headers, roles, keys, axis.remark().stream().toList());
    }

    /** SDMX can give both a code and its label in one cell, under a heading of the same shape. */
    static Label coded(String heading, String text) {
        int colon = text.indexOf(':');
        return colon > 0 && heading.matches("\\w+: ?\\p{L}.*")
                ? new Label(
                        heading.substring(0, heading.indexOf(':')),
                        text.substring(0, colon),
                        text.substring(colon + 1).strip())
                : Label.of(heading, text);
    }
}
