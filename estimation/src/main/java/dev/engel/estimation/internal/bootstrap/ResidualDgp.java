package dev.engel.estimation.internal.bootstrap;

import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The recursive residual bootstrap (Freedman and Peters 1984), for time series: the fitted system is simulated with residuals
 * that are drawn by whole periods. It has two corrections.
 *
 * <p>Residuals are smaller than the errors behind them, so those of a group with k free parameters for each of its equations
 * are scaled by {@code sqrt(T / (T - k))}.
 *
 * <p>An estimated adjustment speed is biased in short samples, and how far long-run estimates stray depends on that speed, so
 * draws from the estimate itself would vary too little. As in the bootstrap-after-bootstrap of Kilian (1998), pilot draws
 * measure the median bias of each speed, and the process has {@code estimate - bias}.
 */
final class ResidualDgp implements BootstrapDgp {
    private static final int PILOTS = 2;
    private static final int PILOT_DRAWS = 25;
    private static final int FIRST_PILOT_STREAM = 100;

    /** A corrected speed keeps at least this share of the estimate, so that the process still has a long run. */
    private static final double MIN_SHARE = 0.1;

    /** Counting more than this share of the residuals as spent would blow them up in a very short sample. */
    private static final double MAX_SPENT = 0.75;

    private final Resampler resampler;
    private final Map<Parameter, Double> biases;
    private final Map<Parameter, Double> coefficients;

    private ResidualDgp(Resampler resampler, Map<Parameter, Double> biases) {
        this.resampler = resampler;
        this.biases = biases;
        this.coefficients = new HashMap<>(resampler.estimates());
        biases.forEach((speed, bias) ->
                coefficients.computeIfPresent(speed, (key, value) -> Math.min(value - bias, MIN_SHARE * value)));
    }

    static ResidualDgp of(StagedProcedure procedure, List<StepFit> steps, Frame history, Draws draws) {
        EquationSystem system = procedure.equationSystem();
        Map<Parameter, Double> estimates = StepFit.values(steps);
        List<Parameter> speeds = system.stages().stream()
                // A speed that the user has restricted is left as it is, so that the process obeys the restrictions.
                .flatMap(stage -> stage.equations().speed().stream()
                        .filter(speed -> stage.restrictions().stream()
                                .noneMatch(one ->
                                        one.excess().find(Parameter.class).contains(speed))))
                .filter(speed -> speed.valueAt(estimates) < 0)
                .toList();
        RowChoice rows = RowChoice.as(steps);
        ResidualDgp dgp = new ResidualDgp(
                Resampler.of(
                        new NumericSystem(system, estimates),
                        procedure.closure(),
                        history,
                        rows,
                        draws.corrections().contains(Correction.INFLATION) ? inflation(steps) : Map.of()),
                Map.of());
        for (int pilot = 0;
                draws.corrections().contains(Correction.PILOT) && !speeds.isEmpty() && pilot < PILOTS;
                pilot++) {
            ResidualDgp current = dgp;
            Draws.Outcome<Map<Parameter, Double>> outcome = new Draws(
                            PILOT_DRAWS, draws.seed(), draws.threads(), () -> {})
                    .run(
                            FIRST_PILOT_STREAM + pilot,
                            (number, random) ->
                                    StepFit.values(procedure.fit(current.draw(random), rows, current.coefficients)));
            if (outcome.isUsable()) {
                dgp = new ResidualDgp(
                        current.resampler,
                        speeds.stream()
                                .collect(Collectors.toMap(
                                        speed -> speed,
                                        speed -> Interval.percentile(
                                                        outcome.results().stream()
                                                                .mapToDouble(speed::valueAt)
                                                                .toArray(),
                                                        50)
                                                - speed.valueAt(current.coefficients))));
            }
        }
        return dgp;
    }

    /** The factor on the residuals of each group. Priors keep a step from fitting its noise, so it counts for nothing. */
    static Map<String, Double> inflation(List<StepFit> steps) {
        Map<String, Double> spent = new HashMap<>();
        steps.stream()
                .filter(step -> !step.isPosterior())
                .forEach(step -> spent.merge(
                        step.step().group(),
                        (double) step.freeParameters() / step.step().equations().size() / step.observations(),
                        Double::sum));
        spent.replaceAll((group, share) -> 1 / Math.sqrt(1 - Math.min(share, MAX_SPENT)));
        return spent;
    }

    @Override
    public Map<Parameter, Double> coefficients() {
        return coefficients;
    }

    @Override
    public Frame draw(RandomGenerator random) {
        return resampler.draw(coefficients, random);
    }

    @Override
    public BootstrapDgp next(List<StepFit> steps, Frame drawn) {
        return new ResidualDgp(resampler.around(StepFit.values(steps), drawn), biases);
    }
}
