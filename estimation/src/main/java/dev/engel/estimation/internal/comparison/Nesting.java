package dev.engel.estimation.internal.comparison;

import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Loadings;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds out whether one step is a special case of another, by trial: it is if the other can reproduce its residuals exactly
 * at an arbitrary value of its parameters. That holds however the two were written, and for any pair of forms.
 */
final class Nesting {
    /** What may be left of the residuals, as a sum of squares in units of their variance. */
    private static final double EXACT = 1e-9;

    private Nesting() {}

    static boolean holds(FitResult smallFit, StepFit small, FitResult largeFit, StepFit large) {
        EquationGroup stage = largeFit.group(large);
        Map<Parameter, Double> known = new HashMap<>(largeFit.system().coefficients());
        large.step().parameters().forEach(known::remove);
        ParameterSpace space = ParameterSpace.of(
                large.step().parameters(),
                stage.restrictions(large.step()).stream()
                        .map(r -> r.with(known))
                        .toList());
        Set<String> imposed = smallFit.group(small).restrictions().stream()
                .map(r -> r.origin().text())
                .collect(Collectors.toSet());
        if (space.constraints().stream()
                .anyMatch(constraint -> !constraint.bound()
                        && !imposed.contains(constraint.origin().text()))) {
            return false;
        }
        if (stage instanceof EngelCurves) {
            // A stored survey has no rows to try, but its curves differ only in their restrictions.
            return small.step().parameters().equals(large.step().parameters())
                    && stage.restrictions().stream()
                            .allMatch(one ->
                                    one.bound() || imposed.contains(one.origin().text()));
        }
        Map<Parameter, Double> arbitrary = arbitrary(smallFit, small);
        if (stage instanceof HouseholdSystem system) {
            return holds((HouseholdSystem) smallFit.group(small), system, arbitrary);
        }
        int[] rows = large.rows();
        Frame frame = largeFit.history().copy();
        List<Expr> differences = new ArrayList<>();
        double[][] weights = Matrices.identity(large.step().equations().size());
        for (Behaviour equation : large.step().equations()) {
            Optional<Behaviour> twin = small.step().allEquations().stream()
                    .filter(one -> one.good().equals(equation.good()))
                    .findFirst();
            if (twin.isEmpty()) {
                return false;
            }
            EquationGroup smallStage = smallFit.group(small);
            Expr residual = smallStage
                    .spellOut(
                            List.of(smallStage.unexplained(twin.get())),
                            small.step().parameters())
                    .get(0);
            double[] target = Evaluator.series(residual, smallFit.history(), arbitrary, small.rows());
            Variable variable = new Variable(equation.good(), "other_residual");
            IntStream.range(0, rows.length).forEach(t -> frame.column(variable)[rows[t]] = target[t]);
            weights[differences.size()][differences.size()] = rows.length / Matrices.dot(target, target);
            differences.add(stage.unexplained(equation).minus(variable.now()));
        }
        Design design = new Design(
                stage.spellOut(differences, large.step().parameters()),
                large.step().parameters());
        Objective squares = new Residuals(design, new Loadings(space), frame, rows, known).sumOfSquares(weights);
        double[] start = space.free().stream()
                .mapToDouble(p ->
                        arbitrary.getOrDefault(p, p.valueAt(largeFit.system().coefficients())))
                .toArray();
        return Newton.minimise(squares, start, largeFit.options().maxIterations())
                        .value()
                < EXACT;
    }

    /** A stored survey has no rows, so two systems are tried on a made-up household, with the larger one's further parameters at zero. */
    private static boolean holds(HouseholdSystem small, HouseholdSystem large, Map<Parameter, Double> arbitrary) {
        Random random = new Random(1);
        Map<Expr, Expr> inputs = new HashMap<>();
        UnaryOperator<Expr> valued = leaf -> leaf instanceof Parameter parameter
                ? Expr.of(arbitrary.getOrDefault(parameter, 0.0))
                : inputs.computeIfAbsent(leaf, key -> Expr.of(random.nextDouble(0.1, 0.5)));
        ToDoubleFunction<Expr> value = expr -> expr.replace(valued).valueAt(Map.of());
        return large.restrictions(large.step()).stream()
                        .allMatch(one -> one.bound() || Math.abs(value.applyAsDouble(one.excess())) < EXACT)
                && small.goods().stream()
                        .allMatch(good -> Math.abs(value.applyAsDouble(small.formulas()
                                        .latent()
                                        .get(small.goods().indexOf(good))
                                        .minus(large.formulas()
                                                .latent()
                                                .get(large.goods().indexOf(good)))))
                                < EXACT);
    }

    private static Map<Parameter, Double> arbitrary(FitResult fit, StepFit step) {
        Random random = new Random(1);
        Map<Parameter, Double> moves = new HashMap<>();
        Covariance covariance = step.covariance();
        for (int a = 0; a < covariance.free().size(); a++) {
            moves.put(
                    covariance.free().get(a),
                    0.1
                            * random.nextGaussian()
                            * Math.sqrt(Math.max(0, covariance.ofFree().get(a, a))));
        }
        return covariance.move(fit.system().coefficients(), moves);
    }
}
