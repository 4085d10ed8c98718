package dev.engel.estimation.internal.likelihood;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A design on one sample: its residuals at any point, and the derivatives of criteria built on them. For one thread. */
public final class Residuals implements ResidualFunction {
    private final Design design;
    private final Loadings loadings;
    private final int[] rows;
    private final double[][] columns;
    private final Evaluator coefficients;
    private final Evaluator movingResiduals;
    private final Evaluator movingDerivatives;
    private final SparseJacobian jacobian;
    private double[][] crossProducts = new double[0][];

    /** Takes the rows to fit, and the values of the parameters that earlier steps have settled. */
    public Residuals(Design design, Loadings loadings, Frame frame, int[] rows, Map<Parameter, Double> known) {
        this.design = design;
        this.loadings = loadings;
        this.rows = rows;
        columns = Matrices.zeros(design.columns(), rows.length);
        coefficients = design.coefficientProgram().bind(frame, known);
        movingResiduals = design.movingResiduals().program().bind(frame, known);
        movingDerivatives = design.movingDerivatives().program().bind(frame, known);
        jacobian = loadings.jacobianOf(design);
        fill(design.fixed(), design.fixed().program().bind(frame, known), new double[0]);
    }

    private Residuals(Residuals plain, UnaryOperator<double[]> transform) {
        design = plain.design;
        loadings = plain.loadings;
        rows = plain.rows;
        columns = Arrays.stream(plain.columns).map(transform).toArray(double[][]::new);
        coefficients = plain.coefficients;
        movingResiduals = plain.movingResiduals;
        movingDerivatives = plain.movingDerivatives;
        jacobian = plain.jacobian;
    }

    private void fill(Design.ColumnGroup group, Evaluator evaluator, double[] parameters) {
        for (int t = 0; group.columns().length > 0 && t < rows.length; t++) {
            evaluator.load(rows[t]);
            evaluator.solveAt(parameters);
            for (int k = 0; k < group.columns().length; k++) {
                columns[group.columns()[k]][t] = evaluator.output(k);
            }
        }
    }

    /**
     * These residuals through a linear filter, such as the fit on some instruments, for the same thread. Only for a design that is
     * linear in its parameters.
     */
    public Residuals transformed(UnaryOperator<double[]> filter) {
        return new Residuals(this, filter);
    }

    /** Nothing unless the system is linear, with coefficients that no earlier step has set. */
    public Optional<PartialledSystem> partialled() {
        if (!design.isLinear() || !design.others().isEmpty()) {
            return Optional.empty();
        }
        double[][] atZero = at(new double[loadings.size()]);
        return Optional.of(new PartialledSystem(loadings.linear(design, coefficients), columns, atZero));
    }

    @Override
    public int periods() {
        return rows.length;
    }

    @Override
    public int equations() {
        return design.equations();
    }

    /** The residuals at a point of the free parameters, a row for each equation. */
    @Override
    public double[][] at(double[] point) {
        double[] parameters = loadings.expand(point);
        coefficients.solveAt(parameters);
        fill(design.movingResiduals(), movingResiduals, parameters);
        double[][] residuals = Matrices.zeros(equations(), rows.length);
        for (Design.Term term : design.residualTerms()) {
            Matrices.add(residuals[term.equation()], coefficients.output(term.coefficient()), columns[term.column()]);
        }
        return residuals;
    }

    /** The columns that the derivatives are made of. */
    public List<double[]> regressors() {
        return design.jacobianTerms().stream()
                .map(Design.Term::column)
                .distinct()
                .map(column -> columns[column])
                .toList();
    }

    /**
     * For a linear design, adds the derivative of a weighted sum of one row's residuals by each free parameter to the start of an array.
     * The result is for one thread.
     */
    public RowGradient rowGradient() {
        coefficients.solveAt(loadings.expand(new double[loadings.size()]));
        List<int[]> places = new ArrayList<>();
        DoubleStream.Builder factors = DoubleStream.builder();
        for (Design.Term term : design.jacobianTerms()) {
            for (int k = 0; k < loadings.free(term.first()).length; k++) {
                places.add(new int[] {loadings.free(term.first())[k], term.column(), term.equation()});
                factors.add(loadings.weights(term.first())[k] * coefficients.output(term.coefficient()));
            }
        }
        int[][] at = places.toArray(int[][]::new);
        double[] factor = factors.build().toArray();
        return (row, weights, sum) -> {
            for (int k = 0; k < at.length; k++) {
                sum[at[k][0]] += factor[k] * columns[at[k][1]][row] * weights[at[k][2]];
            }
        };
    }

    /** {@code U'U/T}. */
    public static double[][] covariance(double[][] residuals) {
        return Matrices.scaled(Matrices.timesTransposed(residuals), 1.0 / residuals[0].length);
    }

    /**
     * The derivatives of the residuals by each free parameter, for a design that is linear in each alone: by
     * parameter, equation and period.
     */
    public double[][][] jacobian(double[] point, double[] steps) {
        double[][] here = at(point);
        return IntStream.range(0, point.length)
                .mapToObj(a -> {
                    double[] moved = point.clone();
                    moved[a] += steps[a];
                    double[][] there = at(moved);
                    IntStream.range(0, here.length).forEach(i -> Matrices.add(there[i], -1, here[i]));
                    return Matrices.scaled(there, 1 / steps[a]);
                })
                .toArray(double[][][]::new);
    }

    @Override
    public Objective.Expansion derivatives(
            double[] point, double value, double[][] residuals, double[][] weights, double feedback) {
        fill(design.movingDerivatives(), movingDerivatives, loadings.expand(point));
        if (crossProducts.length == 0 || design.movingResiduals().columns().length > 0) {
            double[][] used = Arrays.copyOf(columns, design.jacobianColumns());
            crossProducts = Matrices.timesTransposed(used);
        }
        double[][] moments = Matrices.timesTransposed(columns, residuals);
        double[][] weighted = Matrices.timesTransposed(moments, weights);
        jacobian.refresh(coefficients);
        Objective.Expansion expansion = jacobian.expand(value, crossProducts, moments, weighted, weights, feedback);
        for (Design.Term term : design.curvatureTerms()) {
            addCurvature(
                    expansion.hessian(),
                    term,
                    coefficients.output(term.coefficient()) * weighted[term.column()][term.equation()]);
        }
        return expansion;
    }

    private void addCurvature(double[][] hessian, Design.Term term, double curvature) {
        int[] rowsOf = loadings.free(term.first());
        int[] columnsOf = loadings.free(term.second());
        double half = term.first() == term.second() ? curvature / 2 : curvature;
        for (int a = 0; a < rowsOf.length; a++) {
            for (int b = 0; b < columnsOf.length; b++) {
                double part = half * loadings.weights(term.first())[a] * loadings.weights(term.second())[b];
                hessian[rowsOf[a]][columnsOf[b]] += part;
                hessian[columnsOf[b]][rowsOf[a]] += part;
            }
        }
    }

    /**
     * The fewest periods for which the likelihood has a maximum. With fewer, some mix of the equations can be fitted
     * exactly: the mix has m - 1 free weights, and its fit as many dimensions as the parameters span among the columns.
     */
    public int periodsNeeded() {
        Random generic = new Random(1);
        coefficients.solveAt(
                loadings.expand(generic.doubles(loadings.size(), 0.5, 1).toArray()));
        jacobian.refresh(coefficients);
        return equations()
                + jacobian.rankOfMix(generic.doubles(equations(), 1, 2).toArray());
    }
}
