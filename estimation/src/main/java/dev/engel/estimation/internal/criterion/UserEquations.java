package dev.engel.estimation.internal.criterion;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.squares.LeastSquaresProblem;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import java.util.List;

/** A block's equations on one sample, with the checks that anything a user may have written needs. For one thread. */
record UserEquations(Step step, Sample sample, List<Parameter> free, LeastSquaresProblem squares) {

    /** @throws InputException if the sample is too short */
    static UserEquations of(Step step, FeasibleSet feasible, Sample sample) {
        List<Parameter> free = feasible.space().free();
        int periods = sample.rows().length;
        int equations = step.equations().size();
        if (!free.isEmpty() && periods * equations < free.size() + equations * equations) {
            int each = (free.size() + equations - 1) / equations;
            throw new InputException(
                    equations == 1
                            ? "Equation " + step.name() + " has " + Words.count(free.size(), "free parameter")
                                    + " and only " + Words.count(periods, "observation")
                                    + ". Lengthen the sample, or drop terms."
                            : "In " + step.name() + ", " + equations + " equations with "
                                    + Words.count(each, "free parameter") + " each need at least " + (equations + each)
                                    + " periods, or their residual covariance is singular. The sample has " + periods
                                    + ". Lengthen it, or give the equations tables of their own, which fits them apart.");
        }
        return new UserEquations(
                step,
                sample,
                free,
                new LeastSquaresProblem(
                        residuals(step).stream().map(feasible.space()::inFree).toList(),
                        free,
                        sample.frame(),
                        sample.rows()));
    }

    static List<Expr> residuals(Step step) {
        return step.equations().stream().map(one -> one.equation().residual()).toList();
    }

    /** The starts at which the equations can be computed. */
    List<double[]> usable(List<double[]> starts) {
        List<double[]> usable = starts.stream()
                .filter(start -> squares.undefinedRow(start).isEmpty())
                .toList();
        if (usable.isEmpty()) {
            throw new NoSolutionException("Equation " + step.name() + " cannot be computed in "
                    + sample.frame()
                            .rows()
                            .label(squares.undefinedRow(starts.get(0)).orElseThrow())
                    + ". Look for a division by zero or the log of a number that is not positive"
                    + (squares.isLinear() ? "." : ", and give starting values, as in parameters = { b = 0.5 }."));
        }
        return usable;
    }

    /** That of the residuals, unless it is singular. */
    Cholesky covariance(double[] point) {
        return Cholesky.of(Residuals.covariance(squares.unweighted(point)))
                .filter(factor -> factor.independence() > Identification.COLLINEAR)
                .orElseThrow(
                        () -> new NoSolutionException(
                                "In " + step.name()
                                        + ", an equation or a mix of equations fits the data exactly, so the likelihood has no"
                                        + " maximum. Move an equation that holds by definition to [identities], or lengthen the sample."));
    }
}
