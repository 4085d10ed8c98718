package dev.engel.datasets.internal.source;

import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.hierarchy.ItemTree;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the goods of a budget cover spending once. */
public final class RecipeChecks {
    /** Goods may miss their total by this share, as they do when tourists' spending is left out. */
    private static final double TOLERATED = 0.02;

    /** Goods that leave out more than this are taken to be a part of the budget by design. */
    private static final double DELIBERATE = 0.3;

    private static final String VALUE_SUFFIX = Measure.VALUE.of("");

    private final List<Term> terms;
    private final List<Entry> pool;
    private final ItemTree tree;

    /** An item of a good, with the series that it names. */
    private record Term(String good, Recipe.Item item, SourceLibrary.Origin origin, boolean outside) {
        @Override
        public String toString() {
            return item.name().equals(good) ? good : Words.quote(item.name()) + " (in " + good + ")";
        }
    }

    private RecipeChecks(List<Term> terms, List<Entry> pool) {
        this.terms = terms;
        this.pool = pool;
        this.tree = ItemTree.of(Item.of(pool));
    }

    /**
     * The warnings and notes.
     *
     * @param outside groups that count towards a total, but are not modelled
     */
    public static List<Finding> of(Recipe recipe, SourceLibrary library, List<String> goods, List<String> outside) {
        Map<String, List<Term>> bySource = new LinkedHashMap<>();
        Stream.concat(goods.stream(), outside.stream().filter(recipe.goods()::containsKey))
                .distinct()
                .forEach(good -> recipe.itemsOf(good)
                        .forEach(item -> library.measure(item.name(), Measure.VALUE)
                                .or(() -> library.measure(item.name(), Measure.VOLUME))
                                .flatMap(SourceLibrary.Found::origin)
                                .ifPresent(origin -> bySource.computeIfAbsent(
                                                origin.source().name(), name -> new ArrayList<>())
                                        .add(new Term(good, item, origin, !goods.contains(good))))));
        List<Finding> findings = new ArrayList<>();
        for (List<Term> terms : bySource.values()) {
            List<Entry> pool = pool(terms);
            if (pool.size() <= ItemTree.MAX_ITEMS) {
                RecipeChecks checks = new RecipeChecks(terms, pool);
                List<Finding> overlaps = checks.overlaps();
                findings.addAll(overlaps);
                if (overlaps.isEmpty()
                        && bySource.size() == 1
                        && terms.size() > 1
                        && recipe.goods().keySet().containsAll(outside)
                        && terms.stream()
                                .allMatch(term -> library.measure(term.item.name(), Measure.VALUE)
                                        .isPresent())) {
                    checks.shortfall().ifPresent(findings::add);
                }
            }
        }
        return findings;
    }

    /** The series that the goods name, and the other values beside them. */
    private static List<Entry> pool(List<Term> terms) {
        SourceLibrary.Origin origin = terms.get(0).origin;
        Set<Entry> named = terms.stream().map(term -> term.origin.entry()).collect(Collectors.toSet());
        List<Entry> entries = origin.catalogue().entries();
        boolean small = entries.size() <= ItemTree.MAX_ITEMS;
        return entries.stream()
                .filter(entry -> named.contains(entry)
                        || (small
                                && (origin.source().holds().isPresent()
                                        || Label.key(entry.fullName()).endsWith(VALUE_SUFFIX))))
                .toList();
    }

    private int position(Term term) {
        return pool.indexOf(term.origin.entry());
    }

    private List<Finding> overlaps() {
        Map<Integer, List<Term>> byItem = terms.stream()
                .filter(term -> !term.outside)
                .collect(Collectors.groupingBy(this::position, LinkedHashMap::new, Collectors.toList()));
        List<String> repeated = new ArrayList<>();
        List<String> nested = new ArrayList<>();
        byItem.forEach((item, own) -> {
            List<Term> reaching = tree.lineage(item).stream()
                    .flatMap(above -> byItem.getOrDefault(above, List.of()).stream())
                    .toList();
            if (reaching.stream().mapToInt(term -> term.item.sign()).sum() > 1 && !tree.isSubtracted(item)) {
                if (own.stream().mapToInt(term -> term.item.sign()).sum() > 1) {
                    repeated.add("the item " + Words.quote(own.get(0).item.name()) + " is in "
                            + Words.list(own.stream().map(Term::good).toList()));
                }
                reaching.stream()
                        .filter(term -> !own.contains(term) && term.item.sign() > 0)
                        .findFirst()
                        .ifPresent(parent -> nested.add(own.get(0) + " is a part of " + parent));
            }
        });
        List<Finding> findings = new ArrayList<>();
        if (!repeated.isEmpty()) {
            findings.add(Finding.warning(
                    "Spending is counted twice: " + Words.list(repeated) + ". Keep each item in one good."));
        }
        if (!nested.isEmpty()) {
            findings.add(Finding.warning("Spending is counted twice: " + Words.list(nested)
                    + ". Take one level of the items, or subtract the part from the whole by listing it"
                    + " there with a minus."));
        }
        return findings;
    }

    /** Against the smallest item that holds all the goods, or else one that is called the total. */
    private Optional<Finding> shortfall() {
        List<Integer> taken = terms.stream().map(this::position).toList();
        List<Integer> common = new ArrayList<>(tree.lineage(taken.get(0)));
        taken.forEach(item -> common.retainAll(tree.lineage(item)));
        Optional<Integer> found = common.stream()
                .findFirst()
                .or(() -> tree.roots().stream()
                        .filter(root -> tree.item(root).isCalledTotal() && !taken.contains(root))
                        .findFirst());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Item total = tree.item(found.get());
        Series covered = Conversions.of(
                total.values().span(),
                period -> terms.stream()
                                .mapToDouble(term -> term.item.sign()
                                        * term.origin.entry().series().get(period))
                                .sum()
                        / total.values().get(period));
        return covered.span().periods().stream()
                .filter(period -> Double.isFinite(covered.get(period)))
                .reduce((earlier, later) -> later)
                .flatMap(period -> {
                    String start = "The goods add up to " + Words.percent(covered.get(period), 1) + " of the published "
                            + Words.quote(total.label()) + " in " + period + ".";
                    if (covered.get(period) > 1 + TOLERATED && common.isEmpty()) {
                        return Optional.of(Finding.warning(start + " Look for spending that is counted twice."));
                    }
                    List<String> left = common.isEmpty()
                            ? List.of()
                            : leftOut(found.get(), taken)
                                    .map(item -> describe(tree.item(item)))
                                    .toList();
                    return Optional.of(Finding.note(
                                    start + (left.isEmpty() ? "" : " In no good: " + Words.list(left) + ".")
                                            + " Add what is missing, unless it is left out on purpose."))
                            .filter(note ->
                                    covered.get(period) < 1 - TOLERATED && covered.get(period) > 1 - DELIBERATE);
                });
    }

    private Stream<Integer> leftOut(int item, List<Integer> taken) {
        return taken.contains(item)
                ? Stream.empty()
                : taken.stream().noneMatch(one -> tree.lineage(one).contains(item))
                        ? Stream.of(item)
                        : tree.children(item).stream().flatMap(child -> leftOut(child, taken));
    }

    private static String describe(Item item) {
        return Words.quote((item.code() + " " + item.label()).strip());
    }
}
