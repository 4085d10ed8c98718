package dev.engel.datasets.internal.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hierarchy of the items of a table of values. Codes and indentation propose it, and the numbers must bear them out. Where
 * there are neither, the sums themselves show it. Items go by their positions in the table.
 */
public final class ItemTree {
    public static final int MAX_ITEMS = 2000;

    private static final int NONE = -1;
    private static final int LONGEST_RUN = 80;
    private static final int LONGEST_ODD_RUN = 20;
    private static final int MAX_UNORDERED = 70;

    private final List<Item> items;
    private final Sums sums;
    private final int[] parents;
    private final int[] signs;
    private final List<List<Integer>> children;

    /** Some items that add up to a parent, of which one may be subtracted. */
    private record Family(List<Integer> members, int subtracted, double error) {}

    private ItemTree(List<Item> items) {
        this.items = List.copyOf(items);
        sums = new Sums(items);
        parents = new int[items.size()];
        signs = new int[items.size()];
        children = items.stream().<List<Integer>>map(item -> new ArrayList<>()).toList();
        Arrays.fill(parents, NONE);
        Arrays.fill(signs, 1);
    }

    /** Of one item or more, all of one frequency. */
    public static ItemTree of(List<Item> items) {
        ItemTree tree = new ItemTree(items);
        tree.byCodes();
        tree.byIndentation(true);
        tree.byNeighbours();
        tree.byIndentation(false);
        tree.byNeighbours();
        tree.inAnyOrder();
        return tree;
    }

    private void byCodes() {
        Map<String, List<Integer>> coded =
                all().collect(Collectors.groupingBy(k -> items.get(k).code()));
        for (int k = 0; k < items.size(); k++) {
            for (String code = items.get(k).code(); parents[k] == NONE && code.contains("."); ) {
                code = code.substring(0, code.lastIndexOf('.'));
                List<Integer> above = coded.getOrDefault(code, List.of());
                if (above.size() == 1 && sums.fitsIn(sums.of(k, above.get(0)), above.get(0))) {
                    adopt(above.get(0), new Family(List.of(k), NONE, 0));
                }
            }
        }
    }

    /** A total may stand below its indented parts, so a family that does not add up waits until the sums have been tried. */
    private void byIndentation(boolean whole) {
        for (int parent = 0; parent < items.size(); parent++) {
            List<Integer> members = new ArrayList<>();
            int level = Integer.MAX_VALUE;
            for (int k = parent + 1;
                    k < items.size()
                            && items.get(k).indent() > items.get(parent).indent();
                    k++) {
                if (items.get(k).indent() <= level) {
                    level = items.get(k).indent();
                    members.add(k);
                }
            }
            if (!members.isEmpty()
                    && children.get(parent).isEmpty()
                    && members.stream().allMatch(k -> parents[k] == NONE)
                    && Collections.disjoint(members, lineage(parent))) {
                double[] sum = sum(members, parent);
                if (Double.isFinite(sums.error(sum, members.size(), parent, Sums.LOOSE))
                        || (!whole && sums.fitsIn(sum, parent))) {
                    adopt(parent, new Family(members, NONE, 0));
                } else {
                    adopt(parent, odd(members, sum, parent, -2));
                }
            }
        }
    }

    /** Small parents come first, so that the larger ones find them with their parts already taken. */
    private void byNeighbours() {
        List<Integer> order = all().filter(sums::isTestable)
                .sorted(Comparator.comparingDouble(k -> sums.size(k, k)))
                .toList();
        // With a minus, a part would also pass for its parent less its siblings, so plain sums go first.
        for (int weight : new int[] {0, -1, -2, 0, -1}) {
            for (int parent : order) {
                if (children.get(parent).isEmpty()
                        && (parents[parent] == NONE || (parent + 1 < items.size() && parents[parent + 1] == NONE))) {
                    adopt(
                            parent,
                            run(parent, 1, weight)
                                    .or(() -> weight == -2 || parents[parent] != NONE
                                            ? Optional.empty()
                                            : run(parent, -1, weight)));
                }
            }
        }
    }

    /** The free items next to a parent that add up to it best, with one of them counted again by a weight unless that is 0. */
    private Optional<Family> run(int parent, int direction, int weight) {
        List<Integer> members = new ArrayList<>();
        List<Integer> above = lineage(parent);
        double[] sum = sums.zero(parent);
        Optional<Family> best = Optional.empty();
        for (int k = parent + direction;
                k >= 0 && k < items.size() && members.size() < (weight == 0 ? LONGEST_RUN : LONGEST_ODD_RUN);
                k += direction) {
            if (parents[k] == NONE && !above.contains(k)) {
                members.add(k);
                sum = sums.plus(sum, 1, k, parent);
                double error = sums.error(sum, members.size(), parent, members.size() == 1 ? 0 : Sums.LOOSE);
                Optional<Family> family = weight != 0
                        ? odd(members, sum, parent, weight)
                        : Double.isFinite(error)
                                ? Optional.of(new Family(List.copyOf(members), NONE, error))
                                : Optional.empty();
                best = family.isPresent() && (best.isEmpty() || family.get().error <= best.get().error) ? family : best;
            }
        }
        return best;
    }

    /** A family in which one member is a memorandum that does not count (weight -1), or is subtracted (weight -2). */
    private Optional<Family> odd(List<Integer> members, double[] sum, int parent, int weight) {
        for (int k : members) {
            double error = sums.error(sum, weight, k, members.size(), parent, Sums.TIGHT);
            if (Double.isFinite(error) && members.size() > (weight == -1 ? 2 : 1)) {
                return Optional.of(
                        weight == -1
                                ? new Family(
                                        members.stream()
                                                .filter(other -> other != k)
                                                .toList(),
                                        NONE,
                                        error)
                                : new Family(List.copyOf(members), k, error));
            }
        }
        return Optional.empty();
    }

    /** In a table that is sorted by name, the parents of two or three items can still be found. */
    private void inAnyOrder() {
        List<Integer> order = roots().stream()
                .filter(sums::isTestable)
                .sorted(Comparator.comparingDouble(k -> sums.size(k, k)))
                .toList();
        for (int p = 2; p < order.size() && order.size() <= MAX_UNORDERED; p++) {
            int parent = order.get(p);
            if (children.get(parent).isEmpty()) {
                adopt(
                        parent,
                        subset(
                                order.subList(0, p).stream()
                                        .filter(k -> parents[k] == NONE)
                                        .toList(),
                                List.of(),
                                sums.zero(parent),
                                parent));
            }
        }
    }

    private Optional<Family> subset(List<Integer> free, List<Integer> taken, double[] sum, int parent) {
        if (taken.size() > 1 && Double.isFinite(sums.error(sum, taken.size(), parent, Sums.TIGHT))) {
            return Optional.of(new Family(taken, NONE, 0));
        }
        Optional<Family> found = Optional.empty();
        for (int k = 0; found.isEmpty() && taken.size() < 3 && k < free.size(); k++) {
            List<Integer> more = new ArrayList<>(taken);
            more.add(free.get(k));
            found = subset(free.subList(k + 1, free.size()), more, sums.plus(sum, 1, free.get(k), parent), parent);
        }
        return found;
    }

    private void adopt(int parent, Optional<Family> family) {
        family.ifPresent(found -> adopt(parent, found));
    }

    private void adopt(int parent, Family family) {
        for (int member : family.members) {
            parents[member] = parent;
            signs[member] = member == family.subtracted ? -1 : 1;
            children.get(parent).add(member);
        }
        Collections.sort(children.get(parent));
    }

    private double[] sum(List<Integer> members, int parent) {
        double[] sum = sums.zero(parent);
        for (int member : members) {
            sum = sums.plus(sum, signs[member], member, parent);
        }
        return sum;
    }

    private Stream<Integer> all() {
        return IntStream.range(0, items.size()).boxed();
    }

    public Item item(int position) {
        return items.get(position);
    }

    /** The items that are part of no other. */
    public List<Integer> roots() {
        return all().filter(k -> parents[k] == NONE).toList();
    }

    public List<Integer> children(int parent) {
        return List.copyOf(children.get(parent));
    }

    /** An item, then its parent, and so on upwards. */
    public List<Integer> lineage(int item) {
        return IntStream.iterate(item, k -> k != NONE, k -> parents[k]).boxed().toList();
    }

    /** An item and all that is below it. */
    public Stream<Integer> branch(int item) {
        return all().filter(k -> lineage(k).contains(item));
    }

    /** Whether its parent has it with a minus. */
    public boolean isSubtracted(int item) {
        return signs[item] < 0;
    }

    /** Whether an item has parts, and they add up to it. */
    public boolean isComplete(int parent) {
        List<Integer> members = children.get(parent);
        return !members.isEmpty()
                && Double.isFinite(sums.error(sum(members, parent), members.size(), parent, Sums.LOOSE));
    }

    /** The size of an item against another, in the later periods of that one. */
    public double share(int item, int of) {
        return sums.size(item, of) / sums.size(of, of);
    }
}
