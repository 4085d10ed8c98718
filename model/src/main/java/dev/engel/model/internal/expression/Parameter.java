package dev.engel.model.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A coefficient of a stage, such as {@code gamma[food,energy]}. It keeps its hash, being the key of every set of coefficients. */
public final class Parameter implements Expr {
    private final String stage;
    private final String family;
    private final List<String> indices;
    private final Object[] parts;
    private final int hash;

    public Parameter(String stage, String family, List<String> indices) {
        this.stage = stage;
        this.family = family;
        this.indices = List.copyOf(indices);
        int mixed = Operation.mix(stage.hashCode(), family.hashCode());
        for (String index : indices) {
            mixed = Operation.mix(mixed, index.hashCode());
        }
        this.hash = mixed;
        this.parts = this.indices.toArray();
    }

    public String stage() {
        return stage;
    }

    public String family() {
        return family;
    }

    public List<String> indices() {
        return indices;
    }

    @Override
    public double valueAt(Map<Parameter, Double> values) {
        return values.getOrDefault(this, Double.NaN) + 0.0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Parameter that
                        && hash == that.hash
                        && family.equals(that.family)
                        && stage.equals(that.stage)
                        && Arrays.equals(parts, that.parts));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** As a restriction must have it, with quotes round a good whose name would be misread. */
    public String written() {
        return indices.isEmpty()
                ? family
                : indices.stream()
                        .map(name -> !name.matches("(?s).*[,\\[\\]'\"].*")
                                ? name
                                : name.contains("'") ? '"' + name + '"' : "'" + name + "'")
                        .collect(Collectors.joining(",", family + "[", "]"));
    }

    /** The name that users see and write. */
    @Override
    public String toString() {
        return indices.isEmpty() ? family : family + "[" + String.join(",", indices) + "]";
    }
}
