package dev.engel.model.internal.restriction;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Parameter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Solves linear equalities one at a time, each for one parameter in terms of those that stay free. */
final class Elimination {
    /** A pivot may be this much smaller than the largest weight of its row. */
    private static final double PIVOT_THRESHOLD = 0.01;

    private final Map<Parameter, Integer> positions = new HashMap<>();
    private final Map<Parameter, LinearForm> solved = new LinkedHashMap<>();

    /** For each free parameter, the solved ones that may hold it. */
    private final Map<Parameter, Set<Parameter>> users = new HashMap<>();

    Elimination(List<Parameter> parameters) {
        parameters.forEach(parameter -> positions.put(parameter, positions.size()));
    }

    /** Requires a form to be zero. False if that contradicts the earlier ones; a redundant one changes nothing. */
    boolean impose(LinearForm zero) {
        LinearForm row = reduce(zero);
        if (row.isConstant()) {
            return Math.abs(row.constant()) <= ParameterSpace.SATISFIED;
        }
        double largest =
                row.weights().values().stream().mapToDouble(Math::abs).max().orElseThrow();
        // The last parameter goes, so that adding up falls on the dropped good and the equations stay sparse.
        Map.Entry<Parameter, Double> pivot = row.weights().entrySet().stream()
                .filter(term -> Math.abs(term.getValue()) >= PIVOT_THRESHOLD * largest)
                .max(Comparator.comparingInt(term -> requireNonNull(positions.get(term.getKey()))))
                .orElseThrow();
        LinearForm solution = LinearForm.ZERO.plus(-1 / pivot.getValue(), row.without(pivot.getKey()));
        for (Parameter user : users.getOrDefault(pivot.getKey(), Set.of())) {
            solved.computeIfPresent(user, (parameter, form) -> form.substitute(pivot.getKey(), solution));
        }
        for (Parameter free : solution.weights().keySet()) {
            Set<Parameter> own = users.computeIfAbsent(free, key -> new HashSet<>());
            own.addAll(users.getOrDefault(pivot.getKey(), Set.of()));
            own.add(pivot.getKey());
        }
        solved.put(pivot.getKey(), solution);
        return true;
    }

    /** The same form in terms of the free parameters. */
    LinearForm reduce(LinearForm form) {
        LinearForm reduced = form;
        for (Parameter parameter : form.weights().keySet()) {
            LinearForm solution = solved.get(parameter);
            if (solution != null) {
                reduced = reduced.substitute(parameter, solution);
            }
        }
        return reduced;
    }

    boolean isFree(Parameter parameter) {
        return !solved.containsKey(parameter);
    }
}
