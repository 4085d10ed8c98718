package dev.engel.model.internal.forms.aids;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.Theory;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The short run of an AIDS: shares respond to this period's changes, and close part of the gap to the long run. */
final class ShortRun {
    private final Aids form;
    private final ErrorCorrection options;
    private final Levels levels;
    private final GroupEquations equations;
    private final int lag;

    ShortRun(Aids form, ErrorCorrection options, Levels levels, GroupEquations equations) {
        this.form = form;
        this.options = options;
        this.levels = levels;
        this.equations = equations;
        this.lag = form.extras().lag();
    }

    /** The observed share less its long-run target. */
    static Variable gap(String good) {
        return new Variable(good, "gap");
    }

    void write(Stage stage, Step longRun) {
        Map<String, Expr> gaps = new LinkedHashMap<>();
        longRun.allEquations()
                .forEach(one -> gaps.put(
                        one.good(),
                        equations
                                .define(gap(one.good()), one.equation().residual())
                                .lagged(lag)));
        Step shortRun = step(stage, gaps);
        if (options.isOneStep()) {
            equations.estimate(Step.joint(longRun, shortRun));
        } else {
            equations.estimate(longRun);
            equations.estimate(shortRun);
        }
        equations.setConstants("short_constant", shortRun);
        Shares.simulate(shortRun, equations);
    }

    private Step step(Stage stage, Map<String, Expr> gaps) {
        // Differences over whole years are free of seasons. In one step the data cannot tell two sets of dummies apart,
        // so there the change in the long run's own seasons takes the place of the second set.
        boolean seasonal = form.extras().seasonal() && lag % stage.frequency().periodsPerYear() != 0;
        List<String> seasons = seasonal && !options.isOneStep() ? stage.seasonsFrom(1) : List.of();
        boolean common = options.adjustment() == ErrorCorrection.Adjustment.COMMON;
        boolean real = options.spending() == ErrorCorrection.Spending.REAL;
        Map<String, Expr> prices = levels.prices(options.homogeneous());
        prices.replaceAll((good, price) -> price.change(lag));
        // The gaps sum to zero, so those of the kept goods say it all.
        Map<String, Expr> keptGaps = new LinkedHashMap<>(gaps);
        keptGaps.remove(stage.dropped());

        StepWriter step = declare(stage, seasons);
        for (String good : stage.goods()) {
            step.explain(
                    good,
                    "change in share",
                    Shares.of(good).now().change(lag),
                    Expr.sum(List.of(
                            options.intercept() ? stage.parameter("short_constant", good) : Constant.ZERO,
                            stage.row("short_gamma", good, prices),
                            stage.parameter("short_beta", good)
                                    .times((real ? levels.realSpending() : levels.nominalSpending()).change(lag)),
                            common
                                    ? stage.parameter(ErrorCorrection.ADJUSTMENT)
                                            .times(requireNonNull(gaps.get(good)))
                                    : stage.row(ErrorCorrection.ADJUSTMENT, good, keptGaps),
                            seasonal && options.isOneStep()
                                    ? levels.seasons(good).change(lag)
                                    : stage.row("short_season", good, Extras.dummies(seasons)),
                            stage.row("short_shift", good, Extras.columns(options.terms())))));
        }
        if (form.fitting().method() == Method.THREE_STAGE) {
            step.instrument(
                    List.of(Constant.ONE),
                    prices.values(),
                    keptGaps.values(),
                    Extras.dummies(seasons).values(),
                    Extras.columns(options.terms()).values(),
                    form.fitting().instruments().stream()
                            .map(instrument -> instrument.change(lag))
                            .toList());
        }
        step.describe("Δw[i] = " + (options.intercept() ? "short_constant[i] + " : "")
                + "Σj short_gamma[i,j] Δln p[j] + short_beta[i] "
                + (real ? "Δx" : "Δln v") + (common ? " + adjustment gap[i]" : " + Σj adjustment[i,j] gap[j]") + "(−"
                + lag + ")"
                + (!seasonal ? "" : options.isOneStep() ? " + Δseason" : " + short_season")
                + (options.terms().isEmpty() ? "" : " + Σk short_shift[k] z[k]"));
        step.describe("where gap is the long-run residual and Δ is the change over " + Words.count(lag, "period"));
        return step.finish(Step.Part.SHORT_RUN, form.fitting().method());
    }

    private StepWriter declare(Stage stage, List<String> seasons) {
        StepWriter step = new StepWriter(stage);
        if (options.adjustment() == ErrorCorrection.Adjustment.COMMON) {
            equations.setSpeed(step.declare(ErrorCorrection.ADJUSTMENT));
        } else {
            step.declareTable(ErrorCorrection.ADJUSTMENT, stage.kept());
        }
        if (options.intercept()) {
            step.declareAddingUpTo(0, "short_constant");
        }
        step.declareAddingUpTo(0, "short_beta");
        step.declareTable("short_gamma", stage.goods());
        step.declareTable("short_season", seasons);
        step.declareTable("short_shift", options.terms());
        stage.goods()
                .forEach(good -> step.impose(
                        "seasons sum to zero",
                        Expr.sum(seasons, season -> stage.parameter("short_season", good, season))));
        if (options.homogeneous()) {
            Theory.rowSums(stage, "short_gamma").forEach(zero -> step.impose("homogeneity", zero));
        }
        return step;
    }
}
