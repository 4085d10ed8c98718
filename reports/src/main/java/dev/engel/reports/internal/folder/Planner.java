package dev.engel.reports.internal.folder;

import dev.engel.InputException;
import dev.engel.internal.Words;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Decides what becomes of each file in a folder when a delivery arrives. It only reads. */
final class Planner {
    private final Path root;
    private final Delivery delivery;
    private final Map<String, String> hashes;
    private final Succession succession;
    private final Inventory inventory;
    private final Inputs inputs;
    private final Plan plan;

    private Planner(Path root, Delivery delivery, Map<String, String> hashes, String prefix) {
        this.root = root;
        this.delivery = delivery;
        this.hashes = hashes;
        inventory = Inventory.of(root, prefix);
        succession = new Succession(delivery, hashes, root, inventory);
        inputs = new Inputs(delivery);
        plan = new Plan(prefix);
    }

    /** The hashes are those of the delivery's files, by name. */
    static Plan plan(Path root, Delivery delivery, Map<String, String> hashes) throws IOException {
        if (delivery.group().kind() == Group.Kind.USER_FILES) {
            return onlyCreate(root, hashes);
        }
        String prefix = Layout.prefix(root, delivery);
        Planner planner = new Planner(root, delivery, hashes, prefix);
        Succession.Verdict verdict = planner.succession.verdict();
        if (verdict == Succession.Verdict.DIVERT) {
            planner = new Planner(root, delivery, hashes, prefix + Layout.VARIANT + "/");
            verdict = planner.succession.verdict();
            planner.plan.notices.add(Notices.diverted(root.resolve(prefix), root.resolve(planner.plan.prefix)));
        }
        return planner.results(verdict);
    }

    private static Plan onlyCreate(Path root, Map<String, String> hashes) {
        Plan plan = new Plan("");
        List<Path> taken = new ArrayList<>();
        List<Path> skipped = new ArrayList<>();
        hashes.forEach((name, hash) -> {
            Optional<String> obstacle = Layout.obstacle(root, name);
            Path path = root.resolve(obstacle.orElse(name));
            if (!Layout.exists(path)) {
                plan.install.add(name);
            } else {
                (obstacle.isEmpty() && Sha256.ofFile(path).equals(hash) ? skipped : taken).add(path.normalize());
            }
        });
        if (!taken.isEmpty()) {
            throw new InputException("this would overwrite " + Words.list(taken) + ". Choose another folder.");
        }
        if (!skipped.isEmpty()) {
            plan.notices.add(Notices.alreadyThere(skipped));
        }
        return plan;
    }

    private Plan results(Succession.Verdict verdict) throws IOException {
        Map<String, Entry> record = new TreeMap<>();
        for (Map.Entry<String, Entry> file : inventory.entries().entrySet()) {
            String name = file.getKey();
            Entry entry = file.getValue();
            if (hashes.containsKey(name)) {
                continue;
            }
            boolean sameJob = entry.group().equals(delivery.group());
            if (sameJob ? verdict != Succession.Verdict.ADD : contradicts(entry)) {
                retire(plan.prefix + name, entry);
            } else {
                record.put(
                        name,
                        sameJob && !delivery.fingerprint().isEmpty() ? entry.withFit(delivery.fingerprint()) : entry);
            }
        }
        Map<String, String> present = Sha256.ofFiles(hashes.keySet(), name -> root.resolve(plan.prefix + name));
        for (Map.Entry<String, String> file : hashes.entrySet()) {
            String name = file.getKey();
            record.put(name, place(name, file.getValue(), present.getOrDefault(name, ""), verdict));
        }
        if (succession.isFit() && !succession.sameFit()) {
            retireCompanions(plan.prefix);
        }
        rewriteManifest(inventory, record);
        noteAnotherFit();
        return plan;
    }

    /** Whether the file of another job cannot stay beside the delivery. */
    private boolean contradicts(Entry entry) {
        return entry.group().rivals(delivery.group())
                || entry.isOfAnotherFitThan(delivery.fingerprint())
                || (entry.group().kind() == Group.Kind.EXPORT && presumedOfReplacedFit(entry));
    }

    private boolean presumedOfReplacedFit(Entry entry) {
        return entry.fit().isEmpty()
                && succession.isFit()
                && inventory.entries().containsKey(Layout.FIT)
                && !succession.sameFit();
    }

    /** Makes room for one of the delivery's files, and gives its line in the manifest. */
    private Entry place(String name, String hash, String present, Succession.Verdict verdict) throws IOException {
        String full = plan.prefix + name;
        Path path = root.resolve(full);
        Entry before = inventory.entries().get(name);
        if (!isOccupied(full)) {
            plan.install.add(name);
            return entry(hash, true, delivery.hasBootstrap());
        }
        boolean unchanged = before != null && before.hash().equals(present);
        boolean own = before != null && before.own() && unchanged;
        boolean bootstrap =
                delivery.hasBootstrap() || (verdict == Succession.Verdict.ADD && before != null && before.bootstrap());
        boolean keepWhole = before != null
                && (before.group().equals(delivery.group())
                        ? verdict == Succession.Verdict.SET_ASIDE
                        : inventory.hasBootstrap(before.group()));
        boolean isFit = name.equals(Layout.FIT);
        if (isFit && succession.onlyLooks()) {
            return entry(present, own, bootstrap);
        }
        boolean mayMove = isFit && succession.reestimates() && verdict == Succession.Verdict.SET_ASIDE;
        // Equal bytes do not make a file Engel's: it may be the user's only copy of them.
        if (present.equals(hash)
                && !mayMove
                && (inputs.include(path) || !(own || keepWhole || Files.isSymbolicLink(path)))) {
            return entry(hash, own, bootstrap);
        }
        if (!mayMove) {
            inputs.protect(path, "overwrite");
        }
        if (own && !keepWhole) {
            plan.discard.put(full, present);
        } else {
            plan.setAside.put(
                    full, before == null ? Plan.Reason.FOREIGN : unchanged ? Plan.Reason.EARLIER : Plan.Reason.EDITED);
        }
        plan.install.add(name);
        return entry(hash, true, bootstrap);
    }

    private Entry entry(String hash, boolean own, boolean bootstrap) {
        return new Entry(hash, delivery.group(), delivery.fingerprint(), own, bootstrap);
    }

    /** Whether a file or link will still be at this name, once whatever blocks the way to it has been set aside. */
    private boolean isOccupied(String name) throws IOException {
        Optional<String> obstacle = Layout.obstacle(root, name);
        if (obstacle.isPresent()) {
            inputs.protect(root.resolve(obstacle.get()), "move");
            inputs.protect(root.resolve(name), "overwrite");
            plan.setAside.put(obstacle.get(), Plan.Reason.FOREIGN);
            return false;
        }
        if (Layout.isFolder(root.resolve(name))) {
            throw new FileAlreadyExistsException(root.resolve(name).toString());
        }
        return Layout.exists(root.resolve(name));
    }

    /** Sets aside an earlier result that nothing replaces. */
    private void retire(String name, Entry entry) {
        Path path = root.resolve(name);
        if (!entry.own() && inputs.include(path)) {
            return; // It was taken for a result on its name alone, and has turned out to be an input.
        }
        inputs.protect(path, "move");
        plan.setAside.put(name, Sha256.ofFile(path).equals(entry.hash()) ? Plan.Reason.EARLIER : Plan.Reason.EDITED);
    }

    /** Sets aside the exports, scenarios and side runs in subfolders, unless they belong to the new fit. */
    private void retireCompanions(String prefix) throws IOException {
        for (String subfolder : subfolders(prefix)) {
            Inventory companion = Inventory.of(root, prefix + subfolder + "/");
            Map<String, Entry> record = new TreeMap<>(companion.entries());
            companion.entries().forEach((name, entry) -> {
                if (Layout.accompaniesFit(subfolder, entry.group())
                        && (entry.isOfAnotherFitThan(delivery.fingerprint())
                                || presumedOfReplacedFit(entry)
                                || (delivery.fingerprint().isEmpty()
                                        && inventory.entries().containsKey(Layout.FIT)))) {
                    retire(companion.prefix() + name, entry);
                    record.remove(name);
                }
            });
            if (record.size() < companion.entries().size()) {
                if (companion.recorded()) {
                    rewriteManifest(companion, record);
                }
                if (plan.setAside.containsKey(companion.prefix() + Layout.FIT)) {
                    retireCompanions(companion.prefix());
                }
            }
        }
    }

    private List<String> subfolders(String prefix) throws IOException {
        List<String> names = new ArrayList<>();
        if (Layout.obstacle(root, prefix).isEmpty() && Files.isDirectory(root.resolve(prefix))) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(root.resolve(prefix), Layout::isFolder)) {
                for (Path child : children) {
                    String name = String.valueOf(child.getFileName());
                    // A name that this locale cannot spell is none that Engel gave.
                    if (name.indexOf('\uFFFD') < 0 && !name.startsWith(".") && !name.equals(Layout.SUPERSEDED)) {
                        names.add(name);
                    }
                }
            }
        }
        return names;
    }

    private void rewriteManifest(Inventory folder, Map<String, Entry> record) throws IOException {
        String name = folder.prefix() + Manifest.NAME;
        if (isOccupied(name)) {
            inputs.protect(root.resolve(name), "overwrite");
            if (folder.recorded()) {
                plan.discard.put(name, Sha256.ofFile(root.resolve(name)));
            } else {
                plan.setAside.put(name, Plan.Reason.FOREIGN);
            }
        }
        if (!record.isEmpty()) {
            plan.manifests.put(name, Manifest.text(record));
        }
    }

    /** A subfolder suggests the fit above it, so the user is told when that is wrong. */
    private void noteAnotherFit() {
        if (!plan.prefix.isEmpty() && !succession.isFit()) {
            Entry fit = Inventory.of(root, "").entries().get(Layout.FIT);
            if (fit != null && fit.isOfAnotherFitThan(delivery.fingerprint())) {
                plan.notices.add(Notices.anotherFit(root.resolve(plan.prefix), root.resolve(Layout.FIT)));
            }
        }
    }
}
