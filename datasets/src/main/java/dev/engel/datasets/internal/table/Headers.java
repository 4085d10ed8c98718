package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Label;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The labels above each column of a table whose periods run down. */
final class Headers {
    private final Map<Integer, List<Label>> labels = new HashMap<>();

    /**
     * A blank heading repeats the one before it, as under a merged cell or in an indented list, unless a heading above it
     * has changed. The lowest heading is a column's own.
     */
    Headers(TimeAxis axis) {
        Cells cells = axis.cells();
        int corner = Collections.max(axis.columns());
        List<Integer> levels =
                IntStream.range(0, axis.periods().firstKey()).boxed().toList();
        String[] current = new String[levels.size()];
        Arrays.fill(current, "");
        for (int column = 0; column < cells.columns(); column++) {
            int own = column;
            List<Integer> filled = levels.stream()
                    .filter(level -> !cells.text(level, own).isEmpty())
                    .toList();
            if (column <= corner + 1) {
                Arrays.fill(current, ""); // A title over the periods says nothing of one series.
            }
            for (int level = filled.isEmpty() ? 0 : filled.get(0);
                    level < current.length && !(filled.isEmpty() && cells.isTurned());
                    level++) {
                current[level] = cells.text(level, column);
            }
            for (int level : levels) {
                current[level] = cells.get(level, column).equals(Cells.Content.END) ? "" : current[level];
            }
            labels.put(
                    column,
                    filled.isEmpty()
                            ? List.of()
                            : levels.stream()
                                    .flatMap(level ->
                                            split(cells.isTurned() ? cells.text(level, corner) : "", current[level]))
                                    .toList());
        }
    }

    /** Eurostat joins all its dimensions in one cell, under a heading such as {@code unit,geo\time}. */
    private static Stream<Label> split(String dimension, String text) {
        if (text.isEmpty()) {
            return Stream.empty();
        }
        List<String> names = List.of(dimension.replaceFirst("\\\\.*", "").split(",", -1));
        List<String> codes = List.of(text.split(",", -1));
        return dimension.contains("\\") && names.size() == codes.size()
                ? IntStream.range(0, names.size()).mapToObj(k -> Label.of(names.get(k), codes.get(k)))
                : Stream.of(Label.of(dimension, text));
    }

    List<Label> of(int column) {
        return labels.getOrDefault(column, List.of());
    }

    /** The lowest heading of a column; empty if it has none. */
    String name(int column) {
        return of(column).stream()
                .reduce((above, below) -> below)
                .map(Label::text)
                .orElse("");
    }
}
