package dev.engel.model.internal.forms.nested;

import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The tree of nests inside one stage.
 *
 * @param branches what the stage and each of its nests divide among: goods, or further nests
 */
public record Nests(String top, Map<String, List<String>> branches) {
    private static final int MAX = 60;

    static Nests read(String stage, List<String> goods, Section table) {
        Map<String, List<String>> branches = new LinkedHashMap<>(Map.of(stage, goods));
        for (String nest : table.keys()) {
            List<String> inside = table.parsedList(nest, String::strip);
            if (inside.size() < 2 || nest.equals(stage)) {
                table.fault(nest, "must list two or more goods or nests, and cannot have the name of its stage.");
            } else {
                branches.put(nest, inside);
            }
        }
        Set<String> seen = new HashSet<>(Set.of(stage));
        List<String> twice = branches.values().stream()
                .flatMap(List::stream)
                .filter(name -> !seen.add(name))
                .toList();
        if (!twice.isEmpty() || branches.size() > MAX) {
            table.faultHere(
                    twice.isEmpty()
                            ? "has more than the limit of " + MAX + " nests."
                            : "gives " + Words.list(twice) + " two places in the tree. Remove one.");
            return new Nests(
                    stage,
                    Map.of(
                            stage,
                            goods.stream().filter(good -> !good.equals(stage)).toList()));
        }
        Nests nests = new Nests(stage, branches);
        branches.keySet().stream()
                .filter(nest -> !nests.topDown().contains(nest))
                .forEach(nest -> table.fault(
                        nest, "is not reached from the stage's goods." + Spelling.hint(nest, nests.leaves(stage))));
        return nests;
    }

    /** The stage, then each nest before those within it. */
    public List<String> topDown() {
        return from(top).filter(branches::containsKey).toList();
    }

    public List<String> leaves(String name) {
        return from(name).filter(one -> !branches.containsKey(one)).toList();
    }

    /** The goods that lie directly in a nest. */
    List<String> goodsIn(String nest) {
        return inside(nest).stream().filter(one -> !branches.containsKey(one)).toList();
    }

    /** Each nest above a good, from the top, with its branch that holds the good. */
    Map<String, String> path(String good) {
        Map<String, String> path = new LinkedHashMap<>();
        topDown()
                .forEach(nest -> inside(nest).stream()
                        .filter(branch -> leaves(branch).contains(good))
                        .forEach(branch -> path.put(nest, branch)));
        return path;
    }

    private List<String> inside(String name) {
        return branches.getOrDefault(name, List.of());
    }

    private Stream<String> from(String name) {
        return Stream.concat(Stream.of(name), inside(name).stream().flatMap(this::from));
    }
}
