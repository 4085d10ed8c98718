package dev.engel.datasets.internal.source;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The opened sources of a model, in which its series are looked up. */
public final class SourceLibrary {
    private final Recipe recipe;
    private final Faults faults;
    private final Map<String, Catalogue> catalogues = new LinkedHashMap<>();
    private final Map<String, Optional<Found>> measures = new HashMap<>();

    /**
     * A series, and the text of its cells that could not be read.
     *
     * @param origin nothing if it was worked out
     */
    public record Found(Series series, Map<Period, String> unread, Optional<Origin> origin) {
        public static Found worked(Series series) {
            return new Found(series, Map.of(), Optional.empty());
        }

        public Found with(Series other) {
            return new Found(other, unread, origin);
        }
    }

    /** Where a series stands. */
    public record Origin(Source source, Catalogue catalogue, Entry entry) {}

    /** Opens every source, and adds its faults to those given. The main file is read only if it has a part to play. */
    public SourceLibrary(Recipe recipe, Optional<Path> mainFile, Map<Path, byte[]> unsaved, Faults faults) {
        this.recipe = recipe;
        this.faults = faults;
        Map<List<Object>, DataFile> files = new HashMap<>();
        for (Source source : recipe.sources()) {
            ReadOptions options = source.options();
            boolean shared = source.name().equals(Source.MAIN)
                    && recipe.sources().stream()
                            .skip(1)
                            .anyMatch(other ->
                                    other.file().isEmpty() && other.extending().isEmpty());
            Optional<Path> file = source.file().or(() -> mainFile);
            if (file.isPresent() && (!shared || source.holds().isPresent() || !options.equals(ReadOptions.NONE))) {
                Path path = file.get();
                boolean main = file.equals(mainFile);
                Faults own = main ? faults : new Faults(path.toString());
                Catalogue catalogue = files.computeIfAbsent(
                                List.of(path, options.decimal(), options.dates(), options.encoding()),
                                key -> DataFile.of(path, unsaved, options, own))
                        .read(options);
                catalogue.checkTimeline(own);
                if (!main) {
                    own.throwIfAny();
                }
                catalogues.put(source.name(), catalogue);
            }
        }
    }

    /** Whether a period is one that a source skips, which has been reported. */
    public boolean isGap(Period period) {
        return catalogues.values().stream()
                .flatMap(catalogue -> catalogue.gaps().stream())
                .anyMatch(gap -> gap.contains(period));
    }

    /** The codes and labels of every source. */
    public Set<String> labels() {
        return catalogues.values().stream()
                .flatMap(catalogue -> catalogue.labels().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public Frequency anyFrequency() {
        return catalogues.values().iterator().next().frequencies().get(0);
    }

    /** A column that is no measure of a good, such as the population. */
    public Optional<Found> column(String name) {
        return mapped(name)
                .or(() -> search(name, source -> source.holds().isEmpty() ? Optional.of(name) : Optional.empty()));
    }

    /** Whether an item's price has to be chained, and so has no level of its own. */
    public boolean isUnchained(String item) {
        return measure(item, Measure.PREVIOUS_YEAR).isPresent()
                || measure(item, Measure.PRICE_LINK).isPresent();
    }

    public Optional<Found> measure(String item, Measure measure) {
        return measures.computeIfAbsent(measure.of(item), column -> lookUp(item, measure));
    }

    private Optional<Found> lookUp(String item, Measure measure) {
        String column = measure.of(item);
        return mapped(column)
                .or(() -> search(
                        column,
                        source -> source.holds().isEmpty()
                                ? Optional.of(column)
                                : source.holds().filter(measure::equals).map(held -> item)));
    }

    private Optional<Found> mapped(String column) {
        return Optional.ofNullable(recipe.series().get(column)).flatMap(location -> {
            Optional<Found> found = search(
                    column,
                    source -> Optional.of(location.name())
                            .filter(name ->
                                    location.source().orElse(source.name()).equals(source.name())));
            if (found.isEmpty()) {
                faults.add("series." + column + " names " + Words.quote(location.name()) + ", which "
                        + location.source()
                                .map(name -> "source " + name + " does not have.")
                                .orElse("no source has.") + Spelling.hint(location.name(), labels()));
            }
            return found;
        });
    }

    /** Looks in each source under the name that the function gives for it, if it gives one. */
    private Optional<Found> search(String column, Function<Source, Optional<String>> nameIn) {
        Map<String, Found> found = new LinkedHashMap<>();
        for (Source source : recipe.sources()) {
            if (source.extending().isEmpty()) {
                nameIn.apply(source)
                        .flatMap(name -> take(source, name))
                        .ifPresent(one -> found.put(source.name(), one));
            }
        }
        if (found.size() > 1) {
            faults.add(column + " is in the sources " + Words.list(found.keySet())
                    + ". Name one under [series], or splice them with extends.");
        }
        return found.values().stream().findFirst();
    }

    /** A source's series, scaled, and taken back by any older vintages that have it. */
    private Optional<Found> take(Source source, String name) {
        Optional<Found> found = Optional.ofNullable(catalogues.get(source.name()))
                .flatMap(catalogue -> {
                    List<Entry> entries = MeasureWords.find(catalogue, name, source.holds());
                    if (entries.size() > 1) {
                        faults.add(catalogue.ambiguity(name, entries));
                    }
                    // The first stands in for an ambiguous name, so that it is not also reported as missing.
                    return entries.stream()
                            .findFirst()
                            .map(entry -> new Found(
                                    Conversions.scale(entry.series(), source.scale()),
                                    entry.unread(),
                                    Optional.of(new Origin(source, catalogue, entry))));
                });
        for (Source older : recipe.sources()) {
            if (found.isPresent() && older.extending().equals(Optional.of(source.name()))) {
                Found newer = found.get();
                found = take(older, name)
                        .flatMap(old ->
                                faults.attempt(0, () -> newer.with(Conversions.splice(newer.series, old.series, name))))
                        .or(() -> Optional.of(newer));
            }
        }
        return found;
    }
}
