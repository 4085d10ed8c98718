package dev.engel.model.internal.forms.les;

import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.StoneGeary;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The linear expenditure system in share form: each good gets its need, and a fixed share of what is left. */
public record Les(StoneGeary.Dynamics dynamics, Extras extras) implements DemandForm {

    private static final double[] STARTING_HABITS = {0.9, 0.5, 0};
    /** Long-run needs to start from, as parts of mean consumption. */
    private static final double[] STARTING_NEEDS = {0.3, -0.5, 0.7};

    public static Les read(Section section) {
        return new Les(section.choice("dynamics", List.of(StoneGeary.Dynamics.values())), Extras.read(section));
    }

    @Override
    public String description() {
        return dynamics == StoneGeary.Dynamics.STATIC
                ? "Linear expenditure system"
                : "Linear expenditure system with habits";
    }

    @Override
    public boolean hasExpenditureFunction() {
        return true;
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        Shares.write(stage, equations);
        StepWriter step = new StepWriter(stage);
        stage.goods().forEach(good -> step.declare(StoneGeary.MINIMUM, good));
        if (dynamics == StoneGeary.Dynamics.HABITS) {
            stage.goods().forEach(good -> step.declare(StoneGeary.HABIT, good));
        }
        step.declareAddingUpTo(1, StoneGeary.MARGINAL_SHARE);
        extras.declareShifts(stage, step);

        for (String good : stage.goods()) {
            Expr need =
                    StoneGeary.need(stage, good, dynamics, perHead(stage, good).lagged(extras.lag()));
            equations.define(
                    needShare(good),
                    stage.price(good)
                            .times(stage.population())
                            .over(stage.outlay().now())
                            .times(need));
        }
        Expr spare = equations.define(
                new Variable(stage.name(), "spare_share"),
                StoneGeary.supernumerary(
                        stage, Constant.ONE, good -> needShare(good).now()));
        for (String good : stage.goods()) {
            step.explain(
                    good,
                    "budget share",
                    Shares.of(good).now(),
                    StoneGeary.demand(stage, good, needShare(good).now(), spare, Constant.ONE)
                            .plus(extras.shifts(stage, good)));
        }
        addStarts(stage, step);
        step.describe("w[i] = p[i] need[i] / v + marginal_share[i] (1 − Σj p[j] need[j] / v)" + extras.notation());
        step.describe("need[i] = minimum[i]"
                + (dynamics == StoneGeary.Dynamics.HABITS ? " + habit[i] q[i](−" + extras.lag() + ")" : ""));
        step.describe("where w is budget share, p is price, and volume q and spending v are per head");
        Step finished = step.finish(Step.Part.WHOLE, Method.ML);
        equations.estimate(finished);
        equations.setEquilibrium(finished);
        equations.setConstants(StoneGeary.MINIMUM, finished);
        equations.requireInEveryPeriod("spending is above the minimum", spare);
        Shares.simulate(finished, equations);
        if (dynamics == StoneGeary.Dynamics.HABITS) {
            deriveLongRun(stage, equations);
        }
        if (stage.standardPriors()) {
            equations.setPriors(finished, LesPriors.of(this, LastYear.of(stage, equations)));
        }
    }

    /** With habits, that is the LES of the long-run minimums and marginal shares. */
    @Override
    public List<Expr> longRunShares(LastYear last) {
        Stage stage = last.stage();
        BiFunction<String, String, Expr> settled = (family, good) -> last.equations()
                .derived()
                .getOrDefault(stage.parameter("long_" + family, good), stage.parameter(family, good));
        Function<String, Expr> need = good -> stage.price(good)
                .times(stage.population())
                .over(stage.outlay().now())
                .times(settled.apply(StoneGeary.MINIMUM, good));
        Expr spare = StoneGeary.supernumerary(stage, Constant.ONE, need);
        return stage.goods().stream()
                .map(good -> StoneGeary.demand(stage, good, need.apply(good), spare, Constant.ONE)
                        .replace(leaf -> leaf.equals(stage.parameter(StoneGeary.MARGINAL_SHARE, good))
                                ? settled.apply(StoneGeary.MARGINAL_SHARE, good)
                                : leaf))
                .toList();
    }

    /** The part of the stage's spending that a good's need takes. */
    private static Variable needShare(String good) {
        return new Variable(good, "need_share");
    }

    private static Expr perHead(Stage stage, String good) {
        return stage.volume(good).over(stage.population());
    }

    private void addStarts(Stage stage, StepWriter step) {
        for (double habit : dynamics == StoneGeary.Dynamics.HABITS ? STARTING_HABITS : new double[] {0}) {
            for (double need : STARTING_NEEDS) {
                Map<Parameter, Expr> start = new LinkedHashMap<>();
                for (String good : stage.goods()) {
                    start.put(
                            stage.parameter(StoneGeary.MINIMUM, good),
                            Expr.of(need * (1 - habit)).times(perHead(stage, good)));
                    start.put(stage.parameter(StoneGeary.HABIT, good), Expr.of(habit));
                    start.put(
                            stage.parameter(StoneGeary.MARGINAL_SHARE, good),
                            Shares.of(good).now());
                }
                step.start(start);
            }
        }
    }

    private void deriveLongRun(Stage stage, GroupEquations equations) {
        BiFunction<String, String, Expr> settled = (family, good) ->
                stage.parameter(family, good).over(Constant.ONE.minus(StoneGeary.habit(stage, good, dynamics)));
        Expr total = Expr.sum(stage.goods(), good -> settled.apply(StoneGeary.MARGINAL_SHARE, good));
        stage.goods()
                .forEach(good -> equations.derive(
                        stage.parameter("long_minimum", good), settled.apply(StoneGeary.MINIMUM, good)));
        stage.goods()
                .forEach(good -> equations.derive(
                        stage.parameter("long_marginal_share", good),
                        settled.apply(StoneGeary.MARGINAL_SHARE, good).over(total)));
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        List<Finding> findings = new ArrayList<>();
        for (String good : stage.goods()) {
            Parameter habit = stage.parameter(StoneGeary.HABIT, good);
            if (dynamics == StoneGeary.Dynamics.HABITS
                    && (stage.standardPriors() ? evidence.value(habit) >= 1 : evidence.isNearOne(habit))) {
                findings.add(Finding.unsound(
                                stage.name(),
                                "The " + good + " habit is " + Words.fixed(evidence.value(habit), 3)
                                        + (evidence.value(habit) >= 1
                                                ? ": its need grows without limit, and the long-run parameters mean nothing."
                                                : ": the long run is poorly determined."),
                                "Consider a restriction such as \"" + habit + " <= 0.9\".")
                        .with(Fix.restrict(stage.name(), habit.written() + " <= 0.9")));
            }
            double share = evidence.value(stage.parameter(StoneGeary.MARGINAL_SHARE, good));
            if (share < 0) {
                findings.add(Finding.unsound(
                                stage.name(),
                                "The marginal share of " + good + " is " + Words.number(share, 3)
                                        + ", but the LES has no room for an inferior good.",
                                "")
                        .with(Fix.restrict(
                                stage.name(),
                                stage.parameter(StoneGeary.MARGINAL_SHARE, good).written() + " >= 0")));
            }
        }
        return findings;
    }
}
