package dev.engel.estimation.internal.step;

import dev.engel.estimation.internal.likelihood.ConstrainedSearch;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Penalty;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * The searches from several starts, by any minimiser.
 *
 * @param best the lowest that converged or, if none did, the lowest of all
 */
public record MultiStart<A extends MultiStart.Attempt>(A best, A lowest, int starts) {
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
                all.size());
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
