package dev.engel.model.internal.forms.aids;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Speeds;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.StandardPriors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The standard priors of the AIDS family. They are on elasticities in the last fitted year, and on all goods alike, so the dropped good
 * and the units do not matter. {@code docs/methods/priors.md} has the table.
 */
final class AidsPriors {
    private static final double ALLEN = 0.5;
    private static final double ALLEN_SD = 0.5;

    /** The part of the long run's substitution that comes at once. */
    private static final double AT_ONCE = 0.7;

    private static final double AT_ONCE_SD = 0.25;
    private static final double ENGEL_SD = 0.5;
    private static final double SHORT_ENGEL_SD = 0.3;
    private static final double CURVATURE_SD = 0.25;

    private final Aids form;
    private final Stage stage;
    private final LastYear last;
    private final List<Prior> priors = new ArrayList<>();
    private final Map<Parameter, Expr> start = new LinkedHashMap<>();
    private final List<List<List<Expr>>> regular = new ArrayList<>();
    private final List<Parameter> shown = new ArrayList<>();

    AidsPriors(Aids form, LastYear last) {
        this.form = form;
        this.stage = last.stage();
        this.last = last;
    }

    StandardPriors all() {
        longRun();
        form.errorCorrection().ifPresent(options -> {
            shortRun(options);
            adjustment(options);
        });
        return new StandardPriors(
                priors,
                start,
                StandardPriors.Noise.of(
                        stage.goods().stream().map(Shares::of).toList(),
                        true,
                        stage.frequency(),
                        form.errorCorrection().isPresent(),
                        form.extras().lag(),
                        form.extras().seasonal()),
                regular,
                shown);
    }

    private void longRun() {
        BiFunction<String, String, Expr> gamma = (i, j) -> stage.parameter("gamma", i, j);
        boolean symmetric = form.imposed() == Aids.Imposed.SYMMETRY;
        pairs((i, j) -> {
            // Without symmetry a pair has two priors, which together weigh as much as one.
            if (!symmetric || stage.goods().indexOf(i) < stage.goods().indexOf(j)) {
                priors.add(Prior.standard(
                                "Allen elasticity",
                                allen(gamma, i, j),
                                ALLEN,
                                symmetric ? ALLEN_SD : ALLEN_SD * Math.sqrt(2))
                        .tightened());
            }
        });
        startAt("gamma", ALLEN);
        requireRegular(gamma, "beta");
        for (String good : stage.goods()) {
            priors.add(
                    Prior.standard("beta / share", stage.parameter("beta", good).over(last.share(good)), 0, ENGEL_SD));
            if (form.quadratic()) {
                priors.add(Prior.standard(
                        "lambda / share", stage.parameter("lambda", good).over(last.share(good)), 0, CURVATURE_SD));
            }
            start.put(stage.parameter("alpha", good), last.share(good));
        }
    }

    private void shortRun(ErrorCorrection options) {
        // With nominal spending on the right, a price's coefficient includes its effect on real spending.
        BiFunction<String, String, Expr> gamma = (i, j) -> stage.parameter("short_gamma", i, j)
                .plus(
                        options.spending() == ErrorCorrection.Spending.REAL
                                ? Constant.ZERO
                                : stage.parameter("short_beta", i).times(last.share(j)));
        pairs((i, j) -> priors.add(Prior.standard(
                        "short-run Allen elasticity - " + AT_ONCE + " long-run",
                        allen(gamma, i, j)
                                .minus(Expr.of(AT_ONCE).times(allen((a, b) -> stage.parameter("gamma", a, b), i, j))),
                        0,
                        AT_ONCE_SD)
                .tightened()));
        startAt("short_gamma", AT_ONCE * ALLEN);
        requireRegular(gamma, "short_beta");
        stage.goods()
                .forEach(good -> priors.add(Prior.standard(
                        "(short_beta - beta) / share",
                        stage.parameter("short_beta", good)
                                .minus(stage.parameter("beta", good))
                                .over(last.share(good)),
                        0,
                        SHORT_ENGEL_SD)));
    }

    /** A matrix is drawn towards one common speed, which is the mean of its eigenvalues. */
    private void adjustment(ErrorCorrection options) {
        String family = ErrorCorrection.ADJUSTMENT;
        Expr speed = Expr.of(Speeds.perLag(stage, form.extras().lag()));
        if (options.adjustment() == ErrorCorrection.Adjustment.COMMON) {
            priors.add(Speeds.prior(
                    "ln(-adjustment)",
                    stage.parameter(family).negate(),
                    stage,
                    form.extras().lag()));
            start.put(stage.parameter(family), speed.negate());
            shown.add(stage.parameter(family));
            return;
        }
        Expr common = Expr.sum(stage.kept(), good -> stage.parameter(family, good, good))
                .over(Expr.of(stage.kept().size()));
        priors.add(Speeds.prior(
                "ln(-mean adjustment)", common.negate(), stage, form.extras().lag()));
        stage.kept().forEach(good -> start.put(stage.parameter(family, good, good), speed.negate()));
        for (String i : stage.goods()) {
            for (String j : stage.goods()) {
                // The gaps when good j has too much, and all goods make up for it in proportion.
                Function<String, Expr> gap = k -> (k.equals(j) ? Constant.ONE : Constant.ZERO).minus(last.share(k));
                Expr excess = Expr.sum(
                                stage.kept(), k -> stage.parameter(family, i, k).times(gap.apply(k)))
                        .minus(common.times(gap.apply(i)));
                priors.add(Prior.standard(
                        "departure from a common speed",
                        excess.times(last.share(j).over(last.share(i)).pow(Expr.of(0.5))),
                        0,
                        speed.valueAt(Map.of()) / 2));
            }
        }
    }

    private void pairs(BiConsumer<String, String> action) {
        stage.goods()
                .forEach(i -> stage.goods().stream().filter(j -> !j.equals(i)).forEach(j -> action.accept(i, j)));
    }

    private Expr allen(BiFunction<String, String, Expr> gamma, String i, String j) {
        return Constant.ONE.plus(gamma.apply(i, j).over(last.share(i).times(last.share(j))));
    }

    /** The Slutsky matrix in shares, when every gamma is zero. */
    private Expr cobbDouglas(String i, String j) {
        return last.share(i).times(last.share(j)).minus(i.equals(j) ? last.share(i) : Constant.ZERO);
    }

    private void startAt(String family, double allen) {
        stage.goods()
                .forEach(i -> stage.goods()
                        .forEach(j -> start.put(
                                stage.parameter(family, i, j),
                                Expr.of(allen - 1).times(cobbDouglas(i, j)))));
    }

    /** Demand is concave, and no inferior good rises with its own price. */
    private void requireRegular(BiFunction<String, String, Expr> gamma, String beta) {
        regular.add(stage.kept().stream()
                .map(i -> stage.kept().stream()
                        .map(j -> Expr.of(0.5)
                                .times(gamma.apply(i, j).plus(gamma.apply(j, i)))
                                .plus(cobbDouglas(i, j)))
                        .toList())
                .toList());
        stage.goods()
                .forEach(good -> regular.add(StandardPriors.negative(gamma.apply(good, good)
                        .over(last.share(good))
                        .minus(Constant.ONE)
                        .minus(stage.parameter(beta, good)))));
    }
}
