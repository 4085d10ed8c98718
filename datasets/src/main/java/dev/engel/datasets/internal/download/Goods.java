package dev.engel.datasets.internal.download;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.ItemTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups the items that cover spending into the goods of a model. */
public final class Goods {
    /** Smaller goods have badly determined elasticities, and are merged. */
    private static final double MIN_SHARE = 0.005;

    /** What is left of an item may be found by subtraction down to this share of it. */
    private static final double MIN_REMAINDER = 0.02;

    private static final int NAME_WORDS = 3;
    private static final Pattern SMALL_WORDS =
            Pattern.compile("and|of|for|the|to|in|et|de|des|du|la|le|les|d|l|und|og|och|av|af|til|e|di|y|en|van");
    private static final Set<String> RESERVED =
            Set.of("total", "nondurables", "energy", "durables", "population", "trend");

    private final Coverage coverage;
    private final ItemTree tree;

    /** The items that go to a good of their own, whatever they are part of. */
    private final Map<Integer, Purpose> extracted = new LinkedHashMap<>();

    /** An item, added or subtracted. */
    public record Term(Spending.Line line, int sign) {
        /** As it stands in a model file. */
        public String reference() {
            return (sign < 0 ? "-" : "") + line.name();
        }
    }

    /**
     * A good.
     *
     * @param purpose nothing if it is not recognised, or if the good is a merger
     * @param share of all the goods, in the last normal year
     */
    public record Good(String name, Optional<Purpose> purpose, List<Term> terms, double share) {
        public boolean is(Purpose other) {
            return purpose.equals(Optional.of(other));
        }

        public boolean isDurable() {
            return purpose.filter(Purpose::isDurable).isPresent();
        }
    }

    private Goods(Coverage coverage) {
        this.coverage = coverage;
        this.tree = coverage.tree();
    }

    /**
     * The goods, with the largest or the miscellaneous one last.
     *
     * @param staged whether durables and an energy pair are taken out of their divisions, for stages of their own
     * @param most how many goods the main stage may have
     */
    public static List<Good> of(Coverage coverage, boolean staged, int most) {
        Goods goods = new Goods(coverage);
        if (staged) {
            coverage.level().forEach(goods::extract);
            goods.pairEnergy();
        }
        return goods.merged(goods.listed(), most);
    }

    private void extract(int item) {
        Optional<Purpose> purpose =
                Purpose.of(tree.item(item)).filter(found -> coverage.isKnown(item) && !tree.isSubtracted(item));
        if (purpose.filter(found -> found.isDurable() || found == Purpose.ELECTRICITY)
                .isPresent()) {
            extracted.put(item, purpose.get());
        }
        if (purpose.filter(found -> found == Purpose.VEHICLES || found == Purpose.ELECTRICITY)
                .isEmpty()) {
            tree.children(item).forEach(this::extract);
        }
    }

    /** The fuel is the rest of the item that holds electricity and fuels, or else what is named as a fuel beside electricity. */
    private void pairEnergy() {
        for (int item : extracted.keySet().stream()
                .filter(one -> extracted.get(one) == Purpose.ELECTRICITY)
                .toList()) {
            Optional<Integer> parent = tree.lineage(item).stream()
                    .skip(1)
                    .findFirst()
                    .filter(above -> !coverage.level().contains(item));
            if (parent.isPresent() && is(parent.get(), Purpose.HOME_ENERGY) && coverage.isKnown(parent.get())) {
                extracted.put(parent.get(), Purpose.FUEL);
            } else {
                parent.map(tree::children).orElse(coverage.level()).stream()
                        .filter(other -> is(other, Purpose.FUEL) && coverage.isKnown(other))
                        .forEach(other -> extracted.put(other, Purpose.FUEL));
            }
        }
        if (extracted.keySet().stream()
                .noneMatch(item ->
                        extracted.get(item) == Purpose.FUEL && !terms(item).isEmpty())) {
            extracted.values().removeIf(purpose -> !purpose.isDurable());
            coverage.level().stream()
                    .flatMap(tree::branch)
                    .filter(item -> is(item, Purpose.HOME_ENERGY) && coverage.isKnown(item))
                    .findFirst()
                    .ifPresent(item -> extracted.put(item, Purpose.HOME_ENERGY));
        }
        // An item inside another of the same good is there already.
        Map<Integer, Purpose> before = Map.copyOf(extracted);
        extracted
                .keySet()
                .removeIf(item -> tree.lineage(item).stream()
                        .skip(1)
                        .filter(before::containsKey)
                        .findFirst()
                        .map(before::get)
                        .equals(Optional.ofNullable(before.get(item))));
    }

    private boolean is(int item, Purpose purpose) {
        return Purpose.of(tree.item(item)).equals(Optional.of(purpose));
    }

    /** An item less what is extracted from it: as a list of the other parts, or by subtraction if that is shorter and safe. */
    private List<Term> terms(int item) {
        List<Integer> taken = tree.branch(item)
                .filter(below -> below != item
                        && tree.lineage(below).stream()
                                .takeWhile(above -> above != item)
                                .filter(extracted::containsKey)
                                .toList()
                                .equals(List.of(below)))
                .toList();
        List<Term> less = Stream.concat(
                        Stream.of(new Term(coverage.line(item), 1)),
                        taken.stream().map(below -> new Term(coverage.line(below), -1)))
                .toList();
        double left = coverage.span().periods().stream()
                .mapToDouble(
                        period -> value(less, period) / tree.item(item).values().get(period))
                .min()
                .orElse(0);
        List<Integer> rest = tree.children(item).stream()
                .filter(part -> !extracted.containsKey(part))
                .toList();
        if (!taken.isEmpty()
                && tree.isComplete(item)
                && rest.stream().allMatch(part -> coverage.isKnown(part) && !tree.isSubtracted(part))) {
            List<Term> parts =
                    rest.stream().flatMap(part -> terms(part).stream()).toList();
            if (parts.size() <= less.size() + 1 || 3 * left < 1) {
                return parts;
            }
        }
        return left > MIN_REMAINDER ? less : List.of();
    }

    private static double value(List<Term> terms, Period period) {
        return terms.stream()
                .mapToDouble(term -> term.sign * term.line.item().values().get(period))
                .sum();
    }

    private double share(List<Term> terms) {
        List<Term> all = coverage.level().stream()
                .map(item -> new Term(coverage.line(item), 1))
                .toList();
        List<Period> year = coverage.lastNormalYear().periods();
        return year.stream().mapToDouble(period -> value(terms, period)).sum()
                / year.stream().mapToDouble(period -> value(all, period)).sum();
    }

    private List<Good> listed() {
        List<Good> goods = new ArrayList<>();
        for (Purpose purpose : new TreeSet<>(extracted.values())) {
            List<Term> terms = extracted.keySet().stream()
                    .sorted()
                    .filter(item -> extracted.get(item) == purpose)
                    .flatMap(item -> terms(item).stream())
                    .toList();
            add(
                    goods,
                    terms.size() == 1 && isOwnName(terms.get(0).line)
                            ? terms.get(0).line.name()
                            : purpose.good(),
                    Optional.of(purpose),
                    terms);
        }
        for (int item : coverage.level()) {
            Optional<Purpose> purpose = Purpose.of(tree.item(item))
                    .filter(Purpose::isDivision)
                    .filter(found -> coverage.level().stream()
                                    .filter(other -> is(other, found))
                                    .count()
                            == 1);
            if (!extracted.containsKey(item)) {
                add(
                        goods,
                        isOwnName(coverage.line(item))
                                ? coverage.line(item).name()
                                : purpose.map(Purpose::good)
                                        .orElseGet(() -> slug(tree.item(item).label())),
                        purpose,
                        terms(item));
            }
        }
        return goods;
    }

    /** A good that was found by the names of its series keeps the name that the user gave it. */
    private boolean isOwnName(Spending.Line line) {
        return coverage.spending().sources().keySet().iterator().next().holds().isEmpty()
                && !line.name().isEmpty();
    }

    private void add(List<Good> goods, String wanted, Optional<Purpose> purpose, List<Term> terms) {
        boolean own = terms.size() == 1 && terms.get(0).line.name().equals(wanted);
        String name = wanted;
        for (int number = 2; isTaken(goods, name, own); number++) {
            name = wanted + (number == 2 && RESERVED.contains(wanted) ? "_goods" : "_" + number);
        }
        if (!terms.isEmpty()) {
            goods.add(new Good(name, purpose, terms, share(terms)));
        }
    }

    private boolean isTaken(List<Good> goods, String name, boolean own) {
        return (RESERVED.contains(name) && (!own || !extracted.isEmpty() || name.equals("total")))
                || goods.stream().anyMatch(good -> good.name.equals(name));
    }

    private static String slug(String label) {
        String slug = Pattern.compile("[^\\p{L}\\p{N}]+")
                .splitAsStream(Label.plain(label).replaceFirst("^\\p{L}?[.\\d]*\\d\\w? (?=\\p{L})", ""))
                .filter(word -> !word.isEmpty() && !SMALL_WORDS.matcher(word).matches())
                .limit(NAME_WORDS)
                .collect(Collectors.joining("_"));
        return slug.isEmpty() || !Character.isLetter(slug.charAt(0)) ? "item_" + slug : slug;
    }

    /** Merges the smallest goods of the main stage into the miscellaneous one. */
    private List<Good> merged(List<Good> all, int most) {
        List<Good> goods = new ArrayList<>(all);
        Predicate<Good> free =
                good -> good.purpose.filter(purpose -> !purpose.isDivision()).isEmpty();
        int places = most - (extracted.values().stream().anyMatch(purpose -> !purpose.isDurable()) ? 1 : 0);
        List<Good> rising = goods.stream()
                .filter(free)
                .filter(good -> !good.is(Purpose.OTHER))
                .sorted(Comparator.comparingDouble(Good::share))
                .toList();
        List<Good> rest = new ArrayList<>(
                goods.stream().filter(good -> good.is(Purpose.OTHER)).toList());
        for (int k = 0; k < rising.size() - 1; k++) {
            boolean tooMany = rising.size() - k + (rest.isEmpty() ? 0 : 1) > places;
            if (tooMany
                    || rising.get(k).share < MIN_SHARE
                    || (!rest.isEmpty()
                            && rest.stream().mapToDouble(Good::share).sum() < MIN_SHARE)) {
                rest.add(rising.get(k));
            } else {
                break;
            }
        }
        if (rest.isEmpty() && !rising.isEmpty()) {
            rest.add(rising.get(rising.size() - 1));
        }
        goods.removeAll(rest);
        if (rest.size() > 1) {
            add(
                    goods,
                    Purpose.OTHER.good(),
                    Optional.empty(),
                    rest.stream().flatMap(good -> good.terms.stream()).toList());
        } else {
            goods.addAll(rest);
        }
        return goods;
    }
}
