package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.system.OwnSeries;
import dev.engel.simulation.internal.SimulatedHistory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The derived series that some equations read, directly or through one another.
 *
 * @param equations those that can be exported as equations without changing the solution
 * @param given the others, which stay data as they are in Engel
 */
record DerivedSeries(List<Definition> equations, List<Definition> given) {
    static DerivedSeries of(
            SimulatedHistory simulation,
            List<Definition> solved,
            Map<Parameter, Double> coefficients,
            List<Period> periods,
            boolean trigonometry) {
        Map<Variable, Definition> all = new LinkedHashMap<>();
        simulation.system().ownSeries().derived().forEach(one -> all.put(one.variable(), asDefinition(one)));
        Set<Variable> endogenous = solved.stream().map(Definition::variable).collect(Collectors.toSet());
        int[] rows = periods.stream()
                .mapToInt(simulation.simulated().span()::indexOf)
                .toArray();
        DerivedSeries found = new DerivedSeries(new ArrayList<>(), new ArrayList<>());
        Deque<Definition> readers = new ArrayDeque<>(solved);
        while (!readers.isEmpty()) {
            for (LaggedVariable read : readers.pop().formula().find(LaggedVariable.class)) {
                Definition one = endogenous.contains(read.variable()) ? null : all.remove(read.variable());
                if (one == null) {
                    continue;
                }
                boolean exported = one.formula().find(LaggedVariable.class).stream()
                                .noneMatch(input -> endogenous.contains(input.variable()))
                        && (trigonometry || !Export.hasTrigonometry(one.formula()))
                        && History.holds(one, simulation.simulated(), coefficients, rows);
                (exported ? found.equations : found.given).add(one);
                if (exported) {
                    readers.add(one);
                }
            }
        }
        return found;
    }

    /** A series that takes the place of its own column reads that column under another name. */
    static Definition asDefinition(Measurement one) {
        return new Definition(
                one.variable(),
                !OwnSeries.replacesItself(one)
                        ? one.formula()
                        : one.formula()
                                .replace(leaf -> leaf instanceof LaggedVariable read
                                                && read.variable().equals(one.variable())
                                        ? new LaggedVariable(OwnSeries.asRead(read.variable()), read.lag())
                                        : leaf));
    }
}
