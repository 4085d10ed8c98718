package dev.engel.datasets.internal.audit;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.source.Conversions;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Looks through a file's series for what a modeller would want to check before using them. */
public final class Audit {
    /** Published parts are rounded, so they may miss their total by this share. */
    private static final double ROUNDING = 0.002;
    /** Parts that miss a total by more than this are taken not to be its parts, unless the user says they are. */
    private static final double UNRELATED = 0.3;

    private static final double COMMON_BASE = 0.02;
    private static final Pattern BREAK = Pattern.compile("[a-z]{0,2}b[a-z]{0,2}|B|break.*");
    private static final Pattern TOTAL = Pattern.compile("(total|totalt|i_alt|sum|ensemble|insgesamt|all_items)(_.*)?");

    private final Catalogue catalogue;
    private final Map<String, Series> series = new LinkedHashMap<>();
    private final List<String> findings = new ArrayList<>();

    private Audit(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /**
     * The findings, a sentence each.
     *
     * @param total a series that the items should add up to; without it, one is looked for by its name
     * @param items the items of that total; all other series if there are none
     */
    public static List<String> of(Catalogue catalogue, Optional<String> total, List<String> items) {
        Audit audit = new Audit(catalogue);
        catalogue.gaps().forEach(gap -> audit.findings.add("The file skips " + gap + "."));
        List<String> names = catalogue.names();
        IntStream.range(0, names.size())
                .forEach(k -> audit.series.put(
                        names.get(k), catalogue.entries().get(k).series()));
        NamedGoods goods = NamedGoods.in(catalogue);
        total.ifPresentOrElse(name -> audit.statedTotal(name, items), () -> audit.namedTotal(goods));
        audit.bases(goods);
        IntStream.range(0, names.size())
                .forEach(k -> audit.cells(names.get(k), catalogue.entries().get(k)));
        IntStream.range(0, names.size())
                .forEach(k -> audit.findings.addAll(
                        Jumps.in(names.get(k), catalogue.entries().get(k).series())));
        return audit.findings;
    }

    private void cells(String name, Entry entry) {
        entry.unread().values().stream()
                .findFirst()
                .ifPresent(text -> findings.add(name + " is not a number in "
                        + Periods.list(List.copyOf(entry.unread().keySet())) + " (" + Words.quote(text) + ")."));
        List<Period> breaks = entry.flags().entrySet().stream()
                .filter(flag -> BREAK.matcher(flag.getValue()).matches())
                .map(Map.Entry::getKey)
                .toList();
        List<Period> bracketed = entry.flags().entrySet().stream()
                .filter(flag -> flag.getValue().equals(Entry.BRACKETS))
                .map(Map.Entry::getKey)
                .toList();
        if (!bracketed.isEmpty()
                && Arrays.stream(entry.series().toArray())
                                .filter(value -> value > 0)
                                .count()
                        > 2L * bracketed.size()) {
            findings.add(name + " is in brackets in " + Periods.list(bracketed)
                    + ", and was read as negative, though it is otherwise positive. If the brackets mark an"
                    + " uncertain figure, remove them.");
        }
        if (!breaks.isEmpty()) {
            findings.add(name + " is flagged as having a break in " + Periods.list(breaks) + ".");
        }
    }

    private void statedTotal(String name, List<String> items) {
        Function<String, Series> find = wanted -> catalogue
                .find(wanted)
                .map(Entry::series)
                .orElseThrow(() -> new InputException(catalogue.source() + ": there is no series " + Words.quote(wanted)
                        + "." + Spelling.hint(wanted, catalogue.labels())));
        Series total = find.apply(name);
        compare(
                name,
                total,
                items.isEmpty()
                        ? series.values().stream()
                                .filter(other -> !other.equals(total))
                                .toList()
                        : items.stream().map(find).toList(),
                true);
    }

    private void namedTotal(NamedGoods goods) {
        Map<String, Series> parts = new LinkedHashMap<>(goods.values().isEmpty() ? series : goods.values());
        parts.keySet().removeIf(name -> TOTAL.matcher(Label.key(name)).matches());
        series.entrySet().stream()
                .filter(one -> goods.values().isEmpty()
                        ? TOTAL.matcher(Label.key(one.getKey())).matches()
                        : Label.key(one.getKey()).equals("total_value"))
                .findFirst()
                .ifPresent(total -> compare(total.getKey(), total.getValue(), List.copyOf(parts.values()), false));
    }

    private void compare(String name, Series total, List<Series> parts, boolean stated) {
        Map<Period, Double> discrepancies = new TreeMap<>();
        total.span()
                .periods()
                .forEach(period -> discrepancies.put(
                        period,
                        parts.stream().mapToDouble(part -> part.get(period)).sum() / total.get(period) - 1));
        discrepancies.values().removeIf(discrepancy -> !Double.isFinite(discrepancy));
        List<Period> off = discrepancies.keySet().stream()
                .filter(period -> Math.abs(discrepancies.getOrDefault(period, 0.0)) > ROUNDING)
                .toList();
        if (!off.isEmpty() && (stated || Math.abs(Jumps.median(List.copyOf(discrepancies.values()))) < UNRELATED)) {
            Period worst = Collections.max(
                    off, Comparator.comparingDouble(period -> Math.abs(discrepancies.getOrDefault(period, 0.0))));
            findings.add("The sum of " + Words.count(parts.size(), "item") + " misses " + name + " in "
                    + Periods.list(off) + ", most of all in " + worst + ", by "
                    + Words.percent(discrepancies.getOrDefault(worst, 0.0), 1) + ".");
        }
    }

    /** The prices are the goods' if there are named goods, and otherwise all series if most of them are 100 in one year. */
    private void bases(NamedGoods goods) {
        Map<String, Series> annual = new LinkedHashMap<>(goods.prices().isEmpty() ? series : goods.prices());
        annual.replaceAll((name, prices) -> Conversions.annualMean(prices));
        int best = 0;
        List<String> apart = List.of();
        String base = "";
        for (Period year : annual.values().stream()
                .map(Series::span)
                .reduce(Span::join)
                .map(Span::periods)
                .orElse(List.of())) {
            for (int level : goods.prices().isEmpty() ? List.of(100) : List.of(1, 100)) {
                Map<Boolean, List<String>> near = annual.entrySet().stream()
                        .filter(one -> !Double.isNaN(one.getValue().get(year)))
                        .collect(Collectors.partitioningBy(
                                one -> Math.abs(one.getValue().get(year) / level - 1) <= COMMON_BASE,
                                Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
                if (near.getOrDefault(true, List.of()).size() > best) {
                    best = near.getOrDefault(true, List.of()).size();
                    apart = near.getOrDefault(false, List.of());
                    base = level + " in " + year;
                }
            }
        }
        if (goods.prices().isEmpty()
                ? best > 2 * apart.size() && !apart.isEmpty()
                : annual.size() > 1 && (best == 0 || !apart.isEmpty())) {
            findings.add("The prices have no common base"
                    + (best == 0 ? "" : ": " + best + " of them are " + base + ", but not " + Words.list(apart))
                    + ". Set data.base to a year.");
        }
    }
}
