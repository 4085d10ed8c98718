package dev.engel.estimation.internal.bootstrap;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.staged.Estimate;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.NumericSystem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The system that a bootstrap treats as true.
 *
 * <p>An estimated adjustment speed is biased in short samples, and how far long-run estimates stray depends on that
 * speed. Draws from the estimate itself would therefore vary too little. So short pilot runs measure the bias of each
 * speed, and the world has the speeds without it.
 */
final class BootstrapDgp {

    private static final int PILOTS = 2;
    private static final int PILOT_DRAWS = 25;
    private static final int FIRST_PILOT_STREAM = 100;
    /** A corrected speed keeps at least this share of the estimate, so that the world still has a long run. */
    private static final double MIN_SHARE = 0.1;

    private final Resampler resampler;
    private final Map<Parameter, Double> biases;
    private final Map<Parameter, Double> coefficients;

    private BootstrapDgp(Resampler resampler, Map<Parameter, Double> biases) {
        this.resampler = resampler;
        this.biases = biases;
        this.coefficients = new HashMap<>(resampler.estimates());
        biases.forEach((speed, bias) ->
                coefficients.computeIfPresent(speed, (key, value) -> Math.min(value - bias, MIN_SHARE * value)));
    }

    /** Takes a procedure, its fit to a frame, and that frame, measured. */
    static BootstrapDgp of(StagedProcedure procedure, List<StepFit> steps, Frame history, int[] rows, Draws draws) {
        EquationSystem structure = procedure.equationSystem();
        Map<Parameter, Estimate> estimates = StepFit.estimates(steps);
        List<Parameter> speeds = structure.stages().stream()
                // A speed that the user has restricted is left as it is, so that the world obeys the restrictions.
                .flatMap(stage -> stage.equations().speed().stream()
                        .filter(speed -> stage.restrictions().stream()
                                .noneMatch(restriction -> restriction
                                        .excess()
                                        .find(Parameter.class)
                                        .contains(speed))))
                .filter(speed -> requireNonNull(estimates.get(speed)).value() < 0)
                .toList();
        BootstrapDgp world = new BootstrapDgp(
                Resampler.of(new NumericSystem(structure, StepFit.values(steps)), history, rows, inflation(steps)),
                Map.of());
        for (int pilot = 0; !speeds.isEmpty() && pilot < PILOTS; pilot++) {
            BootstrapDgp current = world;
            Draws.Outcome<Map<Parameter, Double>> outcome = new Draws(
                            PILOT_DRAWS, draws.seed(), draws.threads(), () -> {})
                    .run(
                            FIRST_PILOT_STREAM + pilot,
                            (number, random) ->
                                    StepFit.values(procedure.fit(current.draw(random), rows, current.coefficients)));
            if (outcome.isUsable()) {
                world = new BootstrapDgp(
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
        return world;
    }

    /** By stage, the factor that makes up for residuals being smaller than the errors behind them. */
    private static Map<String, Double> inflation(List<StepFit> steps) {
        Map<String, Double> spent = new HashMap<>();
        steps.forEach(step -> spent.merge(
                step.step().stage().name(),
                (double) step.freeParameters() / step.step().equations().size() / step.observations(),
                Double::sum));
        spent.replaceAll((stage, share) -> 1 / Math.sqrt(1 - Math.min(share, 0.75)));
        return spent;
    }

    Map<Parameter, Double> coefficients() {
        return coefficients;
    }

    Frame draw(RandomGenerator random) {
        return resampler.draw(coefficients, random);
    }

    /** The world that a bootstrap would build from a fit to one of this world's draws, in its measured frame. */
    BootstrapDgp next(List<StepFit> steps, Frame drawn) {
        return new BootstrapDgp(resampler.around(StepFit.values(steps), drawn), biases);
    }
}
