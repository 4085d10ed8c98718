package dev.engel.estimation.internal.likelihood;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The residuals of a system, with their first and second derivatives, each as a sum of coefficients times columns
 * from one shared pool. It holds no data, so it is prepared once for any number of fits.
 *
 * <p>Where the columns do not move with the parameters, as in the AIDS and the LES, their cross-products are computed
 * once. The Kronecker product of the textbook formulas is never formed.
 */
public final class Design {
    /**
     * One coefficient times one column, in one equation.
     *
     * @param first the position of the parameter by which it has been differentiated, or -1
     * @param second that of the second such parameter, or -1
     */
    record Term(int equation, int first, int second, int column, int coefficient) {}

    private final List<Parameter> parameters;
    private final int equations;
    private final Map<Expr, Integer> positions = new HashMap<>();
    private final Pool columns = new Pool();
    private final Pool coefficients = new Pool();
    private final List<Term> residualTerms = new ArrayList<>();
    private final List<Term> jacobianTerms;
    private final List<Term> curvatureTerms;
    private final int jacobianColumns;
    private final Program coefficientProgram;
    private final Set<Parameter> others;
    private final ColumnGroup fixed;
    private final ColumnGroup movingResiduals;
    private final ColumnGroup movingDerivatives;

    /** Some columns of the pool, with the program that computes them. */
    record ColumnGroup(int[] columns, Program program) {}

    /** Takes the residual of each equation. Parameters that are not listed count as data. */
    public Design(List<Expr> residuals, List<Parameter> parameters) {
        this.parameters = parameters;
        this.equations = residuals.size();
        Set<Parameter> unknowns = new LinkedHashSet<>(parameters);
        parameters.forEach(parameter -> positions.put(parameter, positions.size()));
        Separation separation = new Separation(unknowns);
        for (int i = 0; i < equations; i++) {
            for (Map.Entry<Expr, Expr> term : separation.split(residuals.get(i)).entrySet()) {
                residualTerms.add(
                        new Term(i, -1, -1, columns.indexOf(term.getKey()), coefficients.indexOf(term.getValue())));
            }
        }
        int residualColumns = columns.items.size();
        Derivatives derivatives = new Derivatives(unknowns::contains);
        jacobianTerms = differentiate(residualTerms, derivatives);
        jacobianColumns = columns.items.size();
        curvatureTerms = differentiate(jacobianTerms, derivatives);
        coefficientProgram = Program.of(coefficients.items, unknowns);
        others = Expr.sum(coefficients.items).find(Parameter.class);
        others.removeAll(unknowns);
        IntPredicate moves =
                column -> !derivatives.gradient(columns.items.get(column)).isEmpty();
        fixed = group(moves.negate(), Set.of());
        movingResiduals = group(moves.and(column -> column < residualColumns), unknowns);
        movingDerivatives = group(moves.and(column -> column >= residualColumns), unknowns);
    }

    /** The product rule. Of the second derivatives, only the lower triangle is kept. */
    private List<Term> differentiate(List<Term> terms, Derivatives derivatives) {
        List<Term> result = new ArrayList<>();
        for (Term term : terms) {
            for (boolean ofColumn : new boolean[] {false, true}) {
                Expr factor = ofColumn ? columns.items.get(term.column) : coefficients.items.get(term.coefficient);
                derivatives.gradient(factor).forEach((parameter, derivative) -> {
                    int by = requireNonNull(positions.get(parameter));
                    if (term.first < 0 || by <= term.first) {
                        result.add(new Term(
                                term.equation,
                                term.first < 0 ? by : term.first,
                                term.first < 0 ? -1 : by,
                                ofColumn ? columns.indexOf(derivative) : term.column,
                                ofColumn ? term.coefficient : coefficients.indexOf(derivative)));
                    }
                });
            }
        }
        return result;
    }

    private ColumnGroup group(IntPredicate member, Set<Parameter> unknowns) {
        int[] members = IntStream.range(0, columns.items.size()).filter(member).toArray();
        return new ColumnGroup(
                members,
                Program.of(Arrays.stream(members).mapToObj(columns.items::get).toList(), unknowns));
    }

    public boolean isLinear() {
        return curvatureTerms.isEmpty();
    }

    public int equations() {
        return equations;
    }

    /** The parameters in the coefficients that count as data. */
    Set<Parameter> others() {
        return others;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    int columns() {
        return columns.items.size();
    }

    /** The columns before this one are all that residuals and first derivatives use. */
    int jacobianColumns() {
        return jacobianColumns;
    }

    List<Term> residualTerms() {
        return residualTerms;
    }

    List<Term> jacobianTerms() {
        return jacobianTerms;
    }

    List<Term> curvatureTerms() {
        return curvatureTerms;
    }

    Program coefficientProgram() {
        return coefficientProgram;
    }

    ColumnGroup fixed() {
        return fixed;
    }

    ColumnGroup movingResiduals() {
        return movingResiduals;
    }

    ColumnGroup movingDerivatives() {
        return movingDerivatives;
    }

    /** Numbers expressions as they come, each distinct one once. */
    private static final class Pool {
        final List<Expr> items = new ArrayList<>();
        final Map<Expr, Integer> indices = new HashMap<>();

        int indexOf(Expr expr) {
            Integer known = indices.putIfAbsent(expr, items.size());
            if (known != null) {
                return known;
            }
            items.add(expr);
            return items.size() - 1;
        }
    }
}
