package dev.engel.workflow.internal;

import dev.engel.estimation.internal.comparison.Candidate;
import dev.engel.estimation.internal.comparison.Revision;
import dev.engel.estimation.internal.comparison.StepComparison;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Quantity;
import dev.engel.model.internal.system.Outcome;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.SimulationMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two or more fits with their simulations. Every other fit is set against the first. */
public final class Comparison implements JobOutput {
    private final List<String> names;
    private final List<FitResults> results;
    private final List<StepComparison> tests = new ArrayList<>();

    /**
     * A parameter in the first fit and in another.
     *
     * @param errors the difference in standard errors: the first fit's, or the other's if the first has none
     */
    public record Shift(Parameter parameter, Optional<Estimate> before, Optional<Estimate> after, double errors) {}

    /** An elasticity in the first fit and in another.
     *
     * @param ofPrice whether the shock is to a good's price, and not to the total or another input
     * @param horizon nothing for a survey, which has no time
     */
    public record Move(String good, String shock, boolean ofPrice, OptionalInt horizon, double before, double after) {}

    public Comparison(List<String> names, List<FitResults> results) {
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

    public List<FitResults> results() {
        return results;
    }

    @Override
    public List<FitResult> fits() {
        return results.stream().map(FitResults::fit).toList();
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

    public boolean sampleDiffers(int other) {
        FitResult first = results.get(0).fit();
        FitResult second = results.get(other).fit();
        return first.isDated()
                && second.isDated()
                && !first.periods(first.rows()).equals(second.periods(second.rows()));
    }

    /** Whether two surveys differ in their households or their numbers. */
    public boolean surveyDiffers(int other) {
        List<String> hashes = Stream.of(0, other)
                .flatMap(k -> results.get(k).fit().survey().stream())
                .map(SurveySummary::hash)
                .toList();
        // The fingerprint covers the characteristics and instruments, so it says nothing where the models name
        // different ones.
        return hashes.size() == 2
                && (exogenous(0).equals(exogenous(other))
                        ? !hashes.get(0).equals(hashes.get(1))
                        : households(0) != households(other));
    }

    private List<List<String>> exogenous(int k) {
        return results.get(k)
                .fit()
                .engelCurves()
                .map(curves -> List.of(curves.characteristics(), curves.keys().instruments()))
                .orElse(List.of());
    }

    private int households(int k) {
        return results.get(k).fit().survey().orElseThrow().households();
    }

    public boolean isReestimation() {
        return others().stream()
                .anyMatch(other -> sampleDiffers(other) || !revisions(other).isEmpty());
    }

    /** Every parameter of any fit. */
    public List<Parameter> parameters() {
        return results.stream()
                .flatMap(one -> StepFit.estimates(one.fit().steps()).keySet().stream())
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

    /** The elasticities that both fits have, those that moved furthest first. */
    public List<Move> moves(int other) {
        List<Move> moves = new ArrayList<>();
        results.get(0)
                .elasticities()
                .ifPresent(before ->
                        results.get(other).elasticities().ifPresent(after -> addSimulated(before, after, moves)));
        Map<Parameter, Estimate> before = StepFit.figures(results.get(0).fit().steps());
        Map<Parameter, Estimate> after =
                StepFit.figures(results.get(other).fit().steps());
        results.get(0).fit().model().households().ifPresent(households -> {
            for (String good : households.goodNames()) {
                for (String shock : Stream.concat(Stream.of(ElasticityTable.TOTAL), households.goodNames().stream())
                        .toList()) {
                    boolean ofPrice = !shock.equals(ElasticityTable.TOTAL);
                    Parameter name = ofPrice
                            ? HouseholdSystem.Response.MARSHALLIAN.of(good, shock)
                            : HouseholdSystem.Response.ENGEL.of(good);
                    Estimate first = before.get(name);
                    Estimate second = after.get(name);
                    if (first != null && second != null) {
                        moves.add(new Move(good, shock, ofPrice, OptionalInt.empty(), first.value(), second.value()));
                    }
                }
                for (Quantity quantity : Quantity.of(households)) {
                    Estimate first = before.get(quantity.of(good));
                    Estimate second = after.get(quantity.of(good));
                    if (first != null && second != null && quantity.shock().isPresent()) {
                        moves.add(new Move(
                                good,
                                quantity.shock().get(),
                                false,
                                OptionalInt.empty(),
                                first.value(),
                                second.value()));
                    }
                }
            }
        });
        moves.sort(Comparator.comparingDouble(move -> -Math.abs(move.after - move.before)));
        return moves;
    }

    private static void addSimulated(ElasticityTable before, ElasticityTable after, List<Move> moves) {
        Set<String> priced = Set.copyOf(before.pricedGoods());
        List<String> shocks =
                before.shocks().stream().filter(after.shocks()::contains).toList();
        List<OptionalInt> horizons = before.horizons().stream()
                .filter(after.horizons()::contains)
                .map(OptionalInt::of)
                .toList();
        for (String good :
                before.goods().stream().filter(after.goods()::contains).toList()) {
            for (String shock : shocks) {
                horizons.stream()
                        .map(horizon -> new Move(
                                good,
                                shock,
                                priced.contains(shock),
                                horizon,
                                before.value(good, shock, horizon.getAsInt()),
                                after.value(good, shock, horizon.getAsInt())))
                        .filter(move -> Double.isFinite(move.before + move.after))
                        .forEach(moves::add);
            }
        }
    }

    /** The tests of a fit's own imposed values. */
    public List<TestedRestriction> imposed(int k) {
        return results.get(k).analysis().tests();
    }

    /** The dynamic tracking error of a series in one fit; NaN if it has none. */
    public double trackingError(int k, Outcome outcome) {
        return results.get(k)
                .simulation(SimulationMode.DYNAMIC)
                .filter(run -> run.solver().equations().stream()
                        .anyMatch(one -> one.variable().equals(outcome.variable())))
                .map(run -> run.relativeRmse(outcome.variable()))
                .orElse(Double.NaN);
    }

    /** The series of the first fit whose paths are compared: all its outcomes but the nests. */
    public List<Outcome> paths() {
        FitResult first = results.get(0).fit();
        return first.equationSystem().outcomes().stream()
                .filter(outcome -> first.isDated()
                        && (outcome.kind() != Outcome.Kind.GOOD || !first.tree().isNest(outcome.label())))
                .toList();
    }

    /** What needs attention in each fit, less what all the fits share. */
    @Override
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
