package dev.engel.model.internal.forms.detailed;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.SeparateGoods;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A stage whose goods are fitted one by one, and scaled to add up in a simulation.
 *
 * @param income the column of real income, with which the CBS form is also fitted by instruments
 * @param notFitted why each of some goods has no equation. Such a good keeps its mean share
 */
public record GoodByGood(Demand demand, Extras extras, Optional<String> income, Map<String, String> notFitted)
        implements SeparateGoods {

    private static final String INCOME = "income";
    private static final double NOTABLE_SCALING = 0.05;

    /** Reads the options that all these forms have. */
    public static GoodByGood read(Section section, Demand demand) {
        return new GoodByGood(demand, Extras.read(section), section.parsed(INCOME, String::strip), Map.of());
    }

    @Override
    public DemandForm withStoredKeys(Section section, List<String> goods) {
        if (!section.has(NOT_FITTED)) {
            return this;
        }
        Map<String, String> reasons = new LinkedHashMap<>();
        Section table = section.section(NOT_FITTED);
        goods.forEach(good -> table.text(good).ifPresent(reason -> reasons.put(good, reason)));
        table.refuseOtherKeys();
        if (reasons.keySet().containsAll(goods)) {
            section.fault(NOT_FITTED, "leaves no good to fit. Remove the table.");
            return this;
        }
        return withNotFitted(reasons);
    }

    public static Demand readCbs(Section section) {
        Method method = section.choice(
                "method",
                section.has(INCOME) ? List.of(Method.TWO_STAGE, Method.OLS) : List.of(Method.OLS, Method.TWO_STAGE));
        if (method == Method.TWO_STAGE) {
            section.require(INCOME, "\"real_income\"");
        }
        return new Cbs(
                Extras.lag(section),
                section.flag("per_head", false),
                section.parsed(INCOME, String::strip).filter(column -> method == Method.TWO_STAGE));
    }

    public static Demand readLogLinear(Section section) {
        return new LogLinear(section.choice(LogLinear.CONSTANT, List.of(LogLinear.Level.values())));
    }

    @Override
    public List<SeparateGoods> rivals() {
        boolean perHead = demand instanceof Cbs cbs && cbs.perHead();
        List<Demand> rivals = new ArrayList<>(
                List.of(new ShareTrend(), new Piglog(), new Cbs(extras.lag(), perHead, Optional.empty())));
        income.ifPresent(column -> rivals.add(new Cbs(extras.lag(), perHead, income)));
        Stream.of(LogLinear.Level.values()).map(LogLinear::new).forEach(rivals::add);
        return rivals.stream()
                .<SeparateGoods>map(other -> new GoodByGood(other, extras, income, Map.of()))
                .toList();
    }

    @Override
    public GoodByGood withNotFitted(Map<String, String> reasons) {
        return new GoodByGood(demand, extras, income, reasons);
    }

    @Override
    public String keyword() {
        return demand.keyword();
    }

    @Override
    public String label() {
        return demand.label();
    }

    @Override
    public Map<Response, Expr> responses(Stage stage, String good) {
        return demand.responses(stage, good);
    }

    @Override
    public boolean isDifferenced() {
        return demand.isDifferenced();
    }

    @Override
    public Optional<String> refusalOfOverrides() {
        return Optional.of("fits each good alone, so it needs no override."
                + " Fix the value in its restrict list, and the good's other coefficients will follow.");
    }

    @Override
    public String description() {
        return demand.description();
    }

    @Override
    public boolean hasExpenditureFunction() {
        return false;
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        Map<String, Variable> explained = new HashMap<>();
        stage.goods()
                .forEach(good -> equations.define(
                        Shares.of(good),
                        stage.price(good)
                                .times(stage.volume(good))
                                .over(stage.outlay().now())));
        List<String> fitted = stage.goods().stream()
                .filter(good -> !notFitted.containsKey(good))
                .toList();
        fitted.forEach(good -> explained.put(good, writeGood(stage, good, equations)));
        Step last = equations.steps().get(fitted.size() - 1);
        for (String good : stage.goods().stream().filter(notFitted::containsKey).toList()) {
            Variable share = Unscaled.share(good);
            Parameter mean = stage.parameter("mean_share", good);
            equations.measure(new Definition(share, Shares.of(good).now()));
            equations.average(last, mean, Shares.of(good).now());
            equations.simulate(new Behaviour(good, "budget share", new Equation(share.now(), mean)), share);
            explained.put(good, share);
            // Written aside, only to learn which parameters the good would have had.
            GroupEquations unused = new GroupEquations();
            writeGood(stage, good, unused);
            equations.leaveIdle(unused.steps().get(0).parameters());
        }
        demand.derive(stage, fitted, equations);
        Unscaled.addUp(stage, explained, equations);
        income.map(Extras::column).ifPresent(equations::alsoRead);
    }

    /** Gives the variable that the good's equation explains. */
    private Variable writeGood(Stage stage, String good, GroupEquations equations) {
        StepWriter step = new StepWriter(stage);
        Demand.Sides sides = demand.write(stage, good, step, equations);
        boolean isShare = sides.explains().equals(Unscaled.share(good));
        equations.measure(
                new Definition(sides.explains(), isShare ? Shares.of(good).now() : stage.volume(good)));
        List<Expr> terms = new ArrayList<>(sides.terms());
        BiConsumer<String, Map<String, Expr>> add = (family, columns) -> columns.forEach((name, column) -> {
            terms.add(step.declare(family, good, name).times(demand.regressor(column)));
            if (demand.method() == Method.TWO_STAGE) {
                step.instrument(List.of(demand.regressor(column)));
            }
        });
        // Differences over whole years are free of seasons.
        boolean removed =
                demand.isDifferenced() && extras.lag() % stage.frequency().periodsPerYear() == 0;
        add.accept("season", Extras.dummies(removed ? List.of() : extras.seasons(stage)));
        add.accept("shift", Extras.columns(extras.terms()));
        step.describe(demand.notation().get(0) + extras.notation());
        step.describe(demand.notation().get(1));
        Function<Expr, Behaviour> around =
                level -> new Behaviour(good, sides.quantity(), new Equation(sides.left(), level.plus(Expr.sum(terms))));
        Behaviour simulated = around.apply(Constant.ZERO);
        Behaviour tested = simulated;
        if (demand instanceof LogLinear form && form.walks()) {
            // The smoothed level has seen the observation, so the fit is judged by the predicted one.
            Variable level = new Variable(good, "level");
            Variable predicted = new Variable(good, "predicted_level");
            Expr gap = simulated.equation().residual();
            simulated = around.apply(level.now());
            tested = around.apply(predicted.now());
            RandomWalk walk = new RandomWalk(
                    simulated,
                    gap,
                    level,
                    stage.parameter(LogLinear.CONSTANT, good),
                    stage.parameter("level_variance", good),
                    stage.parameter("noise_variance", good));
            equations.measure(new LevelHistory(
                    walk,
                    predicted,
                    Expr.sum(List.copyOf(gap.find(LaggedVariable.class))),
                    Program.of(List.of(gap)),
                    stage));
            equations.walk(walk);
        }
        step.explain(tested);
        equations.estimate(step.finish(Step.Part.GOOD, demand.method()));
        equations.simulate(simulated, sides.explains());
        return sides.explains();
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        List<Finding> findings = new ArrayList<>();
        notFitted.forEach((good, reason) -> findings.add(Finding.warning("In stage " + stage.name() + ", " + good
                + " has no equation, and keeps its mean share in simulations. " + reason)));
        BiConsumer<String, String> zero = (family, meaning) -> {
            List<String> goods = stage.goods().stream()
                    .filter(good -> evidence.value(stage.parameter(family, good)) == 0)
                    .toList();
            if (!goods.isEmpty()) {
                findings.add(Finding.note("In stage " + stage.name() + ", " + family + " is zero for "
                        + Words.list(goods) + ": " + meaning));
            }
        };
        zero.accept("level_variance", "the constant does not move, and the estimates are those of least squares.");
        zero.accept(
                "noise_variance",
                "the level takes up every residual, and the estimates are those of a regression in differences.");
        if (demand instanceof LogLinear) {
            double[] mean = evidence.series(Expr.sum(
                    stage.goods(),
                    good -> Shares.of(good)
                            .now()
                            .times(
                                    notFitted.containsKey(good)
                                            ? Constant.ONE
                                            : requireNonNull(demand.responses(stage, good)
                                                    .get(Response.ENGEL)))));
            if (Math.abs(mean[mean.length - 1] - 1) > NOTABLE_SCALING) {
                findings.add(Finding.note("In stage " + stage.name() + ", the Engel elasticities average "
                        + Words.fixed(mean[mean.length - 1], 2)
                        + " at the last shares, where adding up needs 1. The"
                        + " scaling moves every simulated one by the difference."));
            }
        }
        double frisch = evidence.value(stage.parameter("frisch"));
        if (frisch > 0) {
            findings.add(
                    Finding.warning(
                            "In stage " + stage.name() + ", the Frisch parameter is " + Words.number(frisch, 3)
                                    + ", but theory makes it negative: most goods are bought more as their relative price rises."));
        }
        return findings;
    }

    @Override
    public Optional<String> refusalOfPriors() {
        return Optional.of(
                "fits each good alone, and such a form takes no priors. Bound the coefficient in the restrict"
                        + " list, or use a system such as aids.");
    }
}
