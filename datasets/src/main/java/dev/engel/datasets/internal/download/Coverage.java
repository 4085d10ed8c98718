package dev.engel.datasets.internal.download;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.ItemTree;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The items of one level that cover households' spending once, and the periods in which they are all known. Items go by their
 * positions among the lines.
 *
 * @param remarks what was left out and why, a sentence each
 */
public record Coverage(Spending spending, ItemTree tree, List<Integer> level, Span span, List<String> remarks) {
    /** Older accounts were made by other methods, for other households. */
    private static final int MAX_YEARS = 60;

    private static final int DIVISIONS_OF_A_TOTAL = 4;
    private static final double LARGEST_GOOD = 0.45;
    private static final double NEAR = 0.15;
    private static final Pattern CONSUMPTION = Pattern.compile("[ck]ons[uo]m|forbru|kulutus");

    /** The lockdowns, and the year whose lags reach into them. */
    public static final Span PANDEMIC = Span.parse("2020..2022");

    /** Nothing unless two items have values and prices in common periods. */
    public static Optional<Coverage> of(Spending spending) {
        return new Search(spending).find();
    }

    public Spending.Line line(int item) {
        return spending.lines().get(item);
    }

    /** Whether an item has a value and a price in all the periods. */
    boolean isKnown(int item) {
        return span.periods().stream().allMatch(line(item)::isKnownIn);
    }

    /** The last whole year outside the pandemic, or else the last. */
    public Span lastNormalYear() {
        int perYear = span.frequency().periodsPerYear();
        List<Period> ends = span.periods().stream()
                .skip(perYear - 1L)
                .filter(period -> period.season() == perYear)
                .toList();
        return ends.stream()
                .filter(Coverage::isNormal)
                .reduce((earlier, later) -> later)
                .or(() -> ends.stream().reduce((earlier, later) -> later))
                .map(end -> new Span(end.plus(1 - perYear), end))
                .orElse(span);
    }

    public static boolean isNormal(Period period) {
        return period.year() < PANDEMIC.first().year()
                || period.year() > PANDEMIC.last().year();
    }

    /** These items over fewer periods. */
    public Coverage over(Span shorter) {
        return new Coverage(spending, tree, level, shorter, remarks);
    }

    /** The longest run of periods that pass a test, and the latest of those. */
    public static Optional<Span> longestRun(Span span, Predicate<Period> test) {
        Optional<Span> best = Optional.empty();
        int length = 0;
        for (Period period : span.periods()) {
            length = test.test(period) ? length + 1 : 0;
            if (length > 0 && length >= best.map(Span::length).orElse(0)) {
                best = Optional.of(new Span(period.plus(1 - length), period));
            }
        }
        return best;
    }

    private static final class Search {
        private final Spending spending;
        private final ItemTree tree;
        private final Span all;
        private final List<String> remarks = new ArrayList<>();

        Search(Spending spending) {
            this.spending = spending;
            tree = ItemTree.of(
                    spending.lines().stream().map(Spending.Line::item).toList());
            all = spending.lines().stream()
                    .map(line -> line.item().values().span())
                    .reduce(Span::join)
                    .orElseThrow();
        }

        Optional<Coverage> find() {
            List<Integer> top = top();
            if (top.isEmpty()) {
                return Optional.empty();
            }
            int largest = Collections.max(top, Comparator.comparingDouble(item -> tree.share(item, top.get(0))));
            double whole = top.stream()
                    .mapToDouble(item -> tree.share(item, largest))
                    .filter(Double::isFinite)
                    .sum();
            List<Integer> level = new ArrayList<>(top.stream()
                    .flatMap(item -> cut(item, other -> tree.share(other, largest) / whole))
                    .toList());
            leaveOut(level, item -> is(item, Purpose.NOT_HOUSEHOLDS), "since households do not choose it");
            leaveOut(
                    level,
                    item -> is(item, Purpose.TOURISM)
                            && (tree.isSubtracted(item)
                                    || isEverNegative(item)
                                    || level.stream()
                                                    .filter(other -> is(other, Purpose.TOURISM))
                                                    .count()
                                            > 1),
                    "since a balance of tourism is no good with a price");
            leaveOut(level, item -> tree.isSubtracted(item) || isEverNegative(item), "since it can be negative");
            int[] lengths = level.stream().mapToInt(this::known).sorted().toArray();
            leaveOut(
                    level,
                    item -> known(item) == 0 || 2 * known(item) < lengths[lengths.length / 2],
                    "since it has a value and a price in too few periods");
            int longest = MAX_YEARS * all.frequency().periodsPerYear();
            return longestRun(
                            all,
                            period -> level.stream()
                                    .allMatch(item -> spending.lines().get(item).isKnownIn(period)))
                    .filter(span -> level.size() > 1)
                    .map(span -> {
                        if (span.length() > longest) {
                            remarks.add("The series start in " + span.first() + ", and only the last " + MAX_YEARS
                                    + " years are used.");
                        }
                        return new Coverage(
                                spending,
                                tree,
                                List.copyOf(level),
                                new Span(span.get(Math.max(0, span.length() - longest)), span.last()),
                                List.copyOf(remarks));
                    });
        }

        /** The total, or else the items that are part of no other. */
        private List<Integer> top() {
            List<Integer> roots =
                    tree.roots().stream().flatMap(this::consumption).toList();
            if (roots.isEmpty()) {
                return roots;
            }
            long count = roots.stream().flatMap(tree::branch).count();
            Optional<Integer> total = roots.stream()
                    .filter(root -> tree.children(root).size() > 1
                            && (isTotal(root) || 3 * tree.branch(root).count() > 2 * count))
                    .max(Comparator.<Integer>comparingInt(this::divisions)
                            .thenComparingLong(root -> tree.branch(root).count()));
            if (total.isPresent()) {
                remarks.add("The items are the parts of " + name(total.get()) + ", and add up to it"
                        + (tree.isComplete(total.get()) ? "." : " only in part."));
                return List.of(total.get());
            }
            List<Integer> parts = new ArrayList<>(roots);
            Optional<Integer> stated = roots.stream()
                    .filter(root -> tree.item(root).isCalledTotal()
                            || (roots.size() > DIVISIONS_OF_A_TOTAL
                                    && Math.abs(sum(roots, root) - 2) < NEAR
                                    && Purpose.of(tree.item(root)).isEmpty()))
                    .findFirst();
            leaveOut(
                    parts,
                    root -> (tree.item(root).isCalledTotal() || stated.equals(Optional.of(root))) && parts.size() > 1,
                    "since it seems to be a total");
            // Parts and wholes can be mixed in a way that no sum has shown. The largest item of each division may then
            // make the total.
            List<Integer> divisions = Stream.of(Purpose.values())
                    .filter(Purpose::isDivision)
                    .flatMap(purpose -> parts.stream()
                            .filter(root -> is(root, purpose))
                            .max(Comparator.comparingDouble(root -> tree.share(root, roots.get(0))))
                            .stream())
                    .sorted()
                    .toList();
            if (stated.isPresent()
                    && sum(parts, stated.get()) > 1 + NEAR
                    && Math.abs(sum(divisions, stated.get()) - 1) < NEAR) {
                remarks.add(
                        "As a guess, the items are the largest that are named like each division of COICOP. They make "
                                + Words.percent(sum(divisions, stated.get()), 0) + " of " + name(stated.get()) + ".");
                return divisions;
            }
            remarks.add(stated.map(item ->
                                    "The items make " + Words.percent(sum(parts, item), 0) + " of " + name(item) + ".")
                            .orElse("No total was found to check the items against.")
                    + " None is the sum of others, but look for overlaps.");
            return parts.isEmpty() ? roots : parts;
        }

        /** In a table of GDP, the items that hold nothing but consumption. */
        private Stream<Integer> consumption(int item) {
            if (is(item, Purpose.NOT_CONSUMPTION)
                    && divisions(item) == 0
                    && tree.branch(item).noneMatch(this::isConsumed)) {
                return Stream.empty();
            }
            return tree.branch(item)
                            .anyMatch(part -> is(part, Purpose.NOT_CONSUMPTION)
                                    && tree.lineage(part).indexOf(item) < 3)
                    ? tree.children(item).stream()
                            .filter(part -> !is(part, Purpose.NOT_HOUSEHOLDS))
                            .flatMap(this::consumption)
                    : Stream.of(item);
        }

        private boolean isConsumed(int item) {
            return CONSUMPTION.matcher(Label.plain(tree.item(item).label())).find();
        }

        private double sum(List<Integer> items, int against) {
            return items.stream().mapToDouble(item -> tree.share(item, against)).sum();
        }

        private int divisions(int item) {
            return Purpose.divisions(tree.branch(item).map(tree::item));
        }

        private boolean isTotal(int item) {
            return Purpose.of(tree.item(item)).filter(Purpose::isDivision).isEmpty()
                    && (tree.item(item).isCalledTotal() || divisions(item) >= DIVISIONS_OF_A_TOTAL);
        }

        /** Goes down until the items are single purposes of a moderate size that have prices. */
        private Stream<Integer> cut(int item, ToDoubleFunction<Integer> share) {
            List<Integer> parts = tree.children(item);
            boolean large = share.applyAsDouble(item) > LARGEST_GOOD;
            boolean apart = !large && (is(item, Purpose.NOT_HOUSEHOLDS) || is(item, Purpose.TOURISM));
            boolean mixed = Purpose.of(tree.item(item)).isEmpty() && divisions(item) >= DIVISIONS_OF_A_TOTAL;
            boolean divisible = parts.size() > 1
                    && (share.applyAsDouble(item) > 1 - NEAR
                            || (tree.isComplete(item) && parts.stream().noneMatch(tree::isSubtracted)));
            return divisible && !apart && (large || mixed || known(item) == 0)
                    ? parts.stream().flatMap(part -> cut(part, share))
                    : Stream.of(item);
        }

        private boolean is(int item, Purpose purpose) {
            return Purpose.of(tree.item(item)).equals(Optional.of(purpose));
        }

        private boolean isEverNegative(int item) {
            return Arrays.stream(tree.item(item).values().toArray()).anyMatch(value -> value < 0)
                    && 4 * known(item) < 3 * all.length();
        }

        private int known(int item) {
            return longestRun(all, spending.lines().get(item)::isKnownIn)
                    .map(Span::length)
                    .orElse(0);
        }

        private void leaveOut(List<Integer> items, Predicate<Integer> test, String reason) {
            List<Integer> out = items.stream().filter(test).toList();
            if (!out.isEmpty()) {
                remarks.add("It leaves out "
                        + Words.list(out.stream().map(this::name).toList()) + ", " + reason + ".");
                items.removeAll(out);
            }
        }

        private String name(int item) {
            return Words.quote(tree.item(item).label());
        }
    }
}
