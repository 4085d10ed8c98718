package dev.engel.model.internal.household;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the numbers of children and adults come from. Person elasticities need the size of the household, and so the adults. */
public record Members(Optional<String> children, Optional<Adults> adults) {
    /** Those whose number can be a regressor. */
    public enum Kind {
        CHILDREN,
        ADULTS
    }

    /** How the adults are counted. */
    public sealed interface Adults {
        /** In a column of their own. */
        record Counted(String column) implements Adults {}

        /** As the persons in a column, less the children. */
        record FromSize(String column) implements Adults {}

        /** The same in every household, as in a sample of couples. */
        record Fixed(double number) implements Adults {}
    }

    /** The numbers that are regressors. They come first among the characteristics, in this order. */
    public List<Kind> regressors() {
        return Stream.concat(
                        children.stream().map(column -> Kind.CHILDREN),
                        adultColumn().stream().map(column -> Kind.ADULTS))
                .toList();
    }

    Optional<String> adultColumn() {
        return adults.flatMap(source -> source instanceof Adults.Counted counted
                ? Optional.of(counted.column())
                : source instanceof Adults.FromSize size ? Optional.of(size.column()) : Optional.empty());
    }

    List<String> columns() {
        return Stream.concat(children.stream(), adultColumn().stream()).toList();
    }
}
