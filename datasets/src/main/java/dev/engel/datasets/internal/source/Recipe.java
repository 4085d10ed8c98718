package dev.engel.datasets.internal.source;

import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Spelling;
import dev.engel.internal.document.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How a model's series are made from its sources.
 *
 * @param series where to find a column that goes by another name in its source
 * @param goods the items of each good that is built from several, or is named otherwise
 * @param blankIsZero the items whose blank values mean that nothing was bought
 * @param annual whether quarters or months are added up to years
 * @param removeVisitors whether the sources include visitors' spending, to be taken out by the keys of the accounts
 */
public record Recipe(
        List<Source> sources,
        Map<String, Location> series,
        Map<String, List<Item>> goods,
        IndexNumbers.Formula index,
        List<String> blankIsZero,
        boolean annual,
        boolean removeVisitors) {

    /** A code or label, in one source or in any. */
    public record Location(Optional<String> source, String name) {}

    /** A detailed item, added or subtracted. */
    public record Item(String name, int sign) {
        static Item parse(String text) {
            String item = text.strip();
            return item.startsWith("-") ? new Item(item.substring(1).strip(), -1) : new Item(item, 1);
        }
    }

    /** The columns of the main file, as they are. */
    public static Recipe ofOneFile(ReadOptions options) {
        return new Recipe(
                List.of(new Source(Source.MAIN, Optional.empty(), options, Optional.empty(), 1, Optional.empty())),
                Map.of(),
                Map.of(),
                IndexNumbers.Formula.FISHER,
                List.of(),
                false,
                false);
    }

    /** Whether every source beside the main one names a file, so that the model needs no other. */
    public boolean hasOwnFiles() {
        return sources.size() > 1
                && sources.stream().skip(1).allMatch(source -> source.file().isPresent());
    }

    /** The items of a good, which is its own item unless others are listed. */
    public List<Item> itemsOf(String good) {
        return goods.getOrDefault(good, List.of(new Item(good, 1)));
    }

    /** The heading under which the main file has a column. */
    public String heading(String column) {
        return Optional.ofNullable(series.get(column)).map(Location::name).orElse(column);
    }

    /** Reads {@code [source.NAME]}, {@code [series]} and {@code [goods]}, and their keys under {@code [data]}. */
    public static Recipe read(Section top, Section data, Predicate<String> isNest, Function<String, Path> beside) {
        List<Source> sources = new ArrayList<>(List.of(Source.read(Source.MAIN, data, beside)));
        Section all = top.section("source");
        List<String> names =
                Stream.concat(Stream.of(Source.MAIN), all.keys().stream()).toList();
        all.refuse(Source.MAIN, "is the name of the source under [data]. Choose another.");
        for (String name : all.keys()) {
            Section section = all.section(name);
            Source source = Source.read(name, section, beside);
            source.extending()
                    .filter(newer -> !names.subList(0, names.indexOf(name)).contains(newer))
                    .ifPresent(newer -> section.fault(
                            "extends",
                            "must name an earlier source."
                                    + Spelling.hint(newer, names.subList(0, names.indexOf(name)))));
            section.refuseOtherKeys();
            sources.add(source);
        }
        Section table = top.section("goods");
        Map<String, List<Item>> goods = new LinkedHashMap<>();
        for (String good : table.keys()) {
            goods.put(good, table.parsedList(good, Item::parse));
            if (isNest.test(good) || table.texts(good).isEmpty()) {
                table.fault(
                        good,
                        isNest.test(good) ? "is a nest, so it is built from its goods." : "needs at least one item.");
            }
        }
        return new Recipe(
                sources,
                locations(top.section("series"), names),
                goods,
                data.choice("index", List.of(IndexNumbers.Formula.values())),
                data.parsedList("blank_is_zero", String::strip),
                data.flag("annual", false),
                data.flag("remove_visitors", false));
    }

    private static Map<String, Location> locations(Section table, List<String> sources) {
        Map<String, Location> series = new LinkedHashMap<>();
        for (String column : table.keys()) {
            if (table.isTable(column)) {
                Section one = table.section(column);
                Optional<String> source = one.text("source");
                source.filter(name -> !sources.contains(name))
                        .ifPresent(name -> one.fault("source", "is not a source." + Spelling.hint(name, sources)));
                series.put(column, new Location(source, one.text("name").orElse(column)));
                one.refuseOtherKeys();
            } else {
                table.text(column).ifPresent(name -> series.put(column, new Location(Optional.empty(), name)));
            }
        }
        return series;
    }

    /** This recipe with each source's own file put through a function. */
    public Recipe withFiles(UnaryOperator<Path> change) {
        return new Recipe(
                sources.stream()
                        .map(source -> new Source(
                                source.name(),
                                source.file().map(change),
                                source.options(),
                                source.holds(),
                                source.scale(),
                                source.extending()))
                        .toList(),
                series,
                goods,
                index,
                blankIsZero,
                annual,
                removeVisitors);
    }
}
