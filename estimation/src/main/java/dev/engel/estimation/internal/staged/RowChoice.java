package dev.engel.estimation.internal.staged;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.step.EquationGroup;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says which rows of a frame each group of equations is fitted to. */
public interface RowChoice {
    /** Takes a frame in which all that the group reads is measured. */
    int[] of(EquationGroup group, Frame measured);

    static RowChoice all(int[] rows) {
        return (group, measured) -> rows;
    }

    /** The rows that the same groups have been fitted to before. */
    static RowChoice as(List<StepFit> earlier) {
        Map<String, int[]> rows = new HashMap<>();
        earlier.forEach(step -> rows.put(step.step().group(), step.rows()));
        return (group, measured) -> requireNonNull(rows.get(group.name()));
    }

    /** Only the rows before a given one. */
    default RowChoice before(int end) {
        return (group, measured) -> {
            int[] rows =
                    Arrays.stream(of(group, measured)).filter(row -> row < end).toArray();
            if (rows.length == 0) {
                throw new InputException("Nothing is left of the sample of " + group.name() + ".");
            }
            return rows;
        };
    }
}
