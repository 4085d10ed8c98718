package dev.engel.estimation.internal.likelihood;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The free parameters of a system that is linear in them, each as amounts of some regressors in some equations. Immutable.
 *
 * <p>A regressor is common if every equation has a parameter that multiplies it and nothing else, as a constant is. The other
 * parameters are tied: they are shared between equations, or their regressors are missing from some.
 */
public final class LinearTerms {
    /** The parameter adds this amount of the regressor to the residual of the equation. */
    public record Term(int parameter, int equation, int regressor, double amount) {}

    private final List<Term> terms;
    private final int equations;
    private final int regressors;

    /** The common regressors, and the regressors of the tied parameters. */
    final int[] common;

    final int[] ofTied;

    /** The terms of the common regressors, by equation and then by position among those regressors. */
    final Term[] commonTerms;

    /** The tied parameters, and their terms, which count parameters and regressors by their positions here. */
    final int[] tied;

    final Term[] tiedTerms;
    final SparseJacobian jacobian;

    /** The terms must be in the order of their parameters. */
    public LinearTerms(List<Term> terms, int parameters, int equations, int regressors) {
        this.terms = List.copyOf(terms);
        this.equations = equations;
        this.regressors = regressors;
        int[] counts = new int[parameters];
        terms.forEach(term -> counts[term.parameter]++);
        Map<Integer, Map<Integer, Term>> alone = new TreeMap<>();
        for (Term term : terms) {
            if (counts[term.parameter] == 1) {
                alone.computeIfAbsent(term.regressor, key -> new HashMap<>()).putIfAbsent(term.equation, term);
            }
        }
        alone.values().removeIf(byEquation -> byEquation.size() < equations);
        common = alone.keySet().stream().mapToInt(regressor -> regressor).toArray();
        commonTerms = IntStream.range(0, equations)
                .boxed()
                .flatMap(equation -> alone.values().stream().map(byEquation -> byEquation.get(equation)))
                .toArray(Term[]::new);
        boolean[] isCommon = new boolean[parameters];
        Arrays.stream(commonTerms).forEach(term -> isCommon[term.parameter] = true);
        tied = IntStream.range(0, parameters).filter(a -> !isCommon[a]).toArray();
        boolean[] isUsed = new boolean[regressors];
        terms.forEach(term -> isUsed[term.regressor] |= !isCommon[term.parameter]);
        ofTied = IntStream.range(0, regressors).filter(k -> isUsed[k]).toArray();
        tiedTerms = terms.stream()
                .filter(term -> !isCommon[term.parameter])
                .map(term -> new Term(
                        Arrays.binarySearch(tied, term.parameter),
                        term.equation,
                        Arrays.binarySearch(ofTied, term.regressor),
                        term.amount))
                .toArray(Term[]::new);
        jacobian = new SparseJacobian(tiedTerms, tied.length, ofTied.length);
    }

    public List<Term> terms() {
        return terms;
    }

    int parameters() {
        return tied.length + commonTerms.length;
    }

    int equations() {
        return equations;
    }

    int regressors() {
        return regressors;
    }
}
