package dev.engel.estimation.internal.likelihood;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The Jacobian term of full-information maximum likelihood (Amemiya, Advanced Econometrics, 1985, chapter 8): minus the sum over
 * periods of {@code ln |det J|}, where J holds the derivatives of the residuals by the variables that the equations determine.
 *
 * <p>With Ja and Jab the derivatives of J by the parameters a and b, Jacobi's formula gives each period's gradient as
 * {@code -tr(J^-1 Ja)} and its Hessian as {@code tr(J^-1 Ja J^-1 Jb) - tr(J^-1 Jab)}.
 */
public final class Simultaneity implements Objective {
    /** An entry of the Jacobian, or its derivative by the parameters whose positions are not -1. */
    private record Entry(int row, int column, int first, int second) {}

    private final Objective rest;
    private final int size;
    private final int[] rows;
    private final List<Entry> entries = new ArrayList<>();
    private final Evaluator evaluator;

    /** Adds the term to the rest of minus a log-likelihood. The Jacobian is written in the free parameters. */
    public Simultaneity(Objective rest, List<List<Expr>> jacobian, List<Parameter> free, Frame frame, int[] rows) {
        this.rest = rest;
        this.size = jacobian.size();
        this.rows = rows;
        Derivatives derivatives = new Derivatives(Parameter.class::isInstance);
        List<Expr> outputs = new ArrayList<>();
        BiConsumer<Entry, Expr> add = (entry, formula) -> {
            entries.add(entry);
            outputs.add(formula);
        };
        for (int cell = 0; cell < size * size; cell++) {
            int i = cell / size;
            int j = cell % size;
            add.accept(new Entry(i, j, -1, -1), jacobian.get(i).get(j));
            derivatives.gradient(jacobian.get(i).get(j)).forEach((a, first) -> {
                add.accept(new Entry(i, j, free.indexOf((Parameter) a), -1), first);
                derivatives
                        .gradient(first)
                        .forEach((b, second) -> add.accept(
                                new Entry(i, j, free.indexOf((Parameter) a), free.indexOf((Parameter) b)), second));
            });
        }
        evaluator = Program.of(outputs, new LinkedHashSet<>(free)).bind(frame, Map.of());
    }

    /**
     * The Jacobian of some residuals, with the identities that pass their variables on within a period. It is empty if it holds no
     * parameter, and so cannot move the estimates.
     */
    public static List<List<Expr>> jacobian(
            List<Expr> residuals, List<Variable> explained, List<Definition> identities) {
        List<Expr> equations = new ArrayList<>(residuals);
        Set<LaggedVariable> unknowns =
                explained.stream().map(Variable::now).collect(Collectors.toCollection(LinkedHashSet::new));
        for (int before = 0; before < unknowns.size(); ) {
            before = unknowns.size();
            for (Definition identity : identities) {
                if (!Collections.disjoint(unknowns, identity.formula().find(LaggedVariable.class))
                        && unknowns.add(identity.variable().now())) {
                    equations.add(identity.variable().now().minus(identity.formula()));
                }
            }
        }
        Derivatives derivatives = new Derivatives(unknowns::contains);
        List<List<Expr>> jacobian = equations.stream()
                .map(equation -> unknowns.stream()
                        .map(unknown -> derivatives.gradient(equation).getOrDefault(unknown, Constant.ZERO))
                        .toList())
                .toList();
        return jacobian.stream()
                        .flatMap(List::stream)
                        .allMatch(entry -> entry.find(Parameter.class).isEmpty())
                ? List.of()
                : jacobian;
    }

    private LUDecomposition factor(int row, double[] point) {
        evaluator.load(row);
        evaluator.solveAt(point);
        double[][] matrix = new double[size][size];
        for (int k = 0; k < entries.size(); k++) {
            if (entries.get(k).first < 0) {
                matrix[entries.get(k).row][entries.get(k).column] = evaluator.output(k);
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL);
    }

    @Override
    public double value(double[] point) {
        return rest.value(point)
                - Arrays.stream(rows)
                        .mapToDouble(row -> Math.log(Math.abs(factor(row, point).getDeterminant())))
                        .sum();
    }

    @Override
    public Expansion expand(double[] point) {
        Expansion sum = rest.expand(point);
        int[] firstOrder = IntStream.range(0, entries.size())
                .filter(k -> entries.get(k).first >= 0 && entries.get(k).second < 0)
                .toArray();
        for (int row : rows) {
            double[][] inverse = factor(row, point).getSolver().getInverse().getData();
            for (int k = 0; k < entries.size(); k++) {
                Entry one = entries.get(k);
                if (one.second >= 0) {
                    sum.hessian()[one.first][one.second] -= inverse[one.column][one.row] * evaluator.output(k);
                }
            }
            for (int k : firstOrder) {
                Entry one = entries.get(k);
                sum.gradient()[one.first] -= inverse[one.column][one.row] * evaluator.output(k);
                for (int l : firstOrder) {
                    Entry other = entries.get(l);
                    sum.hessian()[one.first][other.first] += inverse[one.column][other.row]
                            * inverse[other.column][one.row]
                            * evaluator.output(k)
                            * evaluator.output(l);
                }
            }
        }
        return new Expansion(value(point), sum.gradient(), sum.hessian(), sum.information());
    }
}
