package dev.engel.simulation.internal;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Variable;
import dev.engel.simulation.NegativeVolumes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Stops a run whose volumes make no sense, and says which good failed and when. */
final class VolumeWatch {
    /** A volume that has grown or shrunk by this factor since the start of the run has exploded. */
    private static final double EXPLOSION = 1e8;

    /** What rounding leaves of a volume of zero. */
    private static final double NOTHING = 1e-7;

    private final List<Variable> variables;
    private final List<Variable> feedback;
    private final String run;
    private final NegativeVolumes negativeVolumes;
    private final int[] volumes;
    private final boolean[] alone;
    private final double[] startingSizes;
    private final Map<String, Period> firstNegative = new LinkedHashMap<>();
    private final Map<String, Period> negativeAlone = new LinkedHashMap<>();

    VolumeWatch(CompiledEquations equations, String run, NegativeVolumes negativeVolumes) {
        this.variables = equations.variables();
        this.feedback = equations.feedback();
        this.run = run;
        this.negativeVolumes = negativeVolumes;
        volumes = IntStream.range(0, variables.size())
                .filter(k -> variables.get(k).equals(Variable.volume(owner(k))))
                .toArray();
        startingSizes = new double[variables.size()];
        alone = new boolean[variables.size()];
        Arrays.stream(volumes).forEach(k -> alone[k] = equations.isFittedAlone(owner(k)));
    }

    void check(Evaluator evaluator, Period period, boolean solved) {
        int undefined = 0;
        while (undefined < startingSizes.length && Double.isFinite(evaluator.output(undefined))) {
            undefined++;
        }
        if (!solved || undefined < startingSizes.length) {
            throw unsolved(
                    evaluator,
                    period,
                    undefined < startingSizes.length ? OptionalInt.of(undefined) : OptionalInt.empty());
        }
        for (int k : volumes) {
            double volume = evaluator.output(k);
            double size = Math.abs(volume);
            startingSizes[k] = startingSizes[k] == 0 ? size : startingSizes[k];
            if (alone[k]) {
                // One of many small goods may dip below zero, or be unbought for years, without stopping the others.
                if (volume < -NOTHING) {
                    negativeAlone.putIfAbsent(owner(k), period);
                }
                continue;
            }
            if (volume < 0 && negativeVolumes == NegativeVolumes.REFUSE) {
                throw new NoSolutionException(negative(owner(k), period)
                        + " Restrict the coefficients, or let it go on with --allow-negative.");
            }
            if (volume < 0) {
                firstNegative.putIfAbsent(owner(k), period);
            }
            if (size > EXPLOSION * startingSizes[k] || size * EXPLOSION < startingSizes[k]) {
                throw new NoSolutionException(run + " explodes in " + period + ": the volume of " + owner(k)
                        + " has gone from " + Words.number(startingSizes[k], 3) + " to " + Words.number(volume, 3)
                        + ". Restrict the coefficients on its lags.");
            }
        }
    }

    private NoSolutionException unsolved(Evaluator evaluator, Period period, OptionalInt undefined) {
        OptionalInt negative =
                Arrays.stream(volumes).filter(k -> evaluator.output(k) < 0).findFirst();
        if (negative.isPresent()) {
            return new NoSolutionException(negative(owner(negative.getAsInt()), period)
                    + " The equations have no solution from there. Restrict the coefficients, or use a smaller shock.");
        }

        int culprit = undefined.orElseGet(() -> Arrays.stream(volumes)
                .filter(k -> !alone[k] || startingSizes[k] > NOTHING)
                .boxed()
                .min(Comparator.comparingDouble(k -> evaluator.output(k) / startingSizes[k]))
                .orElse(variables.indexOf(feedback.get(0))));
        return new NoSolutionException(run + " finds no solution in " + period + ", where the equation for "
                + variables.get(culprit) + " fails first. Check the inputs of that period and the coefficients of "
                + owner(culprit) + ".");
    }

    private String negative(String good, Period period) {
        return run + " drives the volume of " + good + " negative in " + period + ".";
    }

    private String owner(int position) {
        return variables.get(position).owner();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        firstNegative.forEach((good, period) -> warnings.add(negative(good, period)));
        if (!negativeAlone.isEmpty()) {
            warnings.add(run + " gives a negative volume of "
                    + Words.list(negativeAlone.entrySet().stream()
                            .map(first -> first.getKey() + " (first in " + first.getValue() + ")")
                            .toList())
                    + ".");
        }
        return warnings;
    }
}
