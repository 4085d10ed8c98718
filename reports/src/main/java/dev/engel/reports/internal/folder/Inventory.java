package dev.engel.reports.internal.folder;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The result files that one folder holds now.
 *
 * @param prefix the folder's place below the root: empty, or a path that ends in a slash
 * @param entries by name within the folder
 * @param recorded whether the folder has a sound manifest
 */
record Inventory(String prefix, Map<String, Entry> entries, boolean recorded) {
    static Inventory of(Path root, String prefix) {
        if (Layout.obstacle(root, prefix).isPresent()) {
            return new Inventory(prefix, Map.of(), false);
        }
        Path folder = root.resolve(prefix);
        Optional<Map<String, Entry>> manifest = Layout.isPlainFile(folder, Manifest.NAME)
                ? Manifest.read(folder.resolve(Manifest.NAME))
                : Optional.empty();
        Map<String, Entry> entries = new TreeMap<>(manifest.orElse(Map.of()));
        entries.keySet().removeIf(name -> !Layout.isPlainFile(folder, name));
        // A fit that the manifest does not know may have been written since, by the release that keeps none.
        Entry fit = entries.get(Layout.FIT);
        String stored = Sha256.ofFile(folder.resolve(Layout.FIT));
        if (manifest.isEmpty() || !stored.equals(fit == null ? "" : fit.hash())) {
            LegacyFolder.scan(folder).forEach(entries::putIfAbsent);
        }
        return new Inventory(prefix, Collections.unmodifiableMap(entries), manifest.isPresent());
    }

    Map<String, Entry> of(Group group) {
        Map<String, Entry> chosen = new TreeMap<>(entries);
        chosen.values().removeIf(entry -> !entry.group().equals(group));
        return chosen;
    }

    boolean hasBootstrap(Group group) {
        return of(group).values().stream().anyMatch(Entry::bootstrap);
    }
}
