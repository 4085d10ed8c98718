package dev.engel.simulation;

import dev.engel.InputException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.source.Conversions;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The public face of a simulation of history. */
record SimulatedPaths(SimulatedHistory history) implements Simulation {
    @Override
    public Kind kind() {
        return history.mode() == SimulationMode.STATIC ? Kind.STATIC : Kind.DYNAMIC;
    }

    @Override
    public Span span() {
        return history.span();
    }

    @Override
    public Series volume(String good) {
        return history.simulated(of(good, Variable::volume));
    }

    @Override
    public Series price(String good) {
        return history.simulated(of(good, Variable::price));
    }

    @Override
    public Series value(String good) {
        return inTree(good)
                ? history.simulated(Variable.value(good))
                : Conversions.combine(price(good), volume(good), (price, volume) -> price * volume)
                        .named(good + "_value");
    }

    @Override
    public Series observedVolume(String good) {
        return history.observed(of(good, Variable::volume));
    }

    @Override
    public double relativeRmse(String good) {
        return history.relativeRmse(of(good, Variable::volume));
    }

    @Override
    public List<String> warnings() {
        return history.warnings();
    }

    private boolean inTree(String good) {
        BudgetTree tree = history.system().tree();
        return tree.isNest(good) || tree.goods().contains(good);
    }

    /** The series of the durables' goods are columns of the data. */
    private Variable of(String good, Function<String, Variable> measure) {
        if (inTree(good)) {
            return measure.apply(good);
        }
        List<String> others = history.system().market().stream()
                .flatMap(market -> market.goods().stream())
                .map(Market.Good::name)
                .toList();
        if (!others.contains(good)) {
            throw new InputException("The model has no good " + Words.quote(good) + "."
                    + Spelling.hint(
                            good,
                            Stream.concat(history.system().tree().goods().stream(), others.stream())
                                    .toList()));
        }
        return Variable.column(measure.apply(good).toString());
    }
}
