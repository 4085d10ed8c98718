package dev.engel.estimation.internal.step;

import dev.engel.estimation.internal.likelihood.ConstrainedSearch;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Penalty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The searches from several starts, by any minimiser.
 *
 * @param best the lowest that converged or, if none did, the lowest of all
 */
public record MultiStart<A extends MultiStart.Attempt>(A best, A lowest, List<A> all) {
    /** A maximum whose log-likelihood is lower by more than this is ruled out by the data. */
    private static final double RULED_OUT = 10;
    /** Values of minus a log-likelihood that are closer than this are the same maximum. */
    private static final double SAME_MAXIMUM = 1e-4;

    /** One search. */
    public interface Attempt {
        Newton.Result result();
    }

    /** One search by Newton's method, with the multipliers that it ended on. */
    public record Constrained(ConstrainedSearch search, Newton.Result result) implements Attempt {
        public Objective.Expansion expansion() {
            return search.expand(result.point());
        }

        public List<Penalty.Binding> bindings() {
            return search.bindings(result.point());
        }
    }

    /** Among searches that end within the tie of each other, the one from the earliest start counts. */
    public static <A extends Attempt> MultiStart<A> of(
            List<double[]> starts, Function<double[], A> minimiser, double tie) {
        List<A> all = starts.stream().map(minimiser).toList();
        BinaryOperator<A> lower = (one, other) ->
                Double.compare(other.result().value() + tie, one.result().value()) < 0 ? other : one;
        A lowest = all.stream().reduce(lower).orElseThrow();
        return new MultiStart<>(
                all.stream()
                        .filter(one -> one.result().converged())
                        .reduce(lower)
                        .orElse(lowest),
                lowest,
                all);
    }

    public int starts() {
        return all.size();
    }

    /** These searches and some later ones, which count only if they converge on a clearly lower value. */
    public MultiStart<A> and(MultiStart<A> later) {
        Newton.Result found = later.best.result();
        boolean better = found.converged()
                && (!best.result().converged() || found.value() < best.result().value() - SAME_MAXIMUM);
        return new MultiStart<>(
                better ? later.best : best,
                lowest,
                Stream.concat(all.stream(), later.all.stream()).toList());
    }

    /** The other optima that were found and are not ruled out, the best first. */
    public List<Optimum.Other> others() {
        List<Optimum.Other> others = new ArrayList<>();
        double reached = best.result().value();
        for (Newton.Result one : all.stream()
                .map(Attempt::result)
                .filter(Newton.Result::converged)
                .sorted(Comparator.comparingDouble(Newton.Result::value))
                .toList()) {
            if (one.value() > reached + SAME_MAXIMUM
                    && one.value() < best.result().value() + RULED_OUT) {
                others.add(new Optimum.Other(
                        one.point(), one.value() - best.result().value()));
                reached = one.value();
            }
        }
        return others;
    }

    /** By Newton's method on an augmented Lagrangian. */
    public static MultiStart<Constrained> newton(
            Objective objective, FeasibleSet feasible, Sample sample, List<double[]> starts, int maxIterations) {
        return of(
                starts,
                start -> {
                    ConstrainedSearch search =
                            new ConstrainedSearch(objective, feasible.penalties(sample.frame(), sample.known()));
                    return new Constrained(search, search.minimise(start, maxIterations));
                },
                0);
    }

    /** Whether a search that did not converge went clearly lower than the best. */
    public boolean isSurpassed() {
        return lowest.result().value() < best.result().value() - SAME_MAXIMUM;
    }
}
