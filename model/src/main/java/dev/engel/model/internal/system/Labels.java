package dev.engel.model.internal.system;

import dev.engel.internal.document.Section;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a report calls the goods and other series, and their units, by name. */
public record Labels(Map<String, String> texts, Map<String, String> units) {
    public static final String KEY = "labels";
    public static final Labels NONE = new Labels(Map.of(), Map.of());

    /** Each entry of the table is a text, or a table with a {@code label} and a {@code unit}. */
    public static Labels read(Section top) {
        Labels labels = new Labels(new LinkedHashMap<>(), new LinkedHashMap<>());
        Section all = top.section(KEY);
        for (String name : all.keys()) {
            if (all.isTable(name)) {
                Section one = all.section(name);
                one.text("label").ifPresent(text -> labels.texts.put(name, text));
                one.text("unit").ifPresent(unit -> labels.units.put(name, unit));
                one.refuseOtherKeys();
            } else {
                all.text(name).ifPresent(text -> labels.texts.put(name, text));
            }
        }
        return labels;
    }

    public String of(String name) {
        return texts.getOrDefault(name, name);
    }

    /** A chart's title, which is a name or starts with one and a colon. A chart of levels gets the unit. */
    public String inTitle(String title) {
        int colon = title.lastIndexOf(": ");
        String name = colon < 0 ? title : title.substring(0, colon);
        String rest = title.substring(name.length());
        return of(name)
                + rest
                + (units.containsKey(name) && (rest.isEmpty() || rest.equals(": volume"))
                        ? ", " + units.get(name)
                        : "");
    }
}
