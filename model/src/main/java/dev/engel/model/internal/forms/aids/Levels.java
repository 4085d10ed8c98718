package dev.engel.model.internal.forms.aids;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.LastYear;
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

/** The share equations of an AIDS in levels: the whole of a static system, or the long run of a dynamic one. */
final class Levels {
    private final Aids form;
    private final Stage stage;
    private final GroupEquations equations;
    private final Extras extras;
    private final Expr realSpending;

    Levels(Aids form, Stage stage, GroupEquations equations) {
        this.form = form;
        this.stage = stage;
        this.equations = equations;
        this.extras = form.extras();
        Variable index = new Variable(stage.name(), "log_index");
        equations.define(index, logIndex(form.priceIndex()));
        equations.setPriceIndex(index);
        realSpending = equations.define(
                new Variable(stage.name(), "log_real"), nominalSpending().minus(index.now()));
    }

    private Expr logIndex(PriceIndex index) {
        Expr constant = stage.standardPriors() && form.priceIndex() == PriceIndex.TRANSLOG
                ? LastYear.of(stage, equations).spending().log()
                : Expr.of(form.alpha0());
        return constant.plus(index.write(stage, extras.lag(), this::intercept, equations));
    }

    /** Under the standard priors every price is 1 in the last fitted year, so that no result depends on its unit. */
    static Expr price(Stage stage, String good, GroupEquations equations) {
        return stage.standardPriors()
                ? stage.price(good).over(LastYear.of(stage, equations).price(good))
                : stage.price(good);
    }

    /** The log of spending per head. */
    Expr nominalSpending() {
        return stage.outlay().now().over(stage.population()).log();
    }

    Expr realSpending() {
        return realSpending;
    }

    /** Log prices by good. Under homogeneity they are relative to the dropped good, which then has no column. */
    Map<String, Expr> prices(boolean homogeneous) {
        Map<String, Expr> prices = new LinkedHashMap<>();
        for (String good : homogeneous ? stage.kept() : stage.goods()) {
            Expr numeraire = homogeneous ? price(stage, stage.dropped(), equations) : Constant.ONE;
            prices.put(
                    good,
                    equations.define(
                            new Variable(good, homogeneous ? "log_relative" : "log_price"),
                            price(stage, good, equations).over(numeraire).log()));
        }
        return prices;
    }

    Expr seasons(String good) {
        return stage.row("season", good, Extras.dummies(extras.seasons(stage)));
    }

    private Expr intercept(String good) {
        return stage.parameter("alpha", good).plus(extras.shifts(stage, good));
    }

    Step step() {
        if (form.priceIndex() != PriceIndex.TRANSLOG) {
            return step(realSpending, Constant.ONE);
        }
        Expr cobbDouglas = Expr.sum(
                        stage.goods(),
                        good -> stage.parameter("beta", good)
                                .times(price(stage, good, equations).log()))
                .exp();
        // The linear approximation has the same parameters, so its estimates start the exact search.
        return step(realSpending, cobbDouglas)
                .startingFrom(List.of(step(nominalSpending().minus(logIndex(PriceIndex.STONE)), Constant.ONE)));
    }

    private Step step(Expr spending, Expr quadraticDeflator) {
        StepWriter step = new StepWriter(stage);
        declare(step);
        Map<String, Expr> prices = prices(form.imposed() != Aids.Imposed.ADDING_UP);
        Expr square = spending.pow(Expr.of(2)).over(quadraticDeflator);
        for (String good : stage.goods()) {
            step.explain(
                    good,
                    "budget share",
                    Shares.of(good).now(),
                    Expr.sum(List.of(
                            intercept(good),
                            stage.parameter("beta", good).times(spending),
                            form.quadratic() ? stage.parameter("lambda", good).times(square) : Constant.ZERO,
                            stage.row("gamma", good, prices))));
        }
        if (form.fitting().method() == Method.THREE_STAGE) {
            step.instrument(
                    List.of(Constant.ONE),
                    prices.values(),
                    Extras.dummies(extras.seasons(stage)).values(),
                    Extras.columns(extras.terms()).values(),
                    form.fitting().instruments());
        }
        step.describe(
                "w[i] = alpha[i] + beta[i] x" + (form.quadratic() ? " + lambda[i] x² / exp(Σj beta[j] ln p[j])" : "")
                        + " + Σj gamma[i,j] ln p[j]" + extras.notation());
        step.describe("x = ln v − ln P,   ln P = " + form.priceIndex().notation());
        step.describe("where w is budget share, p is price" + (stage.standardPriors() ? " over last_price," : "")
                + " and v is spending per head");
        return step.finish(
                form.errorCorrection().isPresent() ? Step.Part.LONG_RUN : Step.Part.WHOLE,
                form.fitting().method());
    }

    private void declare(StepWriter step) {
        step.declareAddingUpTo(1, "alpha");
        step.declareAddingUpTo(0, "beta");
        if (form.quadratic()) {
            step.declareAddingUpTo(0, "lambda");
        }
        step.declareTable("gamma", stage.goods());
        extras.declareShifts(stage, step);
        if (form.imposed() != Aids.Imposed.ADDING_UP) {
            Theory.rowSums(stage, "gamma").forEach(zero -> step.impose("homogeneity", zero));
        }
        if (form.imposed() == Aids.Imposed.SYMMETRY) {
            Theory.asymmetries(stage, "gamma").forEach(zero -> step.impose("symmetry", zero));
        }
    }
}
