package dev.engel.estimation.internal.likelihood;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.SmallMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The derivatives of the residuals by the free parameters, as a sparse list sorted by parameter. An entry (i, k) with the amount c
 * says that the derivative of equation i's residuals holds c times column k.
 *
 * <p>From these comes the exact Hessian of the concentrated Gaussian likelihood. Let U be the T rows of residuals, Ua and Uab their
 * derivatives by the parameters a and b, and {@code W = (U'U / T)^-1}. Up to a constant, minus the log-likelihood is
 * {@code (T / 2) ln det(U'U / T)}. The rules {@code d ln det S = tr(S^-1 dS)} and {@code dW = -W dS W} (Magnus and Neudecker, Matrix
 * Differential Calculus, chapter 8) give
 *
 * <pre>
 * g[a]    = tr(W U' Ua)
 * H[a][b] = tr(W Ua' Ub) - tr(W (Ub' U + U' Ub) W U' Ua) / T + tr(W U' Uab)
 * </pre>
 *
 * The first term of H is the information, the second comes from the change in W, and {@link Residuals} adds the third.
 *
 * <p>The sparse form is Engel's own. With Z the columns and {@code M = Z'U}, an entry (i, k, c) of a and an entry (j, l, d) of b add
 *
 * <pre>
 * c d (W[i][j] (Z'Z)[k][l] - (W[i][j] (M W M')[k][l] + (M W)[k][j] (M W)[l][i]) / T)
 * </pre>
 *
 * to the first two terms, so no sum over periods is left inside the loop over pairs of parameters.
 */
final class SparseJacobian {
    private static final double NO_RANK = 1e-10;

    private record Entry(int parameter, int equation, int column) {}

    private final int size;
    private final int columnCount;
    private final int[] firstEntry;
    private final int[] parameter;
    private final int[] equation;
    private final int[] column;
    private final double[] amount;
    /** An entry's amount is a weighted sum of the design's coefficients; these list the parts of all such sums. */
    private final int[] partEntry;

    private final int[] partCoefficient;
    private final double[] partWeight;

    SparseJacobian(Design design, Loadings loadings) {
        size = loadings.size();
        columnCount = design.jacobianColumns();
        int parts = design.jacobianTerms().stream()
                .mapToInt(term -> loadings.free(term.first()).length)
                .sum();
        partCoefficient = new int[parts];
        partWeight = new double[parts];
        List<Entry> owners = new ArrayList<>(parts);
        for (Design.Term term : design.jacobianTerms()) {
            int[] free = loadings.free(term.first());
            for (int k = 0; k < free.length; k++) {
                partCoefficient[owners.size()] = term.coefficient();
                partWeight[owners.size()] = loadings.weights(term.first())[k];
                owners.add(new Entry(free[k], term.equation(), term.column()));
            }
        }
        List<Entry> entries = owners.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Entry::parameter))
                .toList();
        Map<Entry, Integer> positions = new HashMap<>();
        entries.forEach(entry -> positions.put(entry, positions.size()));
        partEntry = owners.stream()
                .mapToInt(owner -> requireNonNull(positions.get(owner)))
                .toArray();
        parameter = entries.stream().mapToInt(Entry::parameter).toArray();
        equation = entries.stream().mapToInt(Entry::equation).toArray();
        column = entries.stream().mapToInt(Entry::column).toArray();
        amount = new double[entries.size()];
        firstEntry = firstEntries();
    }

    /** One whose amounts are constant, so that threads may share it. The terms are in the order of their parameters. */
    SparseJacobian(LinearTerms.Term[] terms, int size, int columnCount) {
        this.size = size;
        this.columnCount = columnCount;
        parameter = Arrays.stream(terms).mapToInt(LinearTerms.Term::parameter).toArray();
        equation = Arrays.stream(terms).mapToInt(LinearTerms.Term::equation).toArray();
        column = Arrays.stream(terms).mapToInt(LinearTerms.Term::regressor).toArray();
        amount = Arrays.stream(terms).mapToDouble(LinearTerms.Term::amount).toArray();
        firstEntry = firstEntries();
        partEntry = new int[0];
        partCoefficient = new int[0];
        partWeight = new double[0];
    }

    private int[] firstEntries() {
        int[] first = new int[size + 1];
        for (int a : parameter) {
            first[a + 1]++;
        }
        for (int a = 0; a < size; a++) {
            first[a + 1] += first[a];
        }
        return first;
    }

    /** The same Jacobian with amounts of their own, for another thread. */
    SparseJacobian(SparseJacobian shared) {
        size = shared.size;
        columnCount = shared.columnCount;
        firstEntry = shared.firstEntry;
        parameter = shared.parameter;
        equation = shared.equation;
        column = shared.column;
        partEntry = shared.partEntry;
        partCoefficient = shared.partCoefficient;
        partWeight = shared.partWeight;
        amount = new double[shared.amount.length];
    }

    void refresh(Evaluator coefficients) {
        Arrays.fill(amount, 0);
        for (int part = 0; part < partEntry.length; part++) {
            amount[partEntry[part]] += partWeight[part] * coefficients.output(partCoefficient[part]);
        }
    }

    /**
     * All of the expansion but the second derivatives of the residuals. The matrices are Z'Z, M, MW and W.
     *
     * @param feedback 1/T if W moves with the parameters, and 0 if it is fixed, as in generalised least squares
     */
    Objective.Expansion expand(
            double value,
            double[][] crossProducts,
            double[][] moments,
            double[][] weighted,
            double[][] weights,
            double feedback) {
        double[][] explained =
                Matrices.timesTransposed(Arrays.copyOf(weighted, columnCount), Arrays.copyOf(moments, columnCount));
        double[][] byEquation = Matrices.transpose(weighted);
        double[] gradient = new double[size];
        double[][] information = Matrices.zeros(size, size);
        double[][] hessian = Matrices.zeros(size, size);
        for (int e = 0; e < amount.length; e++) {
            int a = parameter[e];
            int i = equation[e];
            int k = column[e];
            gradient[a] += amount[e] * weighted[k][i];
            double[] weightsOfI = weights[i];
            double[] weightedOfI = byEquation[i];
            double[] crossOfK = crossProducts[k];
            double[] explainedOfK = explained[k];
            double[] weightedOfK = weighted[k];
            double[] informationOfA = information[a];
            double[] hessianOfA = hessian[a];
            double own = amount[e];
            for (int b = 0, f = 0; b <= a; b++) {
                double direct = 0;
                double throughWeights = 0;
                for (int end = firstEntry[b + 1]; f < end; f++) {
                    int j = equation[f];
                    int l = column[f];
                    double weight = amount[f] * weightsOfI[j];
                    direct += weight * crossOfK[l];
                    throughWeights += weight * explainedOfK[l] + amount[f] * weightedOfK[j] * weightedOfI[l];
                }
                informationOfA[b] += own * direct;
                hessianOfA[b] += own * (direct - feedback * throughWeights);
            }
        }
        return new Objective.Expansion(value, gradient, mirrored(hessian), mirrored(information));
    }

    /** The information alone, from Z'Z and W. */
    double[][] information(double[][] crossProducts, double[][] weights) {
        double[][] information = Matrices.zeros(size, size);
        for (int e = 0; e < amount.length; e++) {
            double[] weightsOfI = weights[equation[e]];
            double[] crossOfK = crossProducts[column[e]];
            double[] row = information[parameter[e]];
            for (int f = 0; f < firstEntry[parameter[e] + 1]; f++) {
                row[parameter[f]] += amount[e] * amount[f] * weightsOfI[equation[f]] * crossOfK[column[f]];
            }
        }
        return mirrored(information);
    }

    private static double[][] mirrored(double[][] lower) {
        for (int a = 0; a < lower.length; a++) {
            for (int b = 0; b < a; b++) {
                lower[b][a] = lower[a][b];
            }
        }
        return lower;
    }

    /** The rank of the Jacobian of a weighted sum of the equations, in the coordinates of the columns. */
    int rankOfMix(double[] mix) {
        double[][] moves = new double[columnCount][size];
        for (int a = 0; a < size; a++) {
            for (int e = firstEntry[a]; e < firstEntry[a + 1]; e++) {
                moves[column[e]][a] += amount[e] * mix[equation[e]];
            }
        }
        double[] values = SmallMatrices.eigenvalues(Matrices.correlation(Matrices.timesTransposed(moves)));
        return (int) Arrays.stream(values).filter(value -> value > NO_RANK).count();
    }
}
