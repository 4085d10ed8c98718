package dev.engel.model.internal.forms.nested;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A tree of CES nests with trends, and an equation for the log share of each good. */
public record NestedCes(
        Nests nests,
        Dynamics dynamics,
        Units shares,
        Procedure procedure,
        Trends trends,
        Map<String, Trend> ofGoods,
        Balancing balancing,
        int lag,
        boolean seasonal)
        implements DemandForm {

    /** An adjustment below this is too slow for the data to say where it leads. */
    private static final double SLOW = 0.02;

    /** Whether shares are at their equilibrium, or move towards it. */
    public enum Dynamics {
        STATIC,
        ECM
    }

    /** What the shares are of. */
    public enum Units {
        VOLUME,
        VALUE
    }

    /** Whether the goods are fitted nest by nest, or all at once. */
    public enum Procedure {
        TOP_DOWN,
        JOINT
    }

    /** Whether a simulation lets the trends move, or holds them as in the base year. */
    public enum Trends {
        MOVING,
        FIXED
    }

    public static NestedCes read(String stage, List<String> branches, Section section) {
        Nests nests = Nests.read(stage, branches, section.section("nests"));
        List<String> goods = nests.leaves(stage);
        Section each = section.section("good");
        Map<String, Trend> ofGoods = new LinkedHashMap<>();
        goods.forEach(good -> ofGoods.put(good, Trend.read(each.has(good) ? each.section(good) : Section.empty())));
        each.keys().stream()
                .filter(key -> !goods.contains(key))
                .forEach(key -> each.fault(key, "is not a good of the stage." + Spelling.hint(key, goods)));
        return new NestedCes(
                nests,
                section.choice("dynamics", List.of(Dynamics.values())),
                section.choice("shares", List.of(Units.values())),
                section.choice("procedure", List.of(Procedure.values())),
                section.choice("trends", List.of(Trends.values())),
                ofGoods,
                Balancing.read(section, goods),
                Extras.lag(section),
                section.flag("seasonal", false));
    }

    Trend trend(String good) {
        return requireNonNull(ofGoods.get(good));
    }

    @Override
    public String description() {
        return dynamics == Dynamics.ECM ? "Nested CES with error correction" : "Nested CES";
    }

    @Override
    public List<String> leaves(String stage, List<String> listed) {
        return nests.leaves(stage);
    }

    @Override
    public List<String> innerNests() {
        return nests.topDown().stream().skip(1).toList();
    }

    @Override
    public Optional<String> refusalOfOverrides() {
        return Optional.of(
                "is a nested CES, whose trend correction cannot follow an override. Fix the value in its restrict list.");
    }

    @Override
    public boolean readsItsAggregate() {
        return true;
    }

    @Override
    public boolean hasExpenditureFunction() {
        return false;
    }

    @Override
    public DemandForm atMaximum() {
        return new NestedCes(
                nests,
                dynamics,
                shares,
                procedure,
                trends,
                ofGoods,
                new Balancing(
                        balancing.scaled(),
                        balancing.residualTrend(),
                        balancing.trendCorrection(),
                        Balancing.SumRestriction.NONE),
                lag,
                seasonal);
    }

    @Override
    public void write(Stage stage, GroupEquations equations) {
        new NestedEquations(this, stage, equations).write();
    }

    /** Each good's own equilibrium, before the shares are scaled to add up. A nest's price moves with its goods', by their shares. */
    @Override
    public List<Expr> longRunShares(LastYear last) {
        Stage stage = last.stage();
        Function<String, Expr> logPrice = branch -> {
            List<String> leaves = stage.goods().contains(branch) ? List.of(branch) : nests.leaves(branch);
            return Expr.sum(
                            leaves,
                            good -> last.share(good).times(stage.price(good).log()))
                    .over(Expr.sum(leaves, last::share));
        };
        Expr income = new Variable(stage.name(), "log_per_head").now();
        Expr real = stage.outlay().now().log().minus(logPrice.apply(stage.name()));
        return stage.goods().stream()
                .map(good -> {
                    Expr logistic = trend(good)
                            .logistic()
                            .map(curve -> stage.parameter("logistic", good)
                                    .times(last.at(new Derivatives(income::equals)
                                            .gradient(curve.of(income))
                                            .getOrDefault(income, Constant.ZERO))))
                            .orElse(Constant.ZERO);
                    Expr substitution = Expr.sum(
                            nests.path(good).entrySet(),
                            link -> stage.parameter(NestedTerms.SIGMA, link.getKey())
                                    .times(logPrice.apply(link.getValue()).minus(logPrice.apply(link.getKey()))));
                    return last.share(good)
                            .times(logPrice.apply(good)
                                    .minus(logPrice.apply(stage.name()))
                                    .minus(substitution)
                                    .plus(stage.parameter("income", good)
                                            .plus(logistic)
                                            .times(real)));
                })
                .toList();
    }

    @Override
    public Optional<String> advice() {
        return Optional.of("This form often has a ridge on which they are not identified:"
                + " adjustment and price_speed go to 0 while sigma or income runs off."
                + " Try priors = \"standard\" at the top of the file, or restrict = [\"sigma[*] >= 0\""
                + (dynamics == Dynamics.ECM ? ", \"0.2 <= price_speed[*] <= 1\", \"0.1 <= adjustment[*] <= 1\"" : "")
                + "].");
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        List<Finding> findings = new ArrayList<>();
        for (String good : stage.goods()) {
            Parameter adjustment = stage.parameter("adjustment", good);
            if (evidence.value(adjustment) < SLOW && !stage.standardPriors()) {
                findings.add(Finding.unsound(
                                stage.name(),
                                adjustment + " is " + Words.number(evidence.value(adjustment), 3)
                                        + ", so that share does not return to its equilibrium.",
                                "Bound it from below.")
                        .with(Fix.restrict(stage.name(), adjustment.written() + " >= 0.1")));
            }
        }
        double sum = stage.goods().stream()
                .mapToDouble(good -> Math.exp(evidence.value(stage.parameter("alpha", good))))
                .sum();
        String residual = balancing.residualTrend().stream()
                .findFirst()
                .filter(good -> trends == Trends.MOVING)
                .map(good -> new InBaseYear(
                                Balancer.residualTrend(stage),
                                Balancer.residualTrend(stage).now(),
                                stage)
                        .value(evidence.frame(), evidence.coefficients()))
                .filter(Double::isFinite)
                .map(value -> ", and the residual trend is " + Words.fixed(value, 4) + " in the base year")
                .orElse("");
        findings.add(Finding.note("In stage " + stage.name() + ", the constants exp(alpha) sum to "
                + Words.fixed(sum, 4) + residual + "."));
        return findings;
    }
}
