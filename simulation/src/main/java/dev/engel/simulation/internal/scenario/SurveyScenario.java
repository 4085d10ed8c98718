package dev.engel.simulation.internal.scenario;

import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.tree.Closure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A scenario file as it applies to households, which have no time.
 *
 * @param holdsResiduals whether each household keeps what the fit leaves of its shares
 */
public record SurveyScenario(
        Path file, String title, List<Scenario.Shock> shocks, boolean holdsResiduals, Rebate rebate) {
    /** What becomes of the extra revenue. */
    public enum Rebate {
        NONE,
        /** Every household gets the same sum. */
        EQUAL
    }

    /** Reads the keys of a file, and remarks on those that have no effect. */
    public static SurveyScenario read(Node.Table keys, Path file, List<String> goods, Consumer<Finding> remarks) {
        Faults faults = new Faults(file.toString());
        Section top = new Section(keys, faults);
        Set<String> idle = new LinkedHashSet<>();
        BiConsumer<Section, String> passOver = (section, key) -> {
            if (section.has(key)) {
                section.keep(key);
                idle.add(key);
            }
        };
        Stream.of("span", "extend", "half_life").forEach(key -> passOver.accept(top, key));
        Stream.of("hold", "sweep")
                .forEach(key -> top.refuse(key, "has no meaning for a model of households. Remove it."));
        if (top.keyword("total", Closure.values())
                .filter(closure -> closure != Closure.NOMINAL)
                .isPresent()) {
            top.fault(
                    "total",
                    "must be nominal for households, whose spending is given. To hand back the revenue, write rebate = \"equal\".");
        }
        Map<String, List<Variable>> inputs = new LinkedHashMap<>();
        inputs.put(ScenarioSubject.PRICES, goods.stream().map(Variable::price).toList());
        inputs.put(ScenarioSubject.TOTAL, List.of(Survey.total(0)));
        goods.forEach(good -> inputs.put(good + "_price", List.of(Variable.price(good))));
        ShockKeys reader = new ShockKeys(
                good -> good.equals("*") ? goods : List.of(ShockKeys.good(good, goods)), List::of, inputs, section -> {
                    Stream.of("periods", "growth").forEach(key -> passOver.accept(section, key));
                    return List.of();
                });
        SurveyScenario scenario = new SurveyScenario(
                file,
                ScenarioFile.title(top, file),
                top.sections("shock").stream()
                        .flatMap(section -> reader.read(section).stream())
                        .toList(),
                top.choice("add_factors", List.of(Scenario.AddFactorRule.values())) != Scenario.AddFactorRule.ZERO,
                top.choice("rebate", List.of(Rebate.values())));
        if (!top.has("shock")) {
            faults.add("a scenario for households needs a [[shock]], since a survey has no future to project.");
        } else if (scenario.rebate == Rebate.EQUAL && scenario.taxes().isEmpty()) {
            top.fault("rebate", "needs a [[shock]] with a tax, whose revenue it hands back.");
        }
        top.refuseOtherKeys();
        faults.throwIfAny();
        if (!idle.isEmpty()) {
            remarks.accept(Finding.note("A survey has no periods, so the scenario's " + Words.list(idle)
                    + (idle.size() == 1 ? " is" : " are") + " passed over."));
        }
        return scenario;
    }

    public List<Tax> taxes() {
        return shocks.stream().flatMap(shock -> shock.tax().stream()).toList();
    }

    /** Otherwise some of the loss goes to sellers, and what the revenue leaves of it is no deadweight loss. */
    public boolean hasTaxesAlone() {
        return taxes().size() == shocks.size();
    }

    /** The assumptions, a sentence each. */
    public List<String> assumptions() {
        List<String> lines = new ArrayList<>();
        shocks.forEach(shock -> lines.add("Shock: " + shock.description() + "."));
        lines.add(
                rebate == Rebate.EQUAL
                        ? "The extra revenue is handed back as an equal sum to every household, which spends it."
                        : "Other prices and spending stay as they are.");
        lines.add(
                holdsResiduals
                        ? "Each household starts from its own purchases, and goes on buying none of a good that it did not buy."
                        : "Each household starts from its fitted shares.");
        return lines;
    }
}
