package dev.engel.model.internal.forms.nested;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

    @Override
    public Optional<String> advice() {
        return Optional.of("This form often has a ridge on which they are not identified:"
                + " adjustment and price_speed go to 0 while sigma or income runs off."
                + " Try restrict = [\"sigma[*] >= 0\""
                + (dynamics == Dynamics.ECM ? ", \"0.2 <= price_speed[*] <= 1\", \"0.1 <= adjustment[*] <= 1\"" : "")
                + "].");
    }

    @Override
    public List<Finding> review(Stage stage, FittedStage evidence) {
        List<Finding> findings = new ArrayList<>();
        for (String good : stage.goods()) {
            Parameter adjustment = stage.parameter("adjustment", good);
            if (evidence.value(adjustment) < SLOW) {
                findings.add(Finding.warning(adjustment + " is " + Words.number(evidence.value(adjustment), 3)
                        + ", so that share does not return to its equilibrium. Bound it from below."));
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
