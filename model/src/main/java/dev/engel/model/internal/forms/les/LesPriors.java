package dev.engel.model.internal.forms.les;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.StoneGeary;
import dev.engel.model.internal.step.StandardPriors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The standard priors of the LES. At their means a need is 70% of last year's consumption, and the long run is Cobb-Douglas. */
final class LesPriors {
    private static final double HABIT = 0.7;
    private static final double HABIT_SD = 0.1;
    private static final double ENGEL_SD = 0.5;
    private static final double NEED = 0.7;
    private static final double NEED_SD = 0.15;

    private LesPriors() {}

    static StandardPriors of(Les form, LastYear last) {
        Stage stage = last.stage();
        boolean habits = form.dynamics() == StoneGeary.Dynamics.HABITS;
        double lags = stage.lagsPerYear(form.extras().lag());
        List<Prior> priors = new ArrayList<>();
        Map<Parameter, Expr> start = new LinkedHashMap<>();
        List<List<List<Expr>>> regular = new ArrayList<>();
        List<Parameter> shown = new ArrayList<>();
        for (String good : stage.goods()) {
            Parameter marginal = stage.parameter(StoneGeary.MARGINAL_SHARE, good);
            Parameter minimum = stage.parameter(StoneGeary.MINIMUM, good);
            Expr habit = StoneGeary.habit(stage, good, form.dynamics());
            Expr need = minimum.over(last.volume(good));
            priors.add(Prior.standard("marginal_share / share", marginal.over(last.share(good)), 1, ENGEL_SD)
                    .tightened());
            start.put(marginal, last.share(good));
            regular.add(StandardPriors.negative(marginal.negate()));
            regular.add(StandardPriors.negative(need.plus(habit).minus(Constant.ONE)));
            if (habit instanceof Parameter parameter) {
                Expr yearly = habit.pow(Expr.of(lags));
                need = need.times(builtUp(habit, lags)).plus(yearly);
                priors.add(Prior.standard("habit over a year", yearly, HABIT, HABIT_SD)
                        .tightened());
                start.put(parameter, Expr.of(Math.pow(HABIT, 1 / lags)));
                regular.add(StandardPriors.negative(habit.pow(Expr.of(2)).minus(Constant.ONE)));
                shown.add(parameter);
            } else {
                start.put(minimum, Expr.of(NEED).times(last.volume(good)));
            }
            priors.add(Prior.standard("need / volume", need, NEED, NEED_SD).tightened());
        }
        return new StandardPriors(
                priors,
                start,
                StandardPriors.Noise.of(
                        stage.goods().stream().map(Shares::of).toList(),
                        true,
                        stage.frequency(),
                        habits,
                        form.extras().lag(),
                        form.extras().seasonal()),
                regular,
                shown);
    }

    /** How many minimums a habit has added up after so many lags: {@code (1 - h^n) / (1 - h)}. */
    private static Expr builtUp(Expr habit, double lags) {
        return lags == Math.rint(lags)
                ? Expr.sum(IntStream.range(0, (int) lags)
                        .mapToObj(k -> habit.pow(Expr.of(k)))
                        .toList())
                : Constant.ONE.minus(habit.pow(Expr.of(lags))).over(Constant.ONE.minus(habit));
    }
}
