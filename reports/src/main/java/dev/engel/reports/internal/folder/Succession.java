package dev.engel.reports.internal.folder;

import java.nio.file.Path;
import java.util.Map;

/** How a delivery stands to the earlier results of the same job in a folder. */
final class Succession {
    /** What becomes of the earlier results. */
    enum Verdict {
        /** They agree with the new ones, and stay. */
        ADD,
        /** They are replaced, and those that are left over are set aside. */
        REPLACE,
        /** They are all set aside. */
        SET_ASIDE,
        /** They stay as they are, and the new ones go into a subfolder. */
        DIVERT
    }

    private final Delivery delivery;
    private final Map<String, String> hashes;
    private final Inventory inventory;
    private final Map<String, Entry> earlier;
    private final String storedHash;
    private final boolean fromOwnFit;

    /** The hashes are those of the delivery's files, by name. */
    Succession(Delivery delivery, Map<String, String> hashes, Path root, Inventory inventory) {
        this.delivery = delivery;
        this.hashes = hashes;
        this.inventory = inventory;
        earlier = inventory.of(delivery.group());
        Path stored = root.resolve(inventory.prefix() + Layout.FIT);
        storedHash = isFit() ? Sha256.ofFile(stored) : "";
        fromOwnFit = isFit()
                && Layout.obstacle(root, inventory.prefix()).isEmpty()
                && delivery.stored().isPresent()
                && Inputs.same(delivery.stored().get().file(), stored);
    }

    boolean isFit() {
        return delivery.group().equals(Group.FIT);
    }

    /** Whether the job estimated the folder's own stored fit again. */
    boolean reestimates() {
        return fromOwnFit && delivery.stored().orElseThrow().reestimated();
    }

    /** Whether the job took the folder's own stored fit as it is. */
    boolean onlyLooks() {
        return fromOwnFit && !reestimates();
    }

    /** Whether the earlier results belong to the same fit as the new ones. */
    boolean sameFit() {
        String fingerprint = delivery.fingerprint();
        if (!isFit()) {
            return earlier.values().stream().noneMatch(entry -> entry.isOfAnotherFitThan(fingerprint));
        }
        // The results describe the fit.json that was recorded, and another may have been copied over it.
        Entry recorded = earlier.get(Layout.FIT);
        if (holdsThisFit() && (recorded == null || recorded.hash().equals(storedHash))) {
            return recorded != null
                    || earlier.values().stream().noneMatch(entry -> entry.isOfAnotherFitThan(fingerprint));
        }
        if (recorded != null && recorded.hash().equals(hashes.get(Layout.FIT))) {
            return true;
        }
        return !fingerprint.isEmpty()
                && !earlier.isEmpty()
                && earlier.values().stream().allMatch(entry -> entry.fit().equals(fingerprint));
    }

    private boolean holdsThisFit() {
        return onlyLooks() || storedHash.equals(hashes.get(Layout.FIT));
    }

    Verdict verdict() {
        boolean same = sameFit();
        if (same && agree() && (!reestimates() || holdsThisFit())) {
            return Verdict.ADD;
        }
        if (same && onlyLooks()) {
            return isRicher() ? Verdict.SET_ASIDE : Verdict.DIVERT;
        }
        return reestimates() || inventory.hasBootstrap(delivery.group()) ? Verdict.SET_ASIDE : Verdict.REPLACE;
    }

    /** Judged by what was recorded, since a user's edit is no disagreement. One fit may be stored in two formats. */
    private boolean agree() {
        for (Map.Entry<String, Entry> file : earlier.entrySet()) {
            String hash = hashes.get(file.getKey());
            if (hash != null
                    && !file.getKey().equals(Layout.FIT)
                    && !hash.equals(file.getValue().hash())) {
                return false;
            }
        }
        return true;
    }

    /** Whether the delivery has every earlier table and more besides. Charts only picture the tables. */
    private boolean isRicher() {
        return !inventory.hasBootstrap(delivery.group())
                && earlier.keySet().stream().allMatch(name -> isChart(name) || hashes.containsKey(name))
                && (delivery.hasBootstrap()
                        || hashes.keySet().stream().anyMatch(name -> !isChart(name) && !earlier.containsKey(name)));
    }

    private static boolean isChart(String name) {
        return name.startsWith(Layout.CHARTS + "/");
    }
}
