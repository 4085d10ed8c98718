package dev.engel.model.internal.block;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Named hypotheses, each nested in its parents.
 *
 * @param vertices from general to specific: each after its parents
 * @param level the most that the chance of rejecting any true hypothesis may be
 */
public record HypothesisGraph(List<Vertex> vertices, double level) {
    private static final int MAX = 200;
    private static final double USUAL_LEVEL = 0.05;

    /** One hypothesis, with its own restrictions and those of all its ancestors. */
    public record Vertex(String name, List<String> parents, List<Restriction> restrictions) {}

    static HypothesisGraph read(Section block, RestrictionReader reader, Faults faults) {
        double level = block.number("overall_level").orElse(USUAL_LEVEL);
        if (level <= 0 || level >= 1) {
            block.fault("overall_level", "must lie between 0 and 1, as 0.05 does.");
        }
        Section table = block.section("hypotheses");
        if (table.keys().size() > MAX) {
            throw faults.fatal(table.line(), "there are more than the limit of " + MAX + " hypotheses.");
        }
        Map<String, Vertex> waiting = new LinkedHashMap<>();
        for (String name : table.keys()) {
            Section one = table.section(name);
            List<String> parents = one.parsedList("parents", parent -> known(parent, table.keys()));
            List<Restriction> own = reader.readList(one, faults);
            if (own.stream().anyMatch(Restriction::bound)) {
                one.fault(
                        "restrict",
                        "has a bound, which a likelihood ratio cannot test. Move it to the block's own list.");
            }
            one.refuseOtherKeys();
            waiting.put(name, new Vertex(name, parents.stream().distinct().toList(), own));
        }
        Map<String, Vertex> done = new LinkedHashMap<>();
        while (!waiting.isEmpty()) {
            Vertex next = waiting.values().stream()
                    .filter(one -> done.keySet().containsAll(one.parents))
                    .findFirst()
                    .orElseThrow(() -> faults.fatal(
                            table.line(),
                            "the parents of " + Words.list(waiting.keySet()) + " form a cycle. Remove one."));
            waiting.remove(next.name);
            done.put(
                    next.name,
                    new Vertex(
                            next.name,
                            next.parents,
                            Stream.concat(
                                            next.parents.stream()
                                                    .flatMap(parent ->
                                                            requireNonNull(done.get(parent)).restrictions.stream()),
                                            next.restrictions.stream())
                                    .distinct()
                                    .toList()));
        }
        return new HypothesisGraph(List.copyOf(done.values()), level);
    }

    private static String known(String name, List<String> names) {
        if (!names.contains(name)) {
            throw new InputException("there is no hypothesis " + Words.quote(name) + "." + Spelling.hint(name, names));
        }
        return name;
    }

    Vertex named(String name) {
        List<String> names = vertices.stream().map(Vertex::name).toList();
        return vertices.get(names.indexOf(known(name, names)));
    }

    public int tests() {
        return vertices.stream().mapToInt(vertex -> vertex.parents.size()).sum();
    }

    /** Bonferroni's share of the overall level. */
    public double levelOfEachTest() {
        return level / Math.max(1, tests());
    }
}
