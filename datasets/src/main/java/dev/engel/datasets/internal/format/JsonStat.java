package dev.engel.datasets.internal.format;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Cube;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON-stat: a version 2 data set or collection, or a version 1 bundle. */
final class JsonStat {
    private static final Pattern POSITION = Pattern.compile("\\d{1,9}");

    private final Faults faults;

    private JsonStat(Faults faults) {
        this.faults = faults;
    }

    static boolean recognises(String text) {
        return text.lines()
                .map(String::stripLeading)
                .filter(line -> !line.isEmpty() && !line.startsWith("//") && !line.startsWith("#"))
                .findFirst()
                .filter(line -> line.startsWith("{"))
                .isPresent();
    }

    /** The data sets in a document, by name. */
    static Map<String, Supplier<Catalogue>> read(String text, String source, Faults faults) {
        JsonStat reader = new JsonStat(faults);
        Node.Table root = Json.parse(text, faults);
        Map<String, Node.Table> found = new LinkedHashMap<>();
        if (isDataset(root)) {
            found.put("dataset", root);
        } else {
            root.entries()
                    .forEach((name, node) -> Optional.of(table(node))
                            .filter(JsonStat::isDataset)
                            .ifPresent(dataset -> found.put(name, dataset)));
            items(table(root.entries().get("link")).entries().get("item"))
                    .map(JsonStat::table)
                    .filter(JsonStat::isDataset)
                    .forEach(dataset -> {
                        String number = Integer.toString(found.size() + 1);
                        String label = text(dataset.entries().get("label")).orElse(number);
                        found.put(found.containsKey(label) ? label + " " + number : label, dataset);
                    });
        }
        if (found.isEmpty()) {
            throw faults.fatal(
                    0,
                    OfficeMessage.in(text)
                            .map(OfficeMessage::inPlaceOfData)
                            .orElse("this JSON holds no JSON-stat data set, which has a"
                                    + " \"dimension\" and a \"value\". Download the table itself as JSON-stat, not"
                                    + " a list of links to tables."));
        }
        Map<String, Supplier<Catalogue>> datasets = new LinkedHashMap<>();
        found.forEach((name, dataset) -> datasets.put(
                name,
                () -> reader.cube(dataset)
                        .toCatalogue(source)
                        .titled(text(dataset.entries().get("label")).orElse(""))
                        .describedAs(dataset.entries().containsKey("id") ? "JSON-stat 2" : "JSON-stat 1")));
        return datasets;
    }

    private static boolean isDataset(Node.Table table) {
        return table.entries().containsKey("dimension") && table.entries().containsKey("value");
    }

    private Cube cube(Node.Table dataset) {
        Map<String, Node> dimensions = table(dataset.entries().get("dimension")).entries();
        // Version 1 keeps these inside "dimension".
        Map<String, Node> layout = dataset.entries().containsKey("id") ? dataset.entries() : dimensions;
        List<String> ids = texts(layout.get("id"));
        List<String> sizes = texts(layout.get("size"));
        List<String> time = texts(table(layout.get("role")).entries().get("time"));
        List<Cube.Dimension> all = ids.stream()
                .map(id -> dimension(id, table(dimensions.get(id)), time.contains(id)))
                .toList();
        if (ids.isEmpty()
                || !sizes.equals(all.stream()
                        .map(dimension ->
                                Integer.toString(dimension.categories().size()))
                        .toList())) {
            throw faults.fatal(
                    dataset.line(),
                    "\"id\" and \"size\" do not agree with the categories under \"dimension\". Download the table again.");
        }
        Cube cube = new Cube(all, faults);
        Node values = dataset.entries().get("value");
        if (values instanceof Node.Numbers numbers && numbers.values().length == cube.size()) {
            IntStream.range(0, cube.size()).forEach(position -> cube.set(position, numbers.values()[position]));
        } else if (values instanceof Node.Table || length(values) == cube.size()) {
            each(values, cube, (position, value) -> {
                String text =
                        value instanceof Node.Text written ? written.value().strip() : "";
                cube.set(position, value instanceof Node.Numeric number ? number.value() : Delimited.number(text));
                if (!cube.has(position) && !Cells.Content.of(text).isMissing()) {
                    cube.mark(position, text);
                }
            });
        } else {
            throw faults.fatal(
                    dataset.line(),
                    "\"value\" does not have the " + cube.size()
                            + " values that the dimensions call for. Download the table again.");
        }
        // One status for the whole table says nothing of any value in it.
        Node status = dataset.entries().get("status");
        // Eurostat's version 1 wraps the statuses in an object that also explains them.
        status = table(status).entries().containsKey("category")
                        || table(status).entries().containsKey("value")
                ? table(status).entries().get("value")
                : status;
        if (status instanceof Node.Table || length(status) == cube.size()) {
            each(
                    status,
                    cube,
                    (position, flag) -> text(flag).ifPresent(mark -> {
                        // PxWeb writes an exact zero as a null with this status.
                        if (mark.equals("-") && !cube.has(position)) {
                            cube.set(position, 0);
                        } else if (!mark.isBlank() && cube.has(position)) {
                            cube.mark(position, mark);
                        }
                    }));
        }
        return cube;
    }

    /** Goes through an array, or an object that names only some positions. */
    private void each(@Nullable Node node, Cube cube, BiConsumer<Integer, Node> action) {
        IntStream.range(0, length(node)).forEach(position -> action.accept(position, item(node, position)));
        table(node).entries().forEach((key, value) -> {
            if (!POSITION.matcher(key).matches() || Integer.parseInt(key) >= cube.size()) {
                throw faults.fatal(
                        value.line(), Words.quote(key) + " is not a position among the " + cube.size() + " values.");
            }
            action.accept(Integer.valueOf(key), value);
        });
    }

    private Cube.Dimension dimension(String id, Node.Table dimension, boolean time) {
        Map<String, Node> category = table(dimension.entries().get("category")).entries();
        Map<String, Node> labels = table(category.get("label")).entries();
        Node index = category.get("index");
        Catalogue.checkSize(Math.max(length(index), table(index).entries().size()), 1, faults);
        if (index == null && labels.size() > 1) {
            throw faults.fatal(
                    dimension.line(),
                    "the dimension " + id
                            + " has no \"index\", so the order of its categories is unknown. Download the table again.");
        }
        List<String> codes = index == null ? List.copyOf(labels.keySet()) : texts(index);
        if (index instanceof Node.Table positions) {
            Map<Double, String> ordered = new TreeMap<>();
            positions
                    .entries()
                    .forEach((code, position) ->
                            ordered.put(Delimited.number(text(position).orElse("")), code));
            if (!ordered.keySet()
                    .equals(IntStream.range(0, positions.entries().size())
                            .asDoubleStream()
                            .boxed()
                            .collect(Collectors.toSet()))) {
                throw faults.fatal(
                        index.line(), "the index of dimension " + id + " does not number its categories from 0.");
            }
            codes = List.copyOf(ordered.values());
        }
        return new Cube.Dimension(
                id,
                codes.stream()
                        .map(code -> new Label(
                                id, code, text(labels.get(code)).orElse(code).strip()))
                        .toList(),
                time);
    }

    private static Node.Table table(@Nullable Node node) {
        return node instanceof Node.Table table ? table : new Node.Table(Map.of(), 0);
    }

    private static int length(@Nullable Node node) {
        return node instanceof Node.Numbers numbers
                ? numbers.values().length
                : node instanceof Node.Items items ? items.values().size() : 0;
    }

    /** Packed numbers are unpacked one at a time, as there can be millions. */
    private static Node item(@Nullable Node node, int position) {
        return node instanceof Node.Numbers numbers
                ? new Node.Numeric(numbers.values()[position], numbers.line())
                : ((Node.Items) requireNonNull(node)).values().get(position);
    }

    private static Stream<Node> items(@Nullable Node node) {
        return IntStream.range(0, length(node)).mapToObj(position -> item(node, position));
    }

    private static Optional<String> text(@Nullable Node node) {
        return node instanceof Node.Text text
                ? Optional.of(text.value())
                : node instanceof Node.Numeric number && !Double.isNaN(number.value())
                        ? Optional.of(Cells.Content.of(number.value()).text())
                        : Optional.empty();
    }

    private static List<String> texts(@Nullable Node node) {
        return items(node)
                .limit(Catalogue.MAX_SERIES + 1L)
                .flatMap(item -> text(item).stream())
                .toList();
    }
}
