package dev.engel.estimation.internal.bootstrap;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.grid.SpeedGrid;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Draws all the coefficients of a fit from what is known of them, within the user's bounds and the ranges of the priors. Safe to share.
 *
 * <p>Most steps have the normal distribution of their estimates, or of their posterior. That is far too narrow for a free
 * error-correction system. In one step it has a {@link SpeedGrid} instead. In two steps, a draw is the estimates less the errors of
 * one refit to data from the {@link ResidualDgp}.
 */
final class CoefficientDraws {
    private static final double SATISFIED = 1e-8;
    private static final int MAX_TRIES = 100;

    private final FitResult fit;

    /** Each gives the errors of some steps' free parameters. */
    private final List<Function<RandomGenerator, Map<Parameter, Double>>> sources = new ArrayList<>();

    CoefficientDraws(FitResult fit, Draws draws) {
        this.fit = fit;
        Set<String> twoStep = fit.steps().stream()
                .filter(step -> step.step().part() == Step.Part.LONG_RUN
                        && step.hasDoubtfulErrors()
                        && fit.hasHistory()
                        && !fit.group(step).hasPriors())
                .filter(step -> fit.equationSystem()
                        .stage(step.step().group())
                        .fixed()
                        .overrides()
                        .isEmpty())
                .map(step -> step.step().group())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        fit.steps().stream()
                .filter(step -> !twoStep.contains(step.step().group()))
                .forEach(step -> sources.add(normal(step)));
        twoStep.forEach(stage -> sources.add(refitted(fit.alone(stage), draws)));
    }

    private Function<RandomGenerator, Map<Parameter, Double>> normal(StepFit step) {
        double[][] root = Decompositions.squareRoot(step.covariance().matrix());
        Optional<SpeedGrid> grid = SpeedGrid.of(fit.group(step), step, fit.history());
        List<Parameter> free = step.covariance().free();
        return random -> {
            double[] plain = Matrices.times(
                    root,
                    DoubleStream.generate(random::nextGaussian)
                            .limit(free.size())
                            .toArray());
            double[] errors = grid.map(own -> own.corrected(plain, random)).orElse(plain);
            return IntStream.range(0, free.size()).boxed().collect(Collectors.toMap(free::get, a -> errors[a]));
        };
    }

    private static Function<RandomGenerator, Map<Parameter, Double>> refitted(FitResult stage, Draws draws) {
        StagedProcedure procedure = stage.procedure();
        ResidualDgp dgp = ResidualDgp.of(procedure, stage.steps(), stage.history(), draws);
        return random -> {
            Map<Parameter, Double> refit =
                    StepFit.values(procedure.fit(dgp.draw(random), RowChoice.as(stage.steps()), dgp.coefficients()));
            return stage.steps().stream()
                    .flatMap(step -> step.covariance().free().stream())
                    .collect(Collectors.toMap(
                            parameter -> parameter,
                            parameter -> parameter.valueAt(dgp.coefficients()) - parameter.valueAt(refit)));
        };
    }

    /**
     * One set of all the coefficients.
     *
     * @throws NoSolutionException if it keeps breaking a bound, or leaves a nest without an aggregate
     */
    Map<Parameter, Double> draw(RandomGenerator random) {
        Map<Parameter, Double> values = unbounded(random);
        for (int tries = 1; broken(values).isPresent(); tries++) {
            if (tries == MAX_TRIES) {
                throw new NoSolutionException(
                        "the coefficients break " + broken(values).orElseThrow() + ".");
            }
            values = unbounded(random);
        }
        for (WrittenStage stage : fit.equationSystem().stages()) {
            Optional<String> obstacle = stage.spec().form().obstacle(stage.stage(), values);
            if (obstacle.isPresent() && !stage.stage().root()) {
                throw new NoSolutionException(obstacle.get());
            }
        }
        return values;
    }

    /** A bound that holds at the estimates, or a prior that has a value there, and does not at these coefficients. */
    private Optional<String> broken(Map<Parameter, Double> values) {
        Map<Parameter, Double> estimates = fit.system().coefficients();
        return Stream.concat(
                        fit.equationSystem().groups().stream()
                                .flatMap(group -> group.restrictions().stream())
                                .filter(one -> one.bound()
                                        && one.excess().valueAt(values) > SATISFIED
                                        && one.excess().valueAt(estimates) <= SATISFIED)
                                .map(one -> one.origin().toString()),
                        fit.steps().stream()
                                .flatMap(step -> fit.group(step).priors(step.step()).stream())
                                .filter(prior -> Double.isNaN(prior.quantity().valueAt(values))
                                        && Double.isFinite(prior.quantity().valueAt(estimates)))
                                .map(prior -> "the range of the prior on " + prior.family()))
                .findFirst();
    }

    private Map<Parameter, Double> unbounded(RandomGenerator random) {
        Map<Parameter, Double> errors = new HashMap<>();
        sources.forEach(source -> errors.putAll(source.apply(random)));
        Map<Parameter, Double> values = new HashMap<>(fit.system().coefficients());
        for (StepFit step : fit.steps()) {
            Map<Parameter, Double> moved = fit.moved(step, errors).coefficients();
            step.estimates().keySet().forEach(parameter -> values.put(parameter, parameter.valueAt(moved)));
        }
        return values;
    }
}
