package dev.engel.simulation.internal;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Stops a run whose paths make no sense, and says which series failed and when. */
final class PathWatch {
    /** A volume that has grown or shrunk by this factor since the start of the run has exploded. */
    private static final double EXPLOSION = 1e8;

    /** What rounding leaves of a volume of zero. */
    private static final double NOTHING = 1e-7;

    private final List<Variable> variables;
    private final List<Variable> feedback;
    private final String run;
    private final NegativeRule negativeRule;
    private final Optional<Frame> reference;
    private final int[] volumes;
    private final int[] own;
    private final boolean[] alone;
    private final boolean[] neverNegative;
    private final double[] startingSizes;
    private final Map<String, Period> firstNegative = new LinkedHashMap<>();
    private final Map<String, Period> negativeAlone = new LinkedHashMap<>();

    PathWatch(Solver solver, String run, NegativeRule negativeRule, Optional<Frame> reference) {
        this.reference = reference;
        this.variables = solver.compiled().variables();
        this.feedback = solver.compiled().feedback();
        this.run = run;
        this.negativeRule = negativeRule;
        volumes = solver.watched().volumes;
        own = solver.watched().own;
        alone = solver.watched().alone;
        startingSizes = new double[variables.size()];
        neverNegative = new boolean[variables.size()];
    }

    /** The positions of the volumes and of the user's own series among a solver's variables, and which goods are fitted alone. */
    record Watched(int[] volumes, int[] own, boolean[] alone) {
        static Watched of(EquationSystem system, List<Variable> variables) {
            int[] volumes = IntStream.range(0, variables.size())
                    .filter(k -> variables
                            .get(k)
                            .equals(Variable.volume(variables.get(k).owner())))
                    .toArray();
            boolean[] alone = new boolean[variables.size()];
            Arrays.stream(volumes)
                    .forEach(k ->
                            alone[k] = system.isFittedAlone(variables.get(k).owner()));
            return new Watched(
                    volumes,
                    IntStream.range(0, variables.size())
                            .filter(k -> variables.get(k).role().isEmpty())
                            .toArray(),
                    alone);
        }
    }

    /**
     * A series outside the tree may pass through zero, so it is measured against the largest value that it has had. One that
     * has been negative is a net figure, whatever its name.
     */
    void learnFrom(Frame history, Span span) {
        // A shocked path starts as a copy of the reference, which is no history.
        int known = reference.isPresent() ? history.span().indexOf(span.first()) : history.length();
        for (int k : own) {
            DoubleSummaryStatistics range = Arrays.stream(history.column(variables.get(k)), 0, known)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            startingSizes[k] = range.getCount() == 0 ? 0 : Math.max(range.getMax(), -range.getMin());
            neverNegative[k] = EquationSystem.kind(variables.get(k)) == Outcome.Kind.QUANTITY && range.getMin() >= 0;
        }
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
            if (volume < 0) {
                turnsNegative(k, period);
            }
            if (size > EXPLOSION * startingSizes[k] || size * EXPLOSION < startingSizes[k]) {
                throw explosion(k, volume, period);
            }
        }
        for (int k : own) {
            double value = evaluator.output(k);
            startingSizes[k] = startingSizes[k] < NOTHING ? Math.abs(value) : startingSizes[k];
            if (neverNegative[k] && value < -NOTHING * startingSizes[k]) {
                if (isDoneByShock(k, value, period)) {
                    turnsNegative(k, period);
                }
                firstNegative.putIfAbsent(subject(k), period);
            }
            if (Math.abs(value) > EXPLOSION * startingSizes[k]) {
                throw explosion(k, value, period);
            }
        }
    }

    /**
     * Purchases of a durable are a difference of stocks, so a small miss in the stock takes them below zero, as it
     * does in published models. That gets a warning. It stops a run only if a shock does it: the reference path is
     * not negative there, or the shock takes it further down by more than the series has ever been.
     */
    private boolean isDoneByShock(int position, double value, Period period) {
        if (reference.isEmpty()) {
            return false;
        }
        double before = reference.get()
                .column(variables.get(position))[reference.get().span().indexOf(period)];
        return before >= 0 || value < before - startingSizes[position];
    }

    private void turnsNegative(int position, Period period) {
        if (negativeRule == NegativeRule.REFUSE) {
            throw new NoSolutionException(negative(subject(position), period)
                    + " Restrict the coefficients, or let it go on with --allow-negative.");
        }
        firstNegative.putIfAbsent(subject(position), period);
    }

    private NoSolutionException explosion(int position, double value, Period period) {
        return new NoSolutionException(run + " explodes in " + period + ": " + subject(position) + " has gone from "
                + Words.number(startingSizes[position], 3) + " to " + Words.number(value, 3)
                + ". Restrict the coefficients on its lags.");
    }

    private String subject(int position) {
        return (variables.get(position).role().isEmpty() ? "" : "the volume of ") + owner(position);
    }

    private NoSolutionException unsolved(Evaluator evaluator, Period period, OptionalInt undefined) {
        OptionalInt negative =
                Arrays.stream(volumes).filter(k -> evaluator.output(k) < 0).findFirst();
        if (negative.isPresent()) {
            return new NoSolutionException(negative(subject(negative.getAsInt()), period)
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

    private String negative(String subject, Period period) {
        return run + " drives " + subject + " negative in " + period + ".";
    }

    private String owner(int position) {
        return variables.get(position).owner();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        firstNegative.forEach((subject, period) -> warnings.add(negative(subject, period)));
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
