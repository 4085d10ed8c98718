package dev.engel.model.internal.block;

import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import dev.engel.internal.Faults;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The terms on which a block is fitted: the keys that every kind of block has.
 *
 * @param restrictions those that always hold: the theory's, the user's and the given values
 * @param used the hypothesis under which the reported estimates are made
 */
public record Terms(
        Optional<Span> sample,
        List<Restriction> restrictions,
        HypothesisGraph hypotheses,
        Optional<HypothesisGraph.Vertex> used) {

    /** Published coefficients are rounded, so they may miss a theory by this share of their size. */
    private static final double ROUNDING = 0.005;

    public static Terms read(Section section, Step step, Map<Parameter, Expr> derived, Faults faults) {
        RestrictionReader reader = new RestrictionReader(step.name(), step.parameters(), derived);
        Section table = section.section("given");
        Map<Parameter, Double> given = new LinkedHashMap<>();
        for (String name : table.keys()) {
            table.number(name)
                    .ifPresent(value -> faults.attempt(table.line(name), () -> reader.named(name, "given coefficients"))
                            .orElse(List.of())
                            .forEach(parameter -> given.put(parameter, value)));
        }
        List<Restriction> restrictions = new ArrayList<>(step.theory());
        // An implied equation needs adding up to hold exactly.
        restrictions.removeIf(theory -> step.implied().isEmpty() && holdsButForRounding(theory, given));
        restrictions.addAll(reader.readList(section, faults));
        given.forEach((parameter, value) -> restrictions.add(reader.fix(parameter, value)));
        HypothesisGraph graph = HypothesisGraph.read(section, reader, faults);
        if (!graph.vertices().isEmpty() && !step.method().maximisesLikelihood()) {
            section.fault(
                    "hypotheses",
                    "are tested by likelihood ratios, which instruments do not give. Use another method.");
        }
        Predicate<List<Restriction>> canHold = more -> faults.attempt(
                        section.line(),
                        () -> ParameterSpace.of(
                                step.parameters(),
                                Stream.of(restrictions, more)
                                        .flatMap(List::stream)
                                        .toList()))
                .isPresent();
        // One contradiction is enough: the hypotheses below it would only repeat it.
        Iterator<HypothesisGraph.Vertex> rest = graph.vertices().iterator();
        boolean holds = canHold.test(List.of());
        while (holds && rest.hasNext()) {
            holds = canHold.test(rest.next().restrictions());
        }
        return new Terms(
                section.parsed("sample", OpenSpan::parse), restrictions, graph, section.parsed("use", graph::named));
    }

    private static boolean holdsButForRounding(Restriction theory, Map<Parameter, Double> given) {
        double size = theory.excess().find(Parameter.class).stream()
                .mapToDouble(parameter -> Math.abs(given.getOrDefault(parameter, Double.NaN)))
                .sum();
        return Math.abs(theory.excess().valueAt(given)) <= ROUNDING * size;
    }
}
