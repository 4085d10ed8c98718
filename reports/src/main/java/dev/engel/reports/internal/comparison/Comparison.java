package dev.engel.reports.internal.comparison;

import dev.engel.estimation.internal.comparison.Candidate;
import dev.engel.estimation.internal.comparison.Revision;
import dev.engel.estimation.internal.comparison.StepComparison;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.Estimate;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.reports.internal.Results;
import dev.engel.simulation.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Two or more fits with their simulations. Every other fit is set against the first. */
public final class Comparison {
    private final List<String> names;
    private final List<Results> results;
    private final List<StepComparison> tests = new ArrayList<>();

    /**
     * A parameter in the first fit and in another.
     *
     * @param errors the difference in standard errors: the first fit's, or the other's if the first has none
     */
    public record Shift(Parameter parameter, Optional<Estimate> before, Optional<Estimate> after, double errors) {}

    /** An elasticity in the first fit and in another. */
    public record Move(String good, String shock, int horizon, double before, double after) {}

    public Comparison(List<String> names, List<Results> results) {
        this.names = names;
        this.results = results;
        for (int a = 0; a < names.size(); a++) {
            for (int b = a + 1; b < names.size(); b++) {
                tests.addAll(StepComparison.all(candidate(a), candidate(b)));
            }
        }
    }

    public List<String> names() {
        return names;
    }

    public List<Results> results() {
        return results;
    }

    public List<StepComparison> tests() {
        return Collections.unmodifiableList(tests);
    }

    public Candidate candidate(int k) {
        return new Candidate(names.get(k), results.get(k).fit());
    }

    /** The positions of all fits but the first. */
    public List<Integer> others() {
        return IntStream.range(1, names.size()).boxed().toList();
    }

    public List<Revision> revisions(int other) {
        return Revision.between(results.get(0).fit(), results.get(other).fit());
    }

    boolean sampleDiffers(int other) {
        return !results.get(0)
                .fit()
                .observations()
                .periods()
                .equals(results.get(other).fit().observations().periods());
    }

    public boolean isReestimation() {
        return others().stream()
                .anyMatch(other -> sampleDiffers(other) || !revisions(other).isEmpty());
    }

    /** Every parameter of any fit. */
    public List<Parameter> parameters() {
        return results.stream()
                .flatMap(one -> one.fit().system().coefficients().keySet().stream())
                .distinct()
                .toList();
    }

    public Shift shift(Parameter parameter, int other) {
        Optional<Estimate> before = candidate(0).estimate(parameter);
        Optional<Estimate> after = candidate(other).estimate(parameter);
        if (before.isEmpty() || after.isEmpty()) {
            return new Shift(parameter, before, after, Double.NaN);
        }
        double error = before.get().standardError() > 0
                ? before.get().standardError()
                : after.get().standardError();
        return new Shift(
                parameter, before, after, (after.get().value() - before.get().value()) / error);
    }

    /** The coefficients that moved, the furthest first. Of two that symmetry makes equal, one stands for both. */
    public List<Shift> shifts(int other) {
        Set<List<Object>> seen = new HashSet<>();
        return parameters().stream()
                .map(parameter -> shift(parameter, other))
                .filter(shift -> Math.abs(shift.errors) >= 0.005)
                .filter(shift -> seen.add(List.of(
                        shift.parameter.stage(),
                        shift.parameter.family(),
                        Set.copyOf(shift.parameter.indices()),
                        Words.number(shift.errors, 8))))
                .sorted(Comparator.comparingDouble(shift -> -Math.abs(shift.errors)))
                .toList();
    }

    /** The simulated elasticities that both fits have, those that moved furthest first. */
    public List<Move> moves(int other) {
        List<Move> moves = new ArrayList<>();
        results.get(0)
                .elasticities()
                .ifPresent(before -> results.get(other).elasticities().ifPresent(after -> {
                    for (String good : before.goods().stream()
                            .filter(after.goods()::contains)
                            .toList()) {
                        for (String shock : before.shocks().stream()
                                .filter(after.shocks()::contains)
                                .toList()) {
                            before.horizons()
                                    .forEach(horizon -> moves.add(new Move(
                                            good,
                                            shock,
                                            horizon,
                                            before.value(good, shock, horizon),
                                            after.value(good, shock, horizon))));
                        }
                    }
                }));
        moves.sort(Comparator.comparingDouble(move -> -Math.abs(move.after - move.before)));
        return moves;
    }

    /** The tests of a fit's own imposed values. */
    public List<TestedRestriction> imposed(int k) {
        return results.get(k).analysis().tests();
    }

    /** A good's dynamic tracking error in one fit; NaN if it has none. */
    double trackingError(int k, String good) {
        Results one = results.get(k);
        return one.simulation(Simulation.Kind.DYNAMIC)
                .filter(run -> one.tree().goods().contains(good))
                .map(run -> run.relativeRmse(good))
                .orElse(Double.NaN);
    }

    /** What needs attention in each fit, less what all the fits share. */
    public List<Finding> findings() {
        List<List<Finding>> all = results.stream()
                .map(one -> one.findings().stream()
                        .filter(f -> f.severity() != Finding.Severity.NOTE)
                        .toList())
                .toList();
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(k -> all.get(k).stream()
                        .filter(finding -> finding.severity() == Finding.Severity.FAILURE
                                || !all.stream().allMatch(others -> others.contains(finding)))
                        .map(finding -> new Finding(finding.severity(), names.get(k) + ": " + finding.message())))
                .toList();
    }
}
