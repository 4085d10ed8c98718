package dev.engel.estimation.internal.prior;

import dev.engel.estimation.internal.criterion.PosteriorMode;
import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.PriorPenalty;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What all the priors of a step say of any function of its parameters, by the normal approximation. With H the penalty's Gauss-Newton
 * Hessian and g the function's gradient, its prior variance is {@code g' H^-1 g}.
 */
final class ImpliedPrior {
    /** The precision that stands for no prior at all, as a share of the posterior's. */
    private static final double VAGUE = 1e-9;

    /** A prior variance over this many times the posterior's is no prior. */
    private static final double NO_PRIOR = 1e5;

    private static final int MAX_ITERATIONS = 100;

    private final StepFit step;
    private final Map<Parameter, Double> values;
    private final Map<Parameter, Double> centre;

    /** How far the data have moved each parameter from the priors, to first order. */
    private final Map<Parameter, Double> moves;

    private final Optional<Covariance> atEstimates;
    private final Optional<Covariance> atCentre;

    /** One function's prior, with the figures of {@link PriorReview.Row}. */
    record Marginal(Estimate prior, double dataShare, double conflict) {}

    ImpliedPrior(WrittenStage stage, StepFit step, Frame frame, Map<Parameter, Double> values) {
        this.step = step;
        this.values = values;
        List<Parameter> parameters = step.step().parameters();
        Map<Parameter, Double> known = new HashMap<>(values);
        parameters.forEach(known::remove);
        FeasibleSet feasible = new FeasibleSet(
                step.step(),
                stage.restrictions(step.step()).stream()
                        .map(one -> one.with(known))
                        .toList(),
                Optional.empty());
        List<Parameter> free = feasible.space().free();
        double[] point = free.stream()
                .mapToDouble(parameter -> parameter.valueAt(values))
                .toArray();
        double[] start = stage.equations()
                .priors(step.step())
                .map(standard -> PosteriorMode.start(standard, free, new Sample(frame, step.rows(), known, Map.of())))
                .orElse(point);
        Objective stated = new PriorPenalty(stage.priors(step.step()), parameters)
                .on(frame, known, feasible.loadings(), start, step.priorScale().orElseThrow());
        // The standard priors leave the constants to the data, and an exact price index brings those into the
        // elasticities.
        double[] precisions = Matrices.diagonal(stated.expand(point).information());
        Objective penalty = stated.plus(holding(
                point,
                IntStream.range(0, point.length)
                        .mapToDouble(a -> {
                            boolean constant = precisions[a] == 0
                                    && stage.spec().priors().standard()
                                    && stage.equations()
                                            .constants()
                                            .containsKey(free.get(a).family());
                            double variance = step.covariance().variance(Map.of(free.get(a), 1.0));
                            return (constant ? 1 : VAGUE) / (variance > 0 ? variance : 1);
                        })
                        .toArray()));
        double[] mode =
                Newton.minimise(penalty.gaussNewton(), point, MAX_ITERATIONS).point();
        Function<Cholesky, Covariance> covariance = factor -> feasible.covariance(new CovarianceMatrix.Inverse(factor));
        Optional<Cholesky> atMode = Cholesky.of(penalty.expand(mode).information());
        Objective.Expansion here = penalty.expand(point);
        Optional<Cholesky> atPoint = Cholesky.of(here.information());
        atEstimates = atPoint.map(covariance);
        atCentre = atMode.or(() -> atPoint).map(covariance);
        double[] pull = atPoint.map(factor -> factor.solve(here.gradient())).orElse(point);
        moves = atEstimates
                .map(prior -> prior.move(
                        Map.of(),
                        IntStream.range(0, free.size()).boxed().collect(Collectors.toMap(free::get, a -> pull[a]))))
                .orElse(Map.of());
        centre = new HashMap<>(values);
        double[] all = feasible.loadings().expand(mode);
        IntStream.range(0, all.length).forEach(a -> centre.put(parameters.get(a), all[a]));
    }

    /** It keeps the parameters that have no prior where they are. */
    private static Objective holding(double[] around, double[] precisions) {
        return new Objective() {
            @Override
            public double value(double[] point) {
                return IntStream.range(0, point.length)
                        .mapToDouble(a -> precisions[a] * Math.pow(point[a] - around[a], 2) / 2)
                        .sum();
            }

            @Override
            public Expansion expand(double[] point) {
                return Objective.expandAlone(this, point);
            }

            @Override
            public double addTo(Expansion sum, double[] point) {
                for (int a = 0; a < point.length; a++) {
                    sum.gradient()[a] += precisions[a] * (point[a] - around[a]);
                    sum.hessian()[a][a] += precisions[a];
                    sum.information()[a][a] += precisions[a];
                }
                return value(point);
            }
        };
    }

    /** Nothing if the priors leave the function free. */
    Optional<Marginal> of(Expr formula) {
        if (atEstimates.isEmpty() || atCentre.isEmpty()) {
            return Optional.empty();
        }
        Map<Parameter, Double> gradient = Covariance.gradient(formula, values);
        double before = atEstimates.get().variance(gradient);
        double after = step.covariance().variance(gradient);
        if (!(before > 0 && before < NO_PRIOR * after)) {
            return Optional.empty();
        }
        double moved = gradient.entrySet().stream()
                .mapToDouble(one -> one.getValue() * moves.getOrDefault(one.getKey(), 0.0))
                .sum();
        return Optional.of(new Marginal(
                new Estimate(
                        formula.valueAt(centre),
                        Math.sqrt(atCentre.get().variance(Covariance.gradient(formula, centre))),
                        Estimate.Status.DERIVED),
                Math.max(0, 1 - after / before),
                before > after ? moved / Math.sqrt(before - after) : Double.NaN));
    }
}
