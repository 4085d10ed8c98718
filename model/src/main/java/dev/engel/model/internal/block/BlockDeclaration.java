package dev.engel.model.internal.block;

import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.SystemDraft;

/** The table {@code [equation.NAME]} of a model file. */
public record BlockDeclaration(String name) implements Component {
    @Override
    public void write(SystemDraft draft) {
        BlockReader.read(name, draft.keys().section("equation").section(name), Formulas.of(draft), draft.faults())
                .ifPresent(draft::add);
    }
}
