package dev.engel.workflow.internal.update;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.download.Coverage;
import dev.engel.datasets.internal.download.Download;
import dev.engel.datasets.internal.download.Goods;
import dev.engel.datasets.internal.download.Purpose;
import dev.engel.datasets.internal.download.Successors;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlText;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what must change in a model file that does not fit a new vintage, and tries those changes. */
public final class Mismatch {
    private final ModelDefinition model;
    private final Map<Path, Path> moved;
    private final Map<Path, byte[]> unsaved;

    /**
     * For a model whose files are to be replaced.
     *
     * @param moved the new file for each old one
     * @param unsaved the contents of the new files
     */
    public Mismatch(ModelDefinition model, Map<Path, Path> moved, Map<Path, byte[]> unsaved) {
        this.model = model;
        this.moved = moved;
        this.unsaved = unsaved;
    }

    private Optional<Path> fileOf(Source source) {
        return source.file()
                .or(() -> model.data().file())
                .filter(file -> moved.containsKey(file) && Files.exists(file));
    }

    private Optional<Catalogue> read(Path file, Source source) {
        Faults faults = new Faults(file.toString());
        return faults.attempt(
                0, () -> DataFile.of(file, unsaved, source.options(), faults).read());
    }

    /** Every name by which the model may look for a series. */
    private List<String> names() {
        Recipe recipe = model.recipe();
        return Stream.of(
                        Stream.concat(model.tree().leaves().stream(), recipe.goods().keySet().stream())
                                .flatMap(good -> recipe.itemsOf(good).stream())
                                .map(Recipe.Item::name),
                        recipe.series().values().stream().map(Recipe.Location::name),
                        model.data().population().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** A warning if a name that the model uses seems to stand for another series now. */
    public Optional<Finding> relabelled() {
        List<String> changes = model.recipe().sources().stream()
                .filter(source -> source.holds().isPresent() && model.data().dated())
                .limit(1)
                .flatMap(source -> fileOf(source)
                        .flatMap(file -> read(file, source)
                                .flatMap(before -> read(requireNonNull(moved.get(file)), source)
                                        .map(after -> Successors.relabelled(source, before, after, names()))))
                        .stream())
                .flatMap(List::stream)
                .toList();
        return Optional.of(Finding.warning("In the new vintage, " + String.join("; ", changes)
                        + ". Check that the goods still hold what you mean."))
                .filter(warning -> !changes.isEmpty());
    }

    /** The changes, a line each, with what then remains to be done. The faults themselves stand in where no change is found. */
    public String advice(InputException refusal) {
        List<String> lines = new ArrayList<>();
        Map<String, String> renamed = new LinkedHashMap<>();
        Set<String> lost = new LinkedHashSet<>();
        Map<Path, Download> downloads = new HashMap<>();
        Node.Table keys = model.resolved();
        // Values come first, since their levels show best whether an item still holds the same things.
        for (Source source : model.recipe().sources().stream()
                .sorted(Comparator.comparing(one -> !one.holds().equals(Optional.of(Measure.VALUE))))
                .toList()) {
            Optional<Successors.Changes> changes = fileOf(source)
                    .filter(file -> model.data().dated())
                    .flatMap(file -> read(file, source)
                            .flatMap(before -> Successors.of(
                                    source,
                                    before,
                                    downloads.computeIfAbsent(
                                            requireNonNull(moved.get(file)), path -> open(path, source.options())),
                                    names())));
            if (changes.isPresent()) {
                changes.get().names().forEach(renamed::putIfAbsent);
                renamed.keySet().removeAll(lost);
                changes.get().lost().stream()
                        .filter(name -> !renamed.containsKey(name))
                        .forEach(lost::add);
                keys = withOptions(keys, source, changes.get().options(), lines);
            }
        }
        Map<String, List<String>> regrouped = lost.isEmpty() ? Map.of() : regrouped(downloads.values());
        if (!regrouped.isEmpty()) {
            lines.add("The office has regrouped its items, and nothing is like "
                    + Words.list(lost.stream().map(Words::quote).toList())
                    + " now. These goods have the same purposes as yours:");
            for (Map.Entry<String, List<String>> good : regrouped.entrySet()) {
                lines.add("Under [goods], write " + TomlText.key(good.getKey()) + " = "
                        + written(texts(good.getValue())));
                keys = keys.with("goods", keys.table("goods").with(good.getKey(), texts(good.getValue())));
            }
            lost.clear();
            renamed.keySet()
                    .removeAll(regrouped.values().stream().flatMap(List::stream).toList());
        }
        for (String good : model.tree().leaves()) {
            if (renamed.containsKey(good) && !model.recipe().goods().containsKey(good)) {
                keys = keys.with("goods", keys.table("goods").with(good, texts(List.of(good))));
            }
        }
        for (String table : List.of("goods", "series")) {
            for (Map.Entry<String, Node> entry : keys.table(table).entries().entrySet()) {
                Node changed = rename(entry.getValue(), renamed);
                if (!changed.equals(entry.getValue())) {
                    lines.add(
                            "Under [" + table + "], write " + TomlText.key(entry.getKey()) + " = " + written(changed));
                    keys = keys.with(table, keys.table(table).with(entry.getKey(), changed));
                }
            }
        }
        lost.forEach(name -> lines.add("Nothing in the new vintage is like " + Words.quote(name)
                + ", so replace it. engel data lists the series."));
        return lines.isEmpty()
                ? String.valueOf(refusal.getMessage())
                : "  " + String.join("\n  ", lines) + (lost.isEmpty() ? "\n" + trial(keys) : "");
    }

    /** The items that a new draft would give the model's goods, if they are named for their purposes as a draft names them. */
    private Map<String, List<String>> regrouped(Collection<Download> downloads) {
        Set<String> wanted = Set.copyOf(model.tree().leaves());
        for (Coverage coverage : downloads.stream()
                .flatMap(download -> download.spending().flatMap(Coverage::of).stream())
                .toList()) {
            for (boolean staged : new boolean[] {true, false}) {
                Map<String, List<String>> items = new LinkedHashMap<>();
                Goods.of(coverage, staged, Integer.MAX_VALUE)
                        .forEach(good -> items.computeIfAbsent(
                                        wanted.contains(good.name()) ? good.name() : Purpose.OTHER.good(),
                                        name -> new ArrayList<>())
                                .addAll(good.terms().stream()
                                        .map(Goods.Term::reference)
                                        .toList()));
                if (items.keySet().equals(wanted)
                        && staged == (model.tree().leavesUp().size() > 1)) {
                    return items;
                }
            }
        }
        return Map.of();
    }

    private Download open(Path file, ReadOptions options) {
        ReadOptions whole = new ReadOptions(
                Optional.empty(),
                List.of(),
                options.decimal(),
                options.dates(),
                options.frequency(),
                options.encoding());
        return Download.of(file, DataFile.of(file, unsaved, whole, new Faults(file.toString())), whole);
    }

    private static Node.Table withOptions(Node.Table all, Source source, ReadOptions options, List<String> lines) {
        boolean main = source.name().equals(Source.MAIN);
        String where = "Under [" + (main ? "data" : "source." + TomlText.key(source.name())) + "], ";
        Node.Table keys = main ? all.table("data") : all.table("source").table(source.name());
        if (!options.sheet().map(Label::key).equals(source.options().sheet().map(Label::key))) {
            lines.add(where
                    + options.sheet()
                            .map(sheet -> "write sheet = " + TomlText.quote(sheet))
                            .orElse("remove sheet"));
            keys = options.sheet().isPresent()
                    ? keys.with("sheet", new Node.Text(options.sheet().get(), 0))
                    : keys.without("sheet");
        }
        if (!options.select().equals(source.options().select())) {
            lines.add(where + "write select = " + written(texts(options.select())));
            keys = keys.with("select", texts(options.select()));
        }
        return main
                ? all.with("data", keys)
                : all.with("source", all.table("source").with(source.name(), keys));
    }

    private static Node texts(List<String> texts) {
        return new Node.Items(
                texts.stream().<Node>map(text -> new Node.Text(text, 0)).toList(), 0);
    }

    private static Node rename(Node node, Map<String, String> renamed) {
        if (node instanceof Node.Items items) {
            return new Node.Items(
                    items.values().stream().map(item -> rename(item, renamed)).toList(), items.line());
        }
        if (node instanceof Node.Table location && location.entries().get("name") instanceof Node.Text name) {
            return location.with("name", rename(name, renamed));
        }
        if (node instanceof Node.Text text) {
            String sign = text.value().strip().startsWith("-") ? "-" : "";
            String name =
                    renamed.get(text.value().strip().substring(sign.length()).strip());
            return name == null ? node : new Node.Text(sign + name, text.line());
        }
        return node;
    }

    private static String written(Node node) {
        return node instanceof Node.Items items
                ? items.values().stream().map(Mismatch::written).collect(Collectors.joining(", ", "[", "]"))
                : node instanceof Node.Table table
                        ? table.entries().entrySet().stream()
                                .map(entry -> entry.getKey() + " = " + written(entry.getValue()))
                                .collect(Collectors.joining(", ", "{ ", " }"))
                        : TomlText.quote(((Node.Text) node).value());
    }

    /** What the data checks say once the changes are made. */
    private String trial(Node.Table keys) {
        Map<Path, Path> latest = new HashMap<>(moved);
        model.addresses()
                .forEach(address -> latest.put(
                        address.file(),
                        moved.getOrDefault(
                                address.vintages().current(), address.vintages().current())));
        try {
            ModelData data = DataLoader.load(
                    ModelFile.read(keys, model.file()).withFiles(file -> latest.getOrDefault(file, file)), unsaved);
            return Stream.concat(
                            Stream.of("With these changes the model reads the new vintage."),
                            data instanceof ModelData.Dated dated
                                    ? dated.findings().stream().map(Finding::message)
                                    : Stream.empty())
                    .collect(Collectors.joining(" "));
        } catch (InputException still) {
            return "That leaves this to mend: " + still.getMessage();
        }
    }
}
