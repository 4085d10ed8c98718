package dev.engel.workbench.internal;

import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.estimation.internal.staged.ModelEstimator;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlText;
import dev.engel.model.Model;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Fits the texts that the page sends, and remembers the last few, and their data, for as long as the files stay as they are. */
final class Trials {
    private static final int MAX_KEPT = 4;

    /** The keys that have no bearing on what is read from the data files. */
    private static final Set<String> OF_THE_FIT_ALONE =
            Set.of("restrict", "prior", "priors", "title", "note", "labels", "export", "concave_at", "procedure");

    private record Kept<T>(T value, Map<Path, List<Long>> stamps) {}

    private final Workspace workspace;
    private final Map<String, Kept<Trial>> trials = new LinkedHashMap<>();
    private final Map<String, Kept<ModelData>> data = new LinkedHashMap<>();

    Trials(Workspace workspace) {
        this.workspace = workspace;
    }

    Trial of(Path file, String text) {
        Model model = workspace.model(file, text);
        ModelDefinition definition = model.definition();
        Map<Path, List<Long>> stamps = new HashMap<>();
        definition.files().stream()
                .filter(path -> !path.equals(file))
                .forEach(path -> stamps.put(
                        path,
                        List.of(path.toFile().lastModified(), path.toFile().length())));
        return remembered(trials, file + "\n" + text, stamps, () -> {
            ModelData loaded =
                    remembered(data, recipe(definition.resolved(), 0), stamps, () -> DataLoader.load(definition));
            return new Trial(Fit.of(new ModelEstimator(EstimationOptions.DEFAULT).fit(definition, loaded)));
        });
    }

    private static <T> T remembered(
            Map<String, Kept<T>> memory, String key, Map<Path, List<Long>> stamps, Supplier<T> make) {
        Kept<T> known;
        synchronized (memory) {
            known = memory.get(key);
        }
        Kept<T> kept = known != null && known.stamps.equals(stamps) ? known : new Kept<>(make.get(), stamps);
        synchronized (memory) {
            memory.remove(key);
            memory.put(key, kept);
            if (memory.size() > MAX_KEPT) {
                memory.remove(memory.keySet().iterator().next());
            }
        }
        return kept.value;
    }

    /** All that decides a model's data, without the lines that it stands on. */
    private static String recipe(Node.Table keys, int depth) {
        return keys.entries().entrySet().stream()
                .filter(entry -> depth < 0 || !OF_THE_FIT_ALONE.contains(entry.getKey()))
                .map(entry -> TomlText.quote(entry.getKey())
                        + (entry.getValue() instanceof Node.Table table
                                        && ((depth == 0 && entry.getKey().equals("stage")) || depth == 1)
                                ? recipe(table, depth + 1)
                                : plain(entry.getValue())))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String plain(Node node) {
        if (node instanceof Node.Table table) {
            return recipe(table, -1);
        }
        if (node instanceof Node.Items items) {
            return items.values().stream().map(Trials::plain).toList().toString();
        }
        return node instanceof Node.Text text
                ? TomlText.quote(text.value())
                : node instanceof Node.Numeric number
                        ? Double.toString(number.value())
                        : node instanceof Node.Flag flag ? Boolean.toString(flag.value()) : node.toString();
    }
}
