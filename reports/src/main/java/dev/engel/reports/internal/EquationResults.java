package dev.engel.reports.internal;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.equation.HypothesisTests;
import dev.engel.internal.Finding;
import dev.engel.model.Total;
import dev.engel.model.internal.block.Block;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.JointSimulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A fit of a model's own equations, and what has been computed from it.
 *
 * @param tree the results for the model's budget tree, if it has one
 * @param failures why a simulation that was asked for is absent
 */
public record EquationResults(
        EquationFit fit,
        Optional<Results> tree,
        List<HypothesisTests> hypotheses,
        List<EquationChecks> checks,
        List<JointSimulator.Paths> simulations,
        List<String> failures) {

    public static EquationResults of(EquationFit fit, int maxIterations) {
        return new EquationResults(
                fit,
                Optional.empty(),
                fit.blocks().stream()
                        .filter(one ->
                                !one.block().terms().hypotheses().vertices().isEmpty())
                        .map(one -> HypothesisTests.of(fit, one, maxIterations))
                        .toList(),
                fit.blocks().stream()
                        .flatMap(block -> EquationChecks.all(fit, block).stream())
                        .toList(),
                List.of(),
                List.of());
    }

    /** Adds the static and the dynamic simulation, or why they failed. Rows without periods have neither. */
    public EquationResults simulated(Optional<Total> total, NegativeVolumes negativeVolumes) {
        if (!fit.model().dated()) {
            return this;
        }
        JointSimulator simulator = fit.simulator(total);
        List<JointSimulator.Paths> runs = new ArrayList<>();
        Set<String> failed = new LinkedHashSet<>();
        for (Simulation.Kind kind : Simulation.Kind.values()) {
            try {
                runs.add(simulator.run(kind, fit.span(), AddFactors.ZERO, negativeVolumes));
            } catch (NoSolutionException failure) {
                failed.add(String.valueOf(failure.getMessage()));
            }
        }
        return new EquationResults(fit, tree, hypotheses, checks, runs, List.copyOf(failed));
    }

    /** Completes the results of the budget tree, if there is one. They start with the joint simulations. */
    public EquationResults withTree(UnaryOperator<Results> completion) {
        return new EquationResults(
                fit,
                fit.tree().map(whole -> {
                    Results start = Results.of(whole);
                    for (JointSimulator.Paths paths : simulations) {
                        start = start.with(paths.of(start.tree()));
                    }
                    return completion.apply(start);
                }),
                hypotheses,
                checks,
                simulations,
                failures);
    }

    public Optional<JointSimulator.Paths> simulation(Simulation.Kind kind) {
        return simulations.stream().filter(paths -> paths.kind() == kind).findFirst();
    }

    public Optional<HypothesisTests> hypotheses(Block block) {
        return hypotheses.stream()
                .filter(tests -> tests.block().name().equals(block.name()))
                .findFirst();
    }

    /** All that needs attention, the gravest first. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(fit.findings());
        failures.forEach(message -> findings.add(new Finding(Finding.Severity.FAILURE, message)));
        hypotheses.forEach(tests -> findings.addAll(tests.findings()));
        tree.ifPresent(results -> findings.addAll(results.findings()));
        findings.sort(Comparator.comparing(Finding::severity));
        return findings;
    }
}
