package dev.engel.model.internal.block;

import dev.engel.internal.document.Section;
import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.SystemDraft;
import java.util.List;

/** The tables {@code [derived]} and {@code [identities]} of a model file. */
public record SeriesDeclarations() implements Component {
    @Override
    public void write(SystemDraft draft) {
        definitions(draft, "derived").forEach(draft::derive);
        definitions(draft, "identities").forEach(draft::identify);
    }

    private static List<Definition> definitions(SystemDraft draft, String key) {
        Section table = draft.keys().section(key);
        Formulas formulas = Formulas.of(draft);
        return table.keys().stream()
                .flatMap(
                        name -> formulas
                                .expression(table, name)
                                .map(formula -> new Definition(formulas.variable(name), formula))
                                .stream())
                .toList();
    }
}
