package dev.engel.reports.internal.folder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Every change that a delivery will make, settled before the first is made. Names are relative to the root. */
final class Plan {
    /** Why a file is set aside. */
    enum Reason {
        FOREIGN,
        EDITED,
        EARLIER
    }

    /** Where the delivery goes: empty, or a path that ends in a slash. */
    final String prefix;

    final Map<String, Reason> setAside = new TreeMap<>();

    /** Engel's own files that are given up, with the hash that each must still have. */
    final Map<String, String> discard = new TreeMap<>();

    /** The delivery's files that are moved in, by their names without the prefix. */
    final List<String> install = new ArrayList<>();

    /** The text of each manifest to write. */
    final Map<String, String> manifests = new LinkedHashMap<>();

    final List<String> notices = new ArrayList<>();

    Plan(String prefix) {
        this.prefix = prefix;
    }
}
