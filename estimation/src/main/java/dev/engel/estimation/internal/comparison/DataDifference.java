package dev.engel.estimation.internal.comparison;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.BudgetTree;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out whether two fits of a step explain the same numbers, without which their likelihoods cannot be compared. */
record DataDifference(FitResult a, StepFit first, FitResult b, StepFit second) {
    private static final double SAME = 1e-9;

    /** How they differ, if they do. */
    static Optional<String> between(FitResult a, StepFit first, FitResult b, StepFit second) {
        if (a.group(first).getClass() != b.group(second).getClass() || a.isDated() != b.isDated()) {
            return Optional.of("the two steps are of different kinds");
        }
        if (a.survey().isPresent()) {
            return Optional.of("the households, their characteristics or the instruments differ")
                    .filter(why -> !a.survey()
                            .get()
                            .hash()
                            .equals(b.survey().orElseThrow().hash()));
        }
        if (a.isDated()
                ? !a.periods(first.rows()).equals(b.periods(second.rows()))
                : !Arrays.equals(first.rows(), second.rows())) {
            return Optional.of("the fitted " + (a.isDated() ? "periods" : "rows") + " differ");
        }
        DataDifference difference = new DataDifference(a, first, b, second);
        return a.group(first) instanceof Block ? difference.ofBlock() : difference.ofStage();
    }

    private Optional<String> ofBlock() {
        if (first.step().equations().size() != second.step().equations().size()
                || !Set.copyOf(first.step().goods())
                        .equals(Set.copyOf(second.step().goods()))) {
            return Optional.of("the equations explain different series");
        }
        for (Behaviour one : first.step().allEquations()) {
            Behaviour twin =
                    second.step().allEquations().get(second.step().goods().indexOf(one.good()));
            if (differs(one.equation().left(), twin.equation().left())) {
                return Optional.of("the left sides for " + one.good() + " differ");
            }
        }
        return Optional.empty();
    }

    private Optional<String> ofStage() {
        Step one = first.step();
        Step other = second.step();
        if (!Set.copyOf(one.goods()).equals(Set.copyOf(other.goods()))) {
            return Optional.of("the stages have different goods");
        }
        Optional<String> ofPart = one.part() == Step.Part.BRANCH
                ? ofBranch()
                : one.part() == Step.Part.GOOD ? ofGood() : Optional.empty();
        if (ofPart.isPresent()) {
            return ofPart;
        }
        if (one.implied().isEmpty() != other.implied().isEmpty()) {
            return Optional.of("one explains shares and the other a ratio of volumes");
        }
        return one.goods().stream()
                .filter(this::goodDiffers)
                .findFirst()
                .map(this::why)
                .or(this::ofGaps);
    }

    private Optional<String> ofGood() {
        if (differs(
                first.step().equations().get(0).equation().left(),
                second.step().equations().get(0).equation().left())) {
            return Optional.of("the two equations have different left sides");
        }
        return Optional.of("the diffuse likelihood of a random walk spends the first period on the level")
                .filter(why -> a.group(first).walk(first.step()).isPresent()
                        != b.group(second).walk(second.step()).isPresent());
    }

    /** A step of a nested CES takes as data whatever its equations read from the steps before it. */
    private Optional<String> ofBranch() {
        Step one = first.step();
        Function<Step, Expr> explained =
                step -> Expr.sum(step.equations(), e -> e.equation().left());
        if (differs(explained.apply(one), explained.apply(second.step()))) {
            return Optional.of("the steps explain different shares");
        }
        return Expr.sum(a.group(first)
                        .spellOut(
                                one.equations().stream()
                                        .map(e -> e.equation().right())
                                        .toList(),
                                one.parameters()))
                .find(Parameter.class)
                .stream()
                .filter(earlier -> !one.parameters().contains(earlier)
                        && !(Math.abs(earlier.valueAt(a.system().coefficients())
                                        - earlier.valueAt(b.system().coefficients()))
                                < 1e-6))
                .findFirst()
                .map(earlier -> earlier + " differs, and this step takes it as given");
    }

    private String why(String good) {
        BudgetTree tree = a.tree();
        return Stream.concat(Stream.of(good), tree.below(good).stream())
                .filter(leaf -> !tree.isNest(leaf) && goodDiffers(leaf))
                .findFirst()
                .map(leaf -> "the data of " + leaf + " differ")
                .orElse(
                        tree.isNest(good) && tree.stage(good).form().hasOwnAggregate()
                                ? "the CES estimates of " + good
                                        + " differ, which changes that nest's price and volume, and so the data of this stage"
                                : "the nest " + good
                                        + " is aggregated differently, which changes the data of this stage");
    }

    private Optional<String> ofGaps() {
        Function<FitResult, double[]> gap = fit -> fit.series(Expr.sum(
                fit.steps(first.step().group()).get(0).step().allEquations(),
                e -> e.equation().residual().pow(Expr.of(2))));
        return Optional.of("the long runs differ, and so do the gaps that this step takes as data")
                .filter(why -> first.step().part() == Step.Part.SHORT_RUN && differs(gap.apply(a), gap.apply(b), 1e-6));
    }

    private boolean goodDiffers(String good) {
        return Stream.of(Variable.price(good), Variable.volume(good))
                .anyMatch(series -> differs(series.now(), series.now()));
    }

    private boolean differs(Expr inFirst, Expr inSecond) {
        return differs(a.series(first, inFirst), b.series(second, inSecond), SAME);
    }

    private static boolean differs(double[] x, double[] y, double tolerance) {
        return !IntStream.range(0, x.length).allMatch(t -> Math.abs(x[t] - y[t]) <= tolerance * Math.abs(x[t]));
    }
}
