package dev.engel.estimation.internal.bootstrap;

import dev.engel.estimation.internal.grid.SpeedGrid;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.StageQuantities;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The 95% intervals that a {@link SpeedGrid} gives a step's parameters, and its stage's elasticities in the last fitted year. */
public record GridIntervals(String step, Map<Parameter, Interval> intervals) {
    public static List<GridIntervals> all(FitResult fit) {
        return fit.steps().stream()
                .flatMap(step -> of(fit.group(step), step, fit.history()).stream())
                .toList();
    }

    /** Takes the frame that the step was fitted to. */
    public static Optional<GridIntervals> of(EquationGroup group, StepFit step, Frame frame) {
        return SpeedGrid.of(group, step, frame).map(grid -> {
            StageQuantities quantities = new StageQuantities((WrittenStage) group, List.of(step), frame, false);
            Map<Parameter, Interval> intervals = new LinkedHashMap<>();
            Stream.concat(step.step().parameters().stream(), quantities.elasticities().stream())
                    .filter(name -> quantities.estimate(name).standardError() > 0)
                    .toList()
                    .parallelStream()
                    .map(name -> {
                        Expr formula = quantities.spelt(name);
                        double value = formula.valueAt(quantities.values());
                        double[] points = grid.interval(value, Covariance.gradient(formula, quantities.values()));
                        return Map.entry(name, Interval.between(value, points[0], points[1], points[2]));
                    })
                    .forEachOrdered(one -> intervals.put(one.getKey(), one.getValue()));
            return new GridIntervals(step.step().name(), intervals);
        });
    }
}
