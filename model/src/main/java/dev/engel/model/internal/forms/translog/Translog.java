package dev.engel.model.internal.forms.translog;

import dev.engel.internal.Finding;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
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
import java.util.Optional;

/**
 * The basic translog of Christensen, Jorgenson and Lau (1975), by Roy's identity from an indirect utility that is quadratic in
 * {@code x[j] = ln(p[j] / v) - centre[j]}: {@code w[i] = (alpha[i] + Σj gamma[i,j] x[j]) / (1 + Σk Σj gamma[k,j] x[j])}. The
 * alphas sum to 1.
 */
public record Translog(boolean symmetry, Extras extras) implements DemandForm {
    public static Translog read(Section section) {
        boolean symmetry = section.flag("symmetry", true);
        if (!symmetry) {
            section.refuse("concave_at", "needs symmetry.");
        }
        return new Translog(symmetry, Extras.read(section));
    }

    @Override
    public String description() {
        return "Translog demand system";
    }

    @Override
    public boolean hasExpenditureFunction() {
        return symmetry;
    }

    @Override
    public Optional<String> refusalOfPriors() {
        return Optional.of("is a translog, which takes no priors. Use form = \"aids\".");
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        Shares.write(stage, equations);
        StepWriter step = new StepWriter(stage);
        step.declareAddingUpTo(1, "alpha");
        stage.goods().forEach(good -> stage.goods().forEach(other -> step.declare("gamma", good, other)));
        extras.declareShifts(stage, step);
        if (symmetry) {
            Theory.asymmetries(stage, "gamma").forEach(zero -> step.impose("symmetry", zero));
        }
        Map<String, Expr> prices = new LinkedHashMap<>();
        for (String good : stage.goods()) {
            Expr normalised = stage.price(good)
                    .times(stage.population())
                    .over(stage.outlay().now())
                    .log();
            // The denominator is 1 where x is 0. Far from the data, that would put a pole between the start and the
            // maximum.
            Parameter centre = stage.parameter("centre", good);
            equations.anchor(centre, normalised);
            prices.put(good, equations.define(new Variable(good, "log_normalised"), normalised.minus(centre)));
        }
        Expr sum = equations.define(
                new Variable(stage.name(), "denominator"),
                Constant.ONE.plus(Expr.sum(stage.goods(), good -> stage.row("gamma", good, prices))));
        Map<Parameter, Expr> cobbDouglas = new LinkedHashMap<>();
        for (String good : stage.goods()) {
            step.explain(
                    good,
                    "budget share",
                    Shares.of(good).now(),
                    Expr.sum(List.of(
                                    stage.parameter("alpha", good),
                                    extras.shifts(stage, good),
                                    stage.row("gamma", good, prices)))
                            .over(sum));
            cobbDouglas.put(stage.parameter("alpha", good), Shares.of(good).now());
        }
        step.start(cobbDouglas);
        step.describe("w[i] = (alpha[i] + Σj gamma[i,j] x[j]" + extras.notation() + ") / (1 + Σk Σj gamma[k,j] x[j])");
        step.describe("x[j] = ln(p[j] / v) − centre[j]");
        step.describe("where w is budget share, p is price and v is spending per head");
        Step finished = step.finish(Step.Part.WHOLE, Method.ML);
        equations.estimate(finished);
        equations.setEquilibrium(finished);
        equations.setConstants("alpha", finished);
        Shares.simulate(finished, equations);
    }

    @Override
    public List<Theory> theories(Stage stage) {
        return symmetry
                ? List.of(new Theory("symmetry", this, new Translog(false, extras), Theory.asymmetries(stage, "gamma")))
                : List.of();
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        return List.of();
    }
}
