package dev.engel.model.internal.forms.nested;

import static dev.engel.model.internal.forms.nested.NestedTerms.ADJUSTMENT;
import static dev.engel.model.internal.forms.nested.NestedTerms.CONSTANT;
import static dev.engel.model.internal.forms.nested.NestedTerms.SIGMA;
import static dev.engel.model.internal.forms.nested.NestedTerms.logShare;
import static dev.engel.model.internal.forms.nested.NestedTerms.logTrend;
import static dev.engel.model.internal.forms.nested.NestedTerms.priceEffect;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.ChainedPrice;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes the equations of one nested CES stage. {@link Balancer} makes their equilibria add up. */
final class NestedEquations {
    private static final String PRICE_SPEED = "price_speed";

    /** Sigma, the price speed and the adjustment to start from. */
    private static final double[][] STARTS = {{0.5, 0.5, 0.3}, {1, 0.8, 0.15}, {0.2, 0.3, 0.6}};

    private final NestedCes form;
    private final Stage stage;
    private final GroupEquations equations;
    private final Nests nests;
    private final NestedTerms terms;
    private final boolean corrects;
    private final Expr income;
    private final Set<String> nestsFitted = new HashSet<>();

    NestedEquations(NestedCes form, Stage stage, GroupEquations equations) {
        this.form = form;
        this.stage = stage;
        this.equations = equations;
        nests = form.nests();
        terms = new NestedTerms(form, stage);
        corrects = form.dynamics() == NestedCes.Dynamics.ECM;
        income = equations.define(
                new Variable(stage.name(), "log_per_head"),
                stage.volume(stage.name()).over(stage.population()).log());
    }

    void write() {
        for (String nest : nests.topDown()) {
            if (!nest.equals(stage.name())) {
                ChainedPrice.writePaasche(nest, nests.leaves(nest), equations);
            }
            equations.requireInEveryPeriod("sigma[" + nest + "] is not negative", stage.parameter(SIGMA, nest));
        }
        writeVolumes();
        stage.goods().forEach(this::writeEquilibrium);
        List<List<String>> groups = form.procedure() == NestedCes.Procedure.JOINT
                ? List.of(stage.goods())
                : nests.topDown().stream()
                        .map(nests::goodsIn)
                        .filter(goods -> !goods.isEmpty())
                        .toList();
        List<Step> steps =
                groups.stream().map(goods -> step(goods, groups.size() > 1)).toList();
        steps.forEach(equations::estimate);
        if (stage.standardPriors()) {
            steps.forEach(step -> equations.setPriors(step, NestedPriors.of(form, stage, step)));
        }
        Balancer balancer = new Balancer(form, stage, equations);
        balancer.correct(steps);
        balancer.balancedEquilibria().forEach((good, equilibrium) -> {
            Expr growth = form.trends() == NestedCes.Trends.FIXED || !corrects
                    ? Constant.ZERO
                    : stage.parameter(ADJUSTMENT, good).times(terms.meanGap(good));
            Expr target = equations.define(new Variable(good, "log_equilibrium"), equilibrium);
            equations.simulate(behaviour(good, target, growth), logShare(good).variable());
        });
    }

    /** History gives each share from its volume. A simulation scales the shares so that spending adds up. */
    private void writeVolumes() {
        Function<String, Expr> whole = good ->
                stage.outlay().now().over(stage.price(form.shares() == NestedCes.Units.VOLUME ? stage.name() : good));
        stage.goods()
                .forEach(good -> equations.measure(new Definition(
                        logShare(good).variable(),
                        stage.volume(good).over(whole.apply(good)).log())));
        Expr scale = equations.define(
                new Variable(stage.name(), "scale_factor"),
                Constant.ONE.over(Expr.sum(
                        stage.goods(),
                        good -> terms.weight(good).times(logShare(good).exp()))));
        stage.goods()
                .forEach(good -> equations.solve(new Definition(
                        Variable.volume(good), scale.times(logShare(good).exp()).times(whole.apply(good)))));
        equations.chart("scale factor", scale);
    }

    private void writeEquilibrium(String good) {
        Expr substitution = Expr.sum(
                        nests.path(good).entrySet(),
                        link -> stage.parameter(SIGMA, link.getKey())
                                .times(stage.price(link.getValue())
                                        .over(stage.price(link.getKey()))
                                        .log()))
                .negate();
        equations.define(
                priceEffect(good).variable(),
                substitution.plus(
                        form.shares() == NestedCes.Units.VALUE
                                ? terms.relativePrice(good).log()
                                : Constant.ZERO));
        equations.define(
                logTrend(good).variable(),
                Expr.sum(trendTerms(good).entrySet(), term -> term.getKey().times(term.getValue())));
        equations.chart(good + ": trend", logTrend(good).exp());
    }

    /** Each trend parameter, with its regressor less the value in the base year. */
    private Map<Parameter, Expr> trendTerms(String good) {
        Map<Parameter, Expr> trend = new LinkedHashMap<>();
        Expr base = inBaseYear(stage.parameter("base_income"), income);
        trend.put(stage.parameter("income", good), income.minus(base));
        form.trend(good)
                .logistic()
                .ifPresent(logistic -> trend.put(
                        stage.parameter("logistic", good), logistic.of(income).minus(logistic.of(base))));
        form.trend(good)
                .terms()
                .forEach(term -> trend.put(
                        stage.parameter("shift", good, term),
                        Extras.column(term)
                                .minus(inBaseYear(stage.parameter("base_level", term), Extras.column(term)))));
        return trend;
    }

    private Parameter inBaseYear(Parameter parameter, Expr series) {
        if (!equations.calibrated().containsKey(parameter)) {
            Variable level = new Variable(stage.name(), parameter.toString());
            equations.measure(new InBaseYear(level, series, stage));
            equations.calibrate(parameter, level.now());
        }
        return parameter;
    }

    /** One good's equation around an equilibrium: the estimated one, or the balanced one that is simulated. */
    private Behaviour behaviour(String good, Expr equilibrium, Expr growth) {
        int lag = form.lag();
        Expr left = logShare(good);
        Expr right = equilibrium;
        if (corrects) {
            Parameter speed = stage.parameter(PRICE_SPEED, good);
            left = logShare(good).change(lag);
            right = Expr.sum(List.of(
                    speed.times(priceEffect(good).change(lag)),
                    form.shares() == NestedCes.Units.VALUE
                            ? Constant.ONE
                                    .minus(speed)
                                    .times(terms.relativePrice(good).log().change(lag))
                            : Constant.ZERO,
                    stage.parameter("short_income", good).times(income.change(lag)),
                    Expr.sum(
                            shortTerms(good),
                            term -> stage.parameter("short_shift", good, term)
                                    .times(Extras.column(term).change(lag))),
                    growth,
                    stage.parameter(ADJUSTMENT, good)
                            .times(equilibrium.minus(logShare(good)).lagged(lag))));
        }
        Expr carried = form.trend(good).autocorrelated()
                ? stage.parameter("rho", good).times(left.minus(right).lagged(1))
                : Constant.ZERO;
        return new Behaviour(
                good, corrects ? "change in log share" : "log share", new Equation(left, right.plus(carried)));
    }

    /** The equations of some goods, with every elasticity above them that no earlier step has found. */
    private Step step(List<String> goods, boolean oneOfSeveral) {
        StepWriter step = new StepWriter(stage);
        List<Parameter> sigmas = goods.stream()
                .flatMap(good -> nests.path(good).keySet().stream())
                .filter(nestsFitted::add)
                .map(nest -> step.declare(SIGMA, nest))
                .toList();
        for (String good : goods) {
            declare(step, good);
            step.explain(behaviour(good, terms.equilibrium(good), Constant.ZERO));
        }
        for (double[] values : STARTS) {
            Map<Parameter, Expr> start = new LinkedHashMap<>();
            sigmas.forEach(sigma -> start.put(sigma, Expr.of(values[0])));
            goods.forEach(good -> start.putAll(Map.of(
                    stage.parameter(CONSTANT, good),
                    logShare(good),
                    stage.parameter(PRICE_SPEED, good),
                    Expr.of(values[1]),
                    stage.parameter(ADJUSTMENT, good),
                    Expr.of(values[2]))));
            step.start(start);
        }
        describe(step);
        return step.finish(
                oneOfSeveral ? Step.Part.BRANCH : Step.Part.WHOLE, goods.size() > 1 ? Method.ML : Method.NLS);
    }

    private List<String> shortTerms(String good) {
        // The change in a linear trend is a constant, which the equation has.
        return form.trend(good).terms().stream()
                .filter(term -> !term.equals("trend"))
                .toList();
    }

    private void declare(StepWriter step, String good) {
        step.declare(CONSTANT, good);
        trendTerms(good)
                .keySet()
                .forEach(parameter ->
                        step.declare(parameter.family(), parameter.indices().toArray(String[]::new)));
        step.impose("seasons sum to zero", Expr.sum(terms.seasons(), season -> step.declare("season", good, season)));
        if (corrects) {
            Stream.of(PRICE_SPEED, "short_income", ADJUSTMENT).forEach(family -> step.declare(family, good));
            shortTerms(good).forEach(term -> step.declare("short_shift", good, term));
        }
        if (form.trend(good).autocorrelated()) {
            step.declare("rho", good);
        }
    }

    private void describe(StepWriter step) {
        boolean value = form.shares() == NestedCes.Units.VALUE;
        step.describe(
                corrects
                        ? "Δ ln b[i] = price_speed[i] Δ ln x[i]" + (value ? " + (1 − price_speed[i]) Δ ln(p[i]/P)" : "")
                                + " + short_income[i] Δy + growth[i] − adjustment[i] (ln b[i] − ln w[i])(−" + form.lag()
                                + ")"
                        : "ln b[i] = ln w[i]");
        step.describe("ln w[i] = alpha[i] + ln x[i] + income[i] (y − base_income) + any other trends and seasons");
        step.describe("ln x[i] = −Σ sigma[nest] ln(price of the branch that holds i / price of the nest)"
                + (value ? " + ln(p[i]/P)" : ""));
        step.describe("where b is the share of total " + (value ? "spending" : "volume")
                + ", y is log volume per head, and constant is alpha before the trend correction");
    }
}
