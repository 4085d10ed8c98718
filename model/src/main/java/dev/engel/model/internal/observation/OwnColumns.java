package dev.engel.model.internal.observation;

import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.OwnSeries;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that a model's formulas read. */
final class OwnColumns {
    private OwnColumns() {}

    /** Reports those that are needed and absent. The labels are what the data call their columns. */
    static void check(EquationSystem system, Predicate<String> isPresent, Collection<String> labels, Faults faults) {
        Map<String, Boolean> wanted = system.ownColumns();
        int before = faults.count();
        wanted.forEach((name, needed) -> {
            if (needed && !isPresent.test(name)) {
                faults.add("a formula names " + Words.quote(name)
                        + ", which is neither a column here nor declared in the model."
                        + Spelling.hint(
                                name,
                                Stream.concat(declared(system), labels.stream())
                                        .filter(known -> !known.equals(name))
                                        .distinct()
                                        .toList()));
            }
        });
        if (system.tree().isEmpty()
                && faults.count() == before
                && wanted.keySet().stream().noneMatch(isPresent)) {
            faults.add("the equations read no column of this file.");
        }
    }

    /** The names that the model file itself gives a meaning. */
    private static Stream<String> declared(EquationSystem system) {
        return Stream.of(
                        system.blocks().stream()
                                .flatMap(block -> block.step().parameters().stream())
                                .map(Parameter::family),
                        Stream.concat(system.ownSeries().derived().stream(), system.identities().stream())
                                .map(one -> one.variable().toString()),
                        system.model().data().dummies().keySet().stream())
                .flatMap(names -> names);
    }

    /** Puts them in a frame, with the trend if the data have none. */
    static void fill(EquationSystem system, Map<String, double[]> columns, Frame frame) {
        BiConsumer<Variable, double[]> put =
                (variable, values) -> System.arraycopy(values, 0, frame.column(variable), 0, values.length);
        columns.forEach((name, values) -> {
            Variable column = Variable.column(name);
            put.accept(column, values);
            if (system.ownSeries().makes(column)) {
                put.accept(OwnSeries.asRead(column), values);
            }
        });
        String trend = Variable.TREND.owner();
        if (system.ownColumns().containsKey(trend)) {
            put.accept(
                    system.columns().contains(trend) ? Variable.OWN_TREND : Variable.TREND,
                    columns.getOrDefault(
                            trend,
                            IntStream.range(0, frame.length())
                                    .mapToDouble(row ->
                                            (double) row / system.frequency().periodsPerYear())
                                    .toArray()));
        }
    }
}
