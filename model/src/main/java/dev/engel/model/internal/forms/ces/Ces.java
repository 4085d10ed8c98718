package dev.engel.model.internal.forms.ces;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.SigmaPrior;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.StandardPriors;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.step.StepWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Two goods with a constant elasticity of substitution, fitted as one equation for the log ratio of their volumes. */
public record Ces(Dynamics dynamics, Extras extras) implements DemandForm {
    /** Price times volume of the nest is reported if it falls this far short of spending, and warned of at the next. */
    private static final double NOTABLE_GAP = 0.0005;

    private static final double LARGE_GAP = 0.05;

    /** The standard prior's centre for a year's lag coefficient, which is that of the LES for a habit. */
    private static final double PRIOR_LAG = 0.7;

    private static final double PRIOR_LAG_SD = 0.5;

    /** How the ratio moves towards its optimum. */
    public enum Dynamics {
        STATIC,
        PARTIAL_ADJUSTMENT
    }

    public static Ces read(Section section, List<String> goods) {
        if (goods.size() > 2) {
            section.fault(
                    "goods",
                    "has " + goods.size() + " goods, but a CES pair takes two. Nest the pairs, or use another form.");
        }
        return new Ces(section.choice("dynamics", List.of(Dynamics.values())), Extras.read(section));
    }

    @Override
    public String description() {
        return dynamics == Dynamics.STATIC ? "CES pair" : "CES pair with partial adjustment";
    }

    @Override
    public boolean hasOwnAggregate() {
        return true;
    }

    @Override
    public boolean hasExpenditureFunction() {
        return dynamics == Dynamics.STATIC;
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        String first = stage.goods().get(0);
        String second = stage.goods().get(1);
        Variable ratio = new Variable(stage.name(), "log_ratio");
        Equation identity = new Equation(
                ratio.now(), stage.volume(first).over(stage.volume(second)).log());
        equations.measure(Definition.of(ratio, identity));
        equations.solve(Definition.of(Variable.volume(first), identity));

        Step step = step(stage, ratio.now());
        equations.estimate(step);
        equations.setConstants("constant", step);
        equations.simulate(step.equations().get(0), ratio);

        Expr speed = dynamics == Dynamics.STATIC ? Constant.ONE : Constant.ONE.minus(stage.parameter("lag"));
        Expr sigma = equations.derive(
                stage.parameter("sigma"), stage.parameter("price").negate().over(speed));
        Expr weight = equations.derive(
                stage.parameter("weight"),
                Constant.ONE.over(Constant.ONE.plus(
                        stage.parameter("constant").negate().over(speed).exp())));

        equations.requireInEveryPeriod("sigma is not negative, so demand is concave", sigma);

        if (stage.standardPriors()) {
            equations.setPriors(
                    step,
                    priors(stage, ratio, requireNonNull(equations.derived().get(stage.parameter("sigma")))));
        }
        Expr firstPerSecond = ratio.now().exp();
        if (stage.root()) {
            Expr costOfBundle = stage.price(first).times(firstPerSecond).plus(stage.price(second));
            equations.solve(
                    new Definition(Variable.volume(second), stage.outlay().now().over(costOfBundle)));
            return;
        }
        equations.define(
                Variable.price(stage.name()),
                Expr.powerMean(weight, stage.price(first), stage.price(second), Constant.ONE.minus(sigma)));
        BinaryOperator<Expr> volume = (a, b) -> Expr.powerMean(
                weight,
                a.over(weight),
                b.over(Constant.ONE.minus(weight)),
                sigma.minus(Constant.ONE).over(sigma));
        equations.measure(
                new Definition(Variable.volume(stage.name()), volume.apply(stage.volume(first), stage.volume(second))));
        equations.solve(new Definition(
                Variable.volume(second), stage.volume(stage.name()).over(volume.apply(firstPerSecond, Constant.ONE))));
    }

    /** The prior on the lag is on its log-odds over a year, which keeps it between 0 and 1. */
    private StandardPriors priors(Stage stage, Variable ratio, Expr sigma) {
        boolean dynamic = dynamics == Dynamics.PARTIAL_ADJUSTMENT;
        double lags = stage.lagsPerYear(extras.lag());
        double lag = dynamic ? Math.pow(PRIOR_LAG, 1 / lags) : 0;
        List<Prior> priors = new ArrayList<>(List.of(SigmaPrior.prior(sigma)));
        List<Parameter> shown = new ArrayList<>(List.of(stage.parameter("sigma")));
        if (dynamic) {
            Expr yearly = stage.parameter("lag").pow(Expr.of(lags));
            priors.add(Prior.standard(
                    "log-odds of the lag over a year",
                    yearly.over(Constant.ONE.minus(yearly)).log(),
                    Math.log(PRIOR_LAG / (1 - PRIOR_LAG)),
                    PRIOR_LAG_SD));
            shown.add(stage.parameter("lag"));
        }
        return new StandardPriors(
                priors,
                Map.of(
                        stage.parameter("lag"), Expr.of(lag),
                        stage.parameter("price"), Expr.of(-SigmaPrior.SIGMA * (1 - lag)),
                        stage.parameter("constant"),
                                Expr.of(1 - lag)
                                        .times(ratio.now()
                                                .plus(Expr.of(SigmaPrior.SIGMA).times(relativePrice(stage))))),
                StandardPriors.Noise.of(
                        List.of(ratio), false, stage.frequency(), dynamic, extras.lag(), extras.seasonal()),
                List.of(),
                shown);
    }

    private static Expr relativePrice(Stage stage) {
        return stage.price(stage.goods().get(0))
                .over(stage.price(stage.goods().get(1)))
                .log();
    }

    /** The log-odds of the first share move by {@code 1 - sigma} times the log of its relative price. */
    @Override
    public List<Expr> longRunShares(LastYear last) {
        Stage stage = last.stage();
        Expr first = last.share(stage.goods().get(0))
                .times(last.share(stage.goods().get(1)))
                .times(Constant.ONE.minus(
                        requireNonNull(last.equations().derived().get(stage.parameter("sigma")))))
                .times(relativePrice(stage));
        return List.of(first, first.negate());
    }

    private Step step(Stage stage, Expr ratio) {
        String first = stage.goods().get(0);
        String second = stage.goods().get(1);
        StepWriter step = new StepWriter(stage);
        List<Expr> terms = new ArrayList<>();
        terms.add(step.declare("constant"));
        terms.add(step.declare("price").times(relativePrice(stage)));
        String lagged = "";
        if (dynamics == Dynamics.PARTIAL_ADJUSTMENT) {
            terms.add(step.declare("lag").times(ratio.lagged(extras.lag())));
            lagged = " + lag ln(q1/q2)(−" + extras.lag() + ")";
        }
        if (extras.seasonal()) {
            // Summing to zero over the year, they leave the constant, and so the weight, as the annual average.
            List<String> seasons = stage.seasonsFrom(1);
            seasons.forEach(season -> terms.add(step.declare("season", season).times(Extras.dummy(season))));
            step.impose("seasons sum to zero", Expr.sum(seasons, season -> stage.parameter("season", season)));
        }
        extras.terms().forEach(term -> terms.add(step.declare("shift", term).times(Extras.column(term))));
        step.explain(first, "log ratio to " + second, ratio, Expr.sum(terms));
        step.describe("ln(q1/q2) = constant + price ln(p1/p2)" + lagged + extras.notation());
        step.describe("where 1 is " + first + " and 2 is " + second + ", q is volume and p is price");
        return step.finish(Step.Part.WHOLE, Method.OLS);
    }

    @Override
    public Optional<String> obstacle(Stage stage, Map<Parameter, Double> coefficients) {
        double lag = coefficients.getOrDefault(stage.parameter("lag"), 0.0);
        double sigma = stage.parameter("sigma").valueAt(coefficients);
        double weight = stage.parameter("weight").valueAt(coefficients);
        String cause;
        if (lag >= 1) {
            cause = "the lag coefficient is " + Words.number(lag, 4)
                    + ", so the ratio never settles and the pair has no aggregate. Try \"lag <= 0.9\"";
        } else if (sigma < 0) {
            cause = "sigma is " + Words.number(sigma, 4)
                    + ", and a pair with a negative sigma has no aggregate. Try \"sigma = 0.5\" or \"sigma >= 0\"";
        } else if (!(weight > 0 && weight < 1)) {
            cause = "the weight is " + Words.number(weight, 4)
                    + ", which leaves one good out of the aggregate. Try \"lag <= 0.9\"";
        } else {
            return Optional.empty();
        }
        return Optional.of("In stage " + stage.name() + ", " + cause + " in the stage's restrict list"
                + (stage.standardPriors() ? "." : ", or priors = \"standard\" at the top of the model file."));
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        List<Finding> findings = new ArrayList<>();
        obstacle(stage, evidence.coefficients())
                .map(why -> Finding.unsound(stage.name(), why, ""))
                .ifPresent(findings::add);
        Parameter lag = stage.parameter("lag");
        if (findings.isEmpty()
                && dynamics == Dynamics.PARTIAL_ADJUSTMENT
                && !stage.standardPriors()
                && evidence.isNearOne(lag)) {
            findings.add(Finding.unsound(
                            stage.name(),
                            "The lag coefficient of " + stage.name() + " is " + Words.fixed(evidence.value(lag), 3)
                                    + ": sigma and the weight are poorly determined.",
                            "Consider a restriction such as \"sigma = 0.5\".")
                    .with(Fix.restrict(stage.name(), "sigma = 0.5")));
        }
        if (!stage.root()) {
            double[] covered = evidence.series(stage.price(stage.name())
                    .times(stage.volume(stage.name()))
                    .over(Variable.value(stage.name()).now()));
            int worst = IntStream.range(0, covered.length)
                    .boxed()
                    .min(Comparator.comparingDouble(t -> covered[t]))
                    .orElseThrow();
            String message = "The CES price times volume of " + stage.name() + " is as low as "
                    + Words.percent(covered[worst], 1) + " of actual spending, in " + evidence.period(worst)
                    + ". The stage above uses that product";
            if (covered[worst] < 1 - LARGE_GAP) {
                findings.add(Finding.unsound(
                        stage.name(),
                        message + ", so it sees too small a share. The observed mix is far from the fitted optimum.",
                        "Try another sigma or a shorter sample."));
            } else if (covered[worst] < 1 - NOTABLE_GAP) {
                findings.add(Finding.note(message + "."));
            }
        }
        return findings;
    }
}
