package dev.engel.datasets.internal.download;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.internal.Faults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tables of some files, in which spending is looked for. */
public final class Download {
    private static final int MAX_FILES = 50;

    private final List<Table> tables = new ArrayList<>();

    /** The tables that a selection does not apply to. They may still hold the population. */
    private final List<Table> unselected = new ArrayList<>();

    private final List<Slice> slices = new ArrayList<>();
    private final List<InputException> refusals = new ArrayList<>();
    private final Optional<String> sheet;

    private Download(Optional<String> sheet) {
        this.sheet = sheet;
    }

    /**
     * Reads every sheet. One that the options name is among those used.
     *
     * @throws InputException if no table can be used
     */
    public static Download read(List<Path> files, ReadOptions options) {
        if (files.size() > MAX_FILES) {
            throw new InputException("There are more than the limit of " + MAX_FILES + " files.");
        }
        Download download = new Download(options.sheet());
        List<String> sheets = new ArrayList<>();
        for (Path file : files) {
            DataFile data = new DataFile(file, options.withSheet(Optional.empty()), new Faults(file.toString()));
            sheets.addAll(data.sheets());
            download.add(file, data, options);
        }
        options.sheet()
                .ifPresent(wanted -> DataFile.sheetNamed(
                        wanted, sheets, new Faults(files.get(0).toString())));
        if (download.tables.isEmpty()) {
            throw download.refusals.get(0);
        }
        return download;
    }

    /** The same for one file that is open already, and goes by a path. */
    public static Download of(Path file, DataFile data, ReadOptions options) {
        Download download = new Download(Optional.empty());
        download.add(file, data, options);
        return download;
    }

    private void add(Path file, DataFile data, ReadOptions options) {
        for (DataFile.Table table : data.tables()) {
            List<Frequency> frequencies = table.catalogue().frequencies();
            for (Frequency frequency : options.frequency().map(List::of).orElse(frequencies)) {
                ReadOptions own = new ReadOptions(
                        Optional.of(table.sheet()).filter(name -> data.sheets().size() > 1),
                        List.of(),
                        options.decimal(),
                        options.dates(),
                        Optional.of(frequency).filter(one -> !frequencies.equals(List.of(one))),
                        options.encoding());
                try {
                    Table read = new Table(file, own, table.catalogue().selected(own));
                    read.catalogue().checkTimeline(table.faults());
                    table.faults().throwIfAny();
                    unselected.add(read);
                    for (String term : options.select()) {
                        read = read.selecting(term);
                    }
                    unselected.remove(unselected.size() - 1);
                    tables.add(read);
                    slices.addAll(Slice.of(read));
                } catch (InputException refused) {
                    refusals.add(refused);
                }
            }
        }
    }

    /** The series of each measure that a label or a title names. */
    public List<Slice> slices() {
        return List.copyOf(slices);
    }

    public List<Table> tables() {
        return List.copyOf(tables);
    }

    /** Why some tables could not be used. */
    public List<String> refusals() {
        return refusals.stream()
                .map(refused -> String.valueOf(refused.getMessage()))
                .toList();
    }

    /** Nothing unless two items have a value and a price. */
    public Optional<Spending> spending() {
        Predicate<Table> chosen = table -> sheet.isEmpty()
                || table.options()
                        .sheet()
                        .map(Label::key)
                        .orElse(Label.key(sheet.get()))
                        .equals(Label.key(sheet.get()));
        Optional<Spending> named = NamedSeries.in(tables.stream().filter(chosen).toList());
        Optional<Spending> paired = SlicePair.best(
                        slices,
                        pair -> chosen.test(pair.first().table())
                                || chosen.test(pair.second().table()))
                .or(this::byElimination)
                .map(SlicePair::spending)
                .filter(found -> found.lines().stream()
                                .filter(line -> line.price().isPresent())
                                .count()
                        > 1);
        return named.isPresent()
                        && paired.isPresent()
                        && named.get().lines().size() > paired.get().lines().size()
                ? named
                : paired.or(() -> named);
    }

    /** Where one table says that it has volumes or prices, another of the same items that says nothing is taken for their values. */
    private Optional<SlicePair> byElimination() {
        List<Slice> more = new ArrayList<>(slices);
        for (Table table : tables) {
            if (slices.stream()
                            .noneMatch(slice -> slice.table()
                                    .catalogue()
                                    .source()
                                    .equals(table.catalogue().source()))
                    && MeasureWords.ofTitle(table.catalogue().title()).isEmpty()) {
                Slice.slice(table, MeasureWords.Kind.VALUE, "nothing but its items")
                        .ifPresent(slice ->
                                more.add(slice.remarking(table.catalogue().source()
                                        + " does not say what it measures, so as a guess it is taken for"
                                        + " values in current prices.")));
            }
        }
        return SlicePair.best(more, pair -> true);
    }

    /** The candidates for the population, narrowed by what was selected for spending where they have that label. */
    public List<Population> populations(Spending spending) {
        List<String> terms =
                spending.sources().keySet().iterator().next().options().select();
        return Population.in(
                Stream.concat(tables.stream(), unselected.stream())
                        .map(table -> {
                            Table narrowed = table;
                            for (String term : terms) {
                                int found = narrowed.catalogue().findAll(term).size();
                                boolean isMeasure = MeasureWords.of(term.substring(term.indexOf('=') + 1))
                                        .isPresent();
                                narrowed = found > 0
                                                && found
                                                        < narrowed.catalogue()
                                                                .entries()
                                                                .size()
                                                && !isMeasure
                                        ? narrowed.selecting(term)
                                        : narrowed;
                            }
                            return narrowed;
                        })
                        .toList(),
                spending.frequency());
    }
}
