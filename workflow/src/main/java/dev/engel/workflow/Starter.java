package dev.engel.workflow;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.audit.NamedGoods;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.source.Conversions;
import dev.engel.internal.document.Keyword;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drafts model files for a data file: one stage over the goods that can be recognised in it. */
final class Starter {
    private static final int MAX_GOODS = 12;
    private static final Pattern CURRENT =
            Pattern.compile(".*(current_price|løbende_pris|løpende_pris|löpande_pris|prix_courants|^cp_).*");
    private static final Pattern CONSTANT =
            Pattern.compile(".*(constant|chain|kædede|faste?_.*pris|fasta_pris|\\d{4}.pri[cs]|^clv).*");

    /** A form with its options, and what to say of it. */
    private record Choice(String lines, String remark) {}

    private final Catalogue catalogue;
    private final String path;
    private final ReadOptions options;
    private final Map<String, Series> values = new LinkedHashMap<>();
    private final Map<String, Series> prices = new LinkedHashMap<>();
    private String sources = "";

    /**
     * Looks for goods named as in {@code food_value}, or else for labels that say current and constant prices.
     *
     * @param path the data file as the model file will name it
     * @throws InputException if there are not two goods
     */
    Starter(Catalogue catalogue, String path, ReadOptions options) {
        this.catalogue = catalogue;
        this.path = path;
        this.options = options;
        NamedGoods named = NamedGoods.in(catalogue);
        values.putAll(named.values());
        prices.putAll(named.prices());
        if (values.isEmpty()) {
            findByLabels();
        }
        values.keySet()
                .removeIf(good ->
                        good.matches("total(_.*)?") || usable(List.of(good)).size() < 2 * perYear());
        if (values.size() < 2) {
            throw new InputException(catalogue.source()
                    + ": a model needs two or more goods, each with two of a value, a volume and a price, and they cannot be"
                    + " recognised here. Name the series like food_value and food_price, or name"
                    + " the sources and items in a model file, as engel examples us-bea does.");
        }
    }

    private void findByLabels() {
        Function<Pattern, Optional<String>> first = pattern -> catalogue.labels().stream()
                .filter(label -> pattern.matcher(Label.key(label)).matches()
                        && !Label.key(label).matches(".*(%|pct|per_?cent|change|vækst).*"))
                .findFirst();
        first.apply(CURRENT)
                .ifPresent(current -> first.apply(CONSTANT).ifPresent(constant -> {
                    Function<String, Catalogue> part = label -> catalogue.selected(ReadOptions.NONE.selecting(label));
                    Catalogue volumes = part.apply(constant);
                    Catalogue spending = part.apply(current);
                    List<String> names = spending.names();
                    StringBuilder items = new StringBuilder();
                    for (int k = 0; k < names.size() && values.size() < MAX_GOODS; k++) {
                        int twin = volumes.names().indexOf(names.get(k));
                        String good = Label.key(names.get(k).replaceAll("[^\\p{L}\\p{N}]+", " "));
                        Series value = spending.entries().get(k).series();
                        if (twin >= 0 && values.putIfAbsent(good, value) == null) {
                            prices.put(
                                    good,
                                    Conversions.combine(
                                            value, volumes.entries().get(twin).series(), (a, b) -> a / b));
                            items.append(quote(good))
                                    .append(" = [")
                                    .append(quote(names.get(k)))
                                    .append("]\n");
                        }
                    }
                    sources = "\n[source.values]\nholds = \"value\"\n" + keys(options.selecting(current))
                            + "\n[source.volumes]\nholds = \"volume\"\n" + keys(options.selecting(constant))
                            + "\n# These are simply the first series of the file. Keep those"
                            + " that are consumer goods; a good may list several.\n[goods]\n" + items;
                }));
    }

    private int perYear() {
        return catalogue.frequencies().get(0).periodsPerYear();
    }

    /** The longest run of periods in which these goods all have a positive value and price. */
    private List<Period> usable(Collection<String> goods) {
        List<Series> needed = Stream.concat(
                        goods.stream()
                                .flatMap(good ->
                                        Stream.of(requireNonNull(values.get(good)), requireNonNull(prices.get(good)))),
                        population().map(Entry::series).stream())
                .toList();
        List<Period> best = List.of();
        List<Period> run = new ArrayList<>();
        for (Period period : needed.get(0).span().periods()) {
            if (needed.stream().allMatch(series -> series.get(period) > 0)) {
                run.add(period);
                best = run.size() >= best.size() ? run : best;
            } else {
                run = new ArrayList<>();
            }
        }
        return best;
    }

    private Optional<Entry> population() {
        return sources.isEmpty()
                ? catalogue.entries().stream()
                        .filter(entry -> entry.labels().stream()
                                .anyMatch(label -> Label.key(label.text()).equals("population")))
                        .findFirst()
                : Optional.empty();
    }

    /** Complete model files, from the most ambitious to the safest. The caller keeps the first that runs. */
    List<String> drafts() {
        List<String> all = List.copyOf(values.keySet());
        String seasons = perYear() > 1 ? "seasonal = true\n" : "";
        String lag = perYear() > 1 ? "lag = " + perYear() + "\n" : "";
        List<Choice> choices = List.of(
                new Choice(
                        "form = \"aids\"\ndynamics = \"ecm\"\n" + lag + seasons,
                        "An almost ideal system with error correction."),
                new Choice(
                        "form = \"aids\"\n" + seasons,
                        "A static almost ideal system. With dynamics = \"ecm\" it did not run on these data."),
                new Choice(
                        "form = \"aids\"\nrestrict = [\"gamma[*,*] = 0\", \"beta[*] = 0\"]\n",
                        "Constant shares, since nothing richer ran on these data. Remove the restrictions as you revise it."));
        return choices.stream()
                .flatMap(choice -> IntStream.of(Math.min(all.size(), 2 * MAX_GOODS), MAX_GOODS, MAX_GOODS / 2, 3, 2)
                        .filter(count -> count <= all.size())
                        .distinct()
                        .boxed()
                        .flatMap(
                                count -> draft(all.subList(0, count), all.subList(count, all.size()), choice).stream()))
                .toList();
    }

    private Optional<String> draft(List<String> goods, List<String> others, Choice choice) {
        List<Period> periods = usable(goods);
        int lags = choice.lines.contains("ecm") ? perYear() : 0;
        if (periods.size() <= lags + perYear()) {
            return Optional.empty();
        }
        Period last = periods.get(periods.size() - 1);
        int base = last.season() == perYear() ? last.year() : last.year() - 1;
        return Optional.of("# A starter model. Run it with: engel run FILE\ntitle = "
                + quote("Demand in " + Path.of(path).getFileName()) + "\n\n[data]\nfile = " + quote(path) + "\n"
                + (sources.isEmpty() ? keys(options) : "")
                + "sample = \"" + new Span(periods.get(lags), last)
                + "\"    # the longest run in which every good is positive\n"
                + "base = " + base + "    # all prices are 1 in this year\n"
                + (population().isPresent()
                        ? "population = \"population\"\n"
                        : "# population = \"population\"    # a column that puts quantities per head\n")
                + "# exclude = [\"2020..2021\"]    # periods to leave out of the fit\n" + sources
                + "\n# " + choice.remark + "\n[stage.total]\n" + choice.lines + "goods = [\n"
                + goods.stream().map(good -> "  " + quote(good) + ",\n").collect(Collectors.joining())
                + others.stream().map(good -> "  # " + quote(good) + ",\n").collect(Collectors.joining()) + "]\n"
                + "\n# To nest goods, replace them above by one name, and give that"
                + " name a stage:\n# [stage.nest]\n# form = \"ces\"\n# goods = ["
                + quote(goods.get(0)) + ", " + quote(goods.get(1)) + "]\n# restrict = [\"sigma = 0.5\"]\n");
    }

    private static String keys(ReadOptions options) {
        Map<String, Optional<String>> keys = new LinkedHashMap<>();
        keys.put("sheet", options.sheet());
        keys.put("decimal", options.decimal().map(Keyword::of));
        keys.put("dates", options.dates().map(Keyword::of));
        keys.put("frequency", options.frequency().map(Keyword::of));
        keys.put("encoding", options.encoding().map(Charset::name));
        StringBuilder lines = new StringBuilder();
        keys.forEach((key, value) -> value.ifPresent(
                text -> lines.append(key).append(" = ").append(quote(text)).append('\n')));
        return lines
                + (options.select().isEmpty()
                        ? ""
                        : options.select().stream()
                                .map(Starter::quote)
                                .collect(Collectors.joining(", ", "select = [", "]\n")));
    }

    private static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
