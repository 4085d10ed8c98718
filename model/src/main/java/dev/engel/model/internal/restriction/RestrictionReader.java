package dev.engel.model.internal.restriction;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Operation;
import dev.engel.model.internal.expression.Operator;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Parser;
import dev.engel.model.internal.expression.Relation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the text of a restriction into equalities and bounds on the parameters of one stage. */
public final class RestrictionReader {
    private static final String EVERY = "*";

    private final String stage;
    private final Set<Parameter> known;
    private final Map<Parameter, Expr> derived;
    private final Map<Parameter, Expr> elasticities;
    private final Map<String, Parameter> byName = new HashMap<>();

    /** Takes the parameters that are estimated, and the formulas of those derived from them. */
    public RestrictionReader(String stage, Collection<Parameter> estimated, Map<Parameter, Expr> derived) {
        this(stage, estimated, derived, Map.of());
    }

    /** The formulas of elasticities also hold figures from the data, so they are simplified only once those are known. */
    public RestrictionReader(
            String stage,
            Collection<Parameter> estimated,
            Map<Parameter, Expr> derived,
            Map<Parameter, Expr> elasticities) {
        this.stage = stage;
        this.elasticities = elasticities;
        this.known = new LinkedHashSet<>(estimated);
        this.known.addAll(derived.keySet());
        this.known.addAll(elasticities.keySet());
        this.derived = derived;
        known.forEach(parameter -> byName.put(parameter.toString(), parameter));
    }

    /** Reads the key {@code restrict} of a table. What cannot be read becomes a fault. */
    public List<Restriction> readList(Section section, Faults faults) {
        return section.texts("restrict").stream()
                .map(text -> new Restriction.Origin(text.value().strip(), text.line(), Restriction.Kind.USER))
                .flatMap(origin -> faults.attempt(origin.line(), () -> read(origin)).stream())
                .flatMap(List::stream)
                .toList();
    }

    /** Reads one text, which gives many restrictions if it is a chain or holds {@code [*]}. */
    public List<Restriction> read(Restriction.Origin origin) {
        try {
            Parser.Chain chain =
                    Parser.parse(origin.text(), (family, indices) -> new Parameter(stage, family, indices));
            if (chain.relations().isEmpty()) {
                throw new InputException("it needs =, <= or >=.");
            }
            Set<Parameter> named = Expr.sum(chain.sides()).find(Parameter.class);
            if (named.isEmpty()) {
                throw new InputException("it names no parameter.");
            }
            List<Restriction> restrictions = new ArrayList<>();
            for (List<String> goods : expansions(named)) {
                List<Expr> sides = chain.sides().stream()
                        .map(side -> side.replace(leaf -> resolve((Parameter) leaf, goods)))
                        .toList();
                restrictions.addAll(links(origin, sides, chain.relations()));
            }
            return restrictions;
        } catch (InputException fault) {
            throw new InputException(
                    "in the restriction " + origin + " of stage " + stage + ", " + fault.getMessage(), fault);
        }
    }

    /** The parameters that a name stands for: one, or many if it holds {@code [*]}. The place goes into any message. */
    public List<Parameter> named(String name, String place) {
        Parameter exact = byName.get(name);
        if (exact != null) {
            return List.of(exact);
        }
        try {
            List<Expr> sides = Parser.parse(name, (family, indices) -> new Parameter(stage, family, indices))
                    .sides();
            if (sides.size() > 1 || !(sides.get(0) instanceof Parameter pattern)) {
                throw new InputException(Words.quote(name) + " is not the name of a parameter.");
            }
            return expansions(Set.of(pattern)).stream()
                    .map(goods -> resolve(pattern, goods))
                    .toList();
        } catch (InputException fault) {
            throw new InputException("in the " + place + " of stage " + stage + ", " + fault.getMessage(), fault);
        }
    }

    /** An expression of the stage's names: one, or many if it holds {@code [*]}. */
    List<Expr> quantities(String text) {
        List<Expr> sides = Parser.parse(text, (family, indices) -> new Parameter(stage, family, indices))
                .sides();
        Set<Parameter> named = sides.get(0).find(Parameter.class);
        if (sides.size() > 1 || named.isEmpty()) {
            throw new InputException("the left side must be a parameter, an elasticity, or an expression of them.");
        }
        return expansions(named).stream()
                .map(goods -> sides.get(0).replace(leaf -> resolve((Parameter) leaf, goods)))
                .toList();
    }

    /** An expression with formulas in place of the derived parameters and the elasticities. */
    public Expr spelt(Expr named) {
        return named.replace(
                leaf -> elasticities.getOrDefault((Parameter) leaf, derived.getOrDefault((Parameter) leaf, leaf)));
    }

    /** A given value of any parameter, estimated or derived, as a restriction. */
    public Restriction fix(Parameter parameter, double value) {
        Restriction plain = Restriction.fixing(parameter, value);
        return restriction(plain.origin(), plain.excess(), false);
    }

    private List<Restriction> links(Restriction.Origin origin, List<Expr> sides, List<Relation> relations) {
        // In "a = b = 0.5" each side is tied to the number, which keeps derived parameters linear.
        Optional<Expr> common = relations.stream().allMatch(Relation.EQUAL::equals)
                ? sides.stream().filter(Constant.class::isInstance).findFirst()
                : Optional.empty();
        if (common.isPresent()) {
            return sides.stream()
                    .filter(side -> !side.equals(common.get()))
                    .map(side -> restriction(origin, side.minus(common.get()), false))
                    .toList();
        }
        List<Restriction> links = new ArrayList<>();
        for (int k = 0; k < relations.size(); k++) {
            Expr excess = sides.get(k).minus(sides.get(k + 1));
            Relation relation = relations.get(k);
            links.add(restriction(
                    origin, relation == Relation.AT_LEAST ? excess.negate() : excess, relation != Relation.EQUAL));
        }
        return links;
    }

    private Restriction restriction(Restriction.Origin origin, Expr excess, boolean bound) {
        Expr spelt = spelt(excess);
        if (!Collections.disjoint(elasticities.keySet(), excess.find(Parameter.class))) {
            return new Restriction(origin, spelt, bound, List.of());
        }
        // Clearing a denominator keeps the direction of a bound only if its sign is known, as in a derived formula.
        boolean mayClear = !bound || LinearForm.of(excess).isPresent();
        Optional<LinearForm> linear = mayClear ? Linearisation.of(spelt) : Optional.empty();
        if (linear.isPresent()
                && !Double.isFinite(linear.get().weights().values().stream()
                        .reduce(linear.get().constant(), Double::sum))) {
            throw new InputException(
                    "no finite parameters give that value. Look for a division by zero, or a value out of range.");
        }
        List<Expr> positive = excess.find(Parameter.class).stream()
                .flatMap(parameter -> denominators(derived.getOrDefault(parameter, parameter)))
                .distinct()
                .toList();
        return new Restriction(origin, linear.map(LinearForm::toExpr).orElse(spelt), bound, positive);
    }

    private static Stream<Expr> denominators(Expr expr) {
        Stream<Expr> inner = expr.operands().stream().flatMap(RestrictionReader::denominators);
        return expr instanceof Operation quotient && quotient.operator() == Operator.DIVIDE
                ? Stream.concat(inner, Stream.of(expr.operands().get(1)))
                : inner;
    }

    /** What the stars can stand for. The first star of every name is the same good, and so is the second. */
    private List<List<String>> expansions(Set<Parameter> named) {
        Parameter pattern =
                Collections.max(named, Comparator.comparingInt(p -> Collections.frequency(p.indices(), EVERY)));
        if (!pattern.indices().contains(EVERY)) {
            return List.of(List.of());
        }
        List<List<String>> expansions = new ArrayList<>();
        for (Parameter candidate : known) {
            if (candidate.indices().size() == pattern.indices().size()) {
                List<String> goods = IntStream.range(0, pattern.indices().size())
                        .filter(k -> pattern.indices().get(k).equals(EVERY))
                        .mapToObj(candidate.indices()::get)
                        .toList();
                if (fill(pattern, goods).equals(candidate)) {
                    expansions.add(goods);
                }
            }
        }
        if (expansions.isEmpty()) {
            throw unknown(pattern);
        }
        return expansions;
    }

    private Parameter resolve(Parameter pattern, List<String> goods) {
        Parameter parameter = fill(pattern, goods);
        if (!known.contains(parameter)) {
            throw unknown(parameter);
        }
        return parameter;
    }

    private Parameter fill(Parameter pattern, List<String> goods) {
        Iterator<String> next = goods.iterator();
        return new Parameter(
                stage,
                pattern.family(),
                pattern.indices().stream()
                        .map(index -> index.equals(EVERY) ? next.next() : index)
                        .toList());
    }

    private InputException unknown(Parameter parameter) {
        Map<String, String> firstOfFamily = new LinkedHashMap<>();
        known.forEach(p -> firstOfFamily.putIfAbsent(p.family(), p.toString()));
        String hint = Spelling.nearest(
                        parameter.toString(),
                        known.stream().map(Parameter::toString).toList())
                .map(name -> "Did you mean " + name + "?")
                .orElse("The stage has parameters such as " + String.join(", ", firstOfFamily.values()) + ".");
        return new InputException("there is no parameter " + parameter + ". " + hint);
    }
}
