package dev.engel.workflow.internal.draft;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.download.Coverage;
import dev.engel.datasets.internal.download.Goods;
import dev.engel.datasets.internal.download.Population;
import dev.engel.datasets.internal.download.Purpose;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.Words;
import dev.engel.internal.document.TomlText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One model for a download.
 *
 * @param dynamic whether the stages adjust over time
 */
record Draft(Coverage coverage, Optional<Population> population, List<Goods.Good> goods, boolean dynamic) {

    /** Seasons that explain more than this share of the changes in most goods get dummies. */
    private static final double SEASONAL = 0.25;

    private static final String POPULATION = "population";

    private int perYear() {
        return coverage.span().frequency().periodsPerYear();
    }

    private boolean isSeasonal() {
        return perYear() > 1
                && !coverage.spending().adjusted()
                && 2
                                * coverage.level().stream()
                                        .filter(item -> seasonalShare(coverage.line(item)
                                                        .item()
                                                        .values())
                                                > SEASONAL)
                                        .count()
                        >= coverage.level().size();
    }

    private double seasonalShare(Series values) {
        ToDoubleFunction<Period> change = period -> Math.log(values.get(period) / values.get(period.plus(-1)));
        List<Period> periods = coverage.span().periods().stream()
                .skip(1)
                .filter(Coverage::isNormal)
                .toList();
        Map<Integer, Double> means =
                periods.stream().collect(Collectors.groupingBy(Period::season, Collectors.averagingDouble(change)));
        double mean = periods.stream().mapToDouble(change).average().orElse(0);
        return periods.stream()
                        .mapToDouble(period -> Math.pow(means.getOrDefault(period.season(), mean) - mean, 2))
                        .sum()
                / periods.stream()
                        .mapToDouble(period -> Math.pow(change.applyAsDouble(period) - mean, 2))
                        .sum();
    }

    private List<String> names(Predicate<Goods.Good> test) {
        return goods.stream().filter(test).map(Goods.Good::name).toList();
    }

    private static boolean isEnergy(Goods.Good good) {
        return good.is(Purpose.ELECTRICITY) || good.is(Purpose.FUEL);
    }

    /** The goods of the main stage. */
    private List<String> nondurables() {
        return Stream.concat(
                        Stream.of("energy")
                                .filter(nest -> names(Draft::isEnergy).size() == 2),
                        names(good -> !good.isDurable() && !isEnergy(good)).stream())
                .toList();
    }

    boolean isPossible() {
        return nondurables().size() > 1 && coverage.span().length() > 2 * perYear();
    }

    /** The model file, with some sentences at its head. */
    String text(Path folder, List<String> remarks) {
        Map<Source, String> sources = new LinkedHashMap<>(coverage.spending().sources());
        Source first = sources.keySet().iterator().next();
        Map<String, Recipe.Location> columns = new LinkedHashMap<>();
        goods.stream()
                .flatMap(good -> good.terms().stream())
                .forEach(term -> columns.putAll(term.line().columns()));
        population.ifPresent(found -> {
            Optional<Source> same = sources.keySet().stream()
                    .filter(source -> source.equals(found.as(source.name())))
                    .findFirst();
            if (same.isEmpty()) {
                sources.put(found.as(POPULATION), "");
            }
            if (same.isEmpty() || !Label.key(found.name()).equals(POPULATION)) {
                columns.put(
                        POPULATION,
                        new Recipe.Location(Optional.of(same.map(Source::name).orElse(POPULATION)), found.name()));
            }
        });
        Path main = first.file().orElseThrow();
        TomlText text =
                new TomlText().comment("A draft by engel init. Read what it chose, and run it with: engel run FILE");
        remarks.forEach(remark -> text.comment("- " + remark));
        text.set("title", "Household demand in " + main.getFileName())
                .line(
                        "priors = \"standard\"",
                        "weak beliefs from theory, which keep elasticities sensible where the data say little");
        SourceText where = new SourceText(folder, main);
        where.main(text, Optional.of(first).filter(source -> source.name().equals(Source.MAIN)));
        periods(text);
        sources.forEach((source, comment) -> {
            if (!source.name().equals(Source.MAIN)) {
                // With no file of its own, a source would take the place of the main one.
                where.table(text, source, comment, first.name().equals(Source.MAIN));
            }
        });
        if (!columns.isEmpty()) {
            text.line("").line("[series]");
            columns.forEach((column, location) -> text.line(TomlText.key(column) + " = "
                    + location.source()
                            .map(source -> "{ source = " + TomlText.quote(source) + ", name = "
                                    + TomlText.quote(location.name()) + " }")
                            .orElse(TomlText.quote(location.name()))));
        }
        items(text);
        stages(text);
        return text.toString();
    }

    private void periods(TomlText text) {
        Span span = coverage.span();
        int lag = !dynamic ? 0 : isSeasonal() ? perYear() : 1;
        Period base = coverage.lastNormalYear().last();
        boolean resumes = IntStream.rangeClosed(2, span.length())
                .mapToObj(span.last()::plus)
                .anyMatch(period -> coverage.level().stream()
                        .allMatch(item -> coverage.line(item).item().values().get(period) > 0));
        text.line(
                        "sample = \"" + span.get(lag) + ".." + (resumes ? span.last() : "") + "\"",
                        resumes
                                ? "the longest run in which every good is known"
                                : "to the end of the data, which is now " + span.last())
                .line(
                        "exclude = [\"" + Coverage.PANDEMIC + "\"]",
                        "the pandemic, when shops were shut, and the year after it")
                .line("base = " + base.year(), "all prices are 1 in this year");
        if (population.isPresent()) {
            text.line("population = \"" + POPULATION + "\"", "quantities are per head");
        }
    }

    private void items(TomlText text) {
        List<Goods.Good> built = goods.stream()
                .filter(good -> good.terms().size() > 1
                        || !good.terms().get(0).line().name().equals(good.name())
                        || coverage.spending()
                                .sources()
                                .keySet()
                                .iterator()
                                .next()
                                .holds()
                                .isPresent())
                .toList();
        if (!built.isEmpty()) {
            text.line("")
                    .comment("Each good with its share of spending in "
                            + coverage.lastNormalYear().last().year() + ". A minus takes a part out of its whole.")
                    .line("[goods]");
        }
        for (Goods.Good good : built) {
            Function<Goods.Term, String> name = term -> TomlText.quote(term.reference());
            Function<Goods.Term, String> label =
                    term -> term.line().name().contains(term.line().item().label())
                            ? ""
                            : term.line().item().label();
            String share = Words.percent(good.share(), 1);
            if (good.terms().size() == 1) {
                text.line(
                        TomlText.key(good.name()) + " = ["
                                + name.apply(good.terms().get(0)) + "]",
                        (share + " " + label.apply(good.terms().get(0))).strip());
            } else {
                text.line(TomlText.key(good.name()) + " = [", share);
                good.terms().forEach(term -> text.line("  " + name.apply(term) + ",", label.apply(term)));
                text.line("]");
            }
        }
    }

    private void stages(TomlText text) {
        List<String> durables = names(Goods.Good::isDurable);
        if (!durables.isEmpty()) {
            stage(
                    text.line("")
                            .comment("Durables against all other spending, in a linear expenditure system"
                                    + (dynamic ? " with habits." : ".")),
                    "total",
                    "les",
                    Stream.concat(durables.stream(), Stream.of("nondurables")).toList(),
                    "habits");
        }
        stage(
                text.line("")
                        .comment("An almost ideal demand system"
                                + (dynamic ? ", whose shares move towards their long run by error correction." : ".")),
                durables.isEmpty() ? "total" : "nondurables",
                "aids",
                nondurables(),
                "ecm");
        if (nondurables().contains("energy") && names(Draft::isEnergy).size() == 2) {
            stage(
                    text.line("")
                            .comment(
                                    "Electricity against the other fuels of the home, with a constant elasticity of substitution."),
                    "energy",
                    "ces",
                    names(Draft::isEnergy),
                    "partial-adjustment");
        }
    }

    private void stage(TomlText text, String name, String form, List<String> members, String dynamics) {
        text.line("[stage." + name + "]").set("form", form).set("goods", members);
        if (dynamic) {
            text.set("dynamics", dynamics);
        }
        if (isSeasonal()) {
            text.line("seasonal = true", "the series have seasons");
            if (dynamic) {
                text.line("lag = " + perYear(), "each period follows the same one a year before");
            }
        }
    }
}
