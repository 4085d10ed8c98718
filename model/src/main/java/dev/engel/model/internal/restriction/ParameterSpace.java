package dev.engel.model.internal.restriction;

import dev.engel.InputException;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values that the parameters of a step may take. Linear equalities are solved, so that every parameter is a
 * linear form in the free ones. Bounds and nonlinear equalities remain as constraints on those.
 */
public final class ParameterSpace {
    static final double SATISFIED = 1e-10;
    private static final double MIN_DENOMINATOR = 1e-7;

    private final Map<Parameter, LinearForm> forms = new LinkedHashMap<>();
    private final List<Parameter> free;
    private final List<Restriction> constraints = new ArrayList<>();
    private final boolean feasible;

    /**
     * Imposes restrictions on parameters.
     *
     * @throws InputException naming the smallest set of restrictions that contradict each other
     */
    public static ParameterSpace of(List<Parameter> parameters, List<Restriction> restrictions) {
        ParameterSpace space = new ParameterSpace(parameters, restrictions);
        if (!space.feasible) {
            throw new InputException(contradiction(parameters, restrictions));
        }
        return space;
    }

    private ParameterSpace(List<Parameter> parameters, List<Restriction> restrictions) {
        Elimination elimination = new Elimination(parameters);
        boolean consistent = true;
        List<Restriction> waiting = restrictions;
        // A nonlinear equality turns linear once others have fixed some of its parameters, so go round again.
        for (int before = Integer.MAX_VALUE; waiting.size() < before; ) {
            before = waiting.size();
            List<Restriction> left = new ArrayList<>();
            for (Restriction restriction : waiting) {
                Optional<LinearForm> linear = restriction.bound()
                        ? Optional.empty()
                        : LinearForm.of(restriction.excess())
                                .or(() -> Linearisation.of(inFree(restriction.excess(), elimination)));
                if (linear.isPresent()) {
                    consistent &= Double.isFinite(linear.get().constant()) && elimination.impose(linear.get());
                } else {
                    left.add(restriction);
                }
            }
            waiting = left;
        }
        for (Restriction restriction : waiting) {
            Expr excess = inFree(restriction.excess(), elimination);
            excess = LinearForm.of(excess).map(LinearForm::toExpr).orElse(excess);
            if (excess instanceof Constant constant) {
                consistent &= constant.value() <= SATISFIED;
            } else {
                constraints.add(restriction.on(excess));
            }
        }
        parameters.forEach(p -> forms.put(p, elimination.reduce(new LinearForm(Map.of(p, 1.0), 0))));
        free = parameters.stream().filter(elimination::isFree).toList();
        // Two values for sigma both hold in their linear form at lag = 1, so such denominators must stay positive.
        Stream<Expr> guards = restrictions.stream()
                .flatMap(restriction -> restriction.positive().stream())
                .distinct()
                .map(denominator -> inFree(Expr.of(MIN_DENOMINATOR).minus(denominator), elimination));
        feasible = consistent
                && Bounds.leaveRoom(Stream.concat(constraints.stream().map(Restriction::excess), guards)
                        .toList());
    }

    private static Expr inFree(Expr expr, Elimination elimination) {
        return expr.replace(
                leaf -> elimination.reduce(LinearForm.of(leaf).orElseThrow()).toExpr());
    }

    /** Leaves out one origin at a time, and keeps only those without which the contradiction goes away. */
    private static String contradiction(List<Parameter> parameters, List<Restriction> restrictions) {
        List<Restriction> needed = restrictions;
        for (Restriction.Origin origin : origins(restrictions)) {
            List<Restriction> others =
                    needed.stream().filter(r -> !r.origin().equals(origin)).toList();
            if (!new ParameterSpace(parameters, others).feasible) {
                needed = others;
            }
        }
        List<Restriction.Origin> culprits = origins(needed);
        String stage = "in stage " + parameters.get(0).stage() + ", ";
        return culprits.size() == 1
                ? stage + "the restriction " + culprits.get(0) + " can never hold. Change or remove it."
                : stage + "these restrictions contradict each other: "
                        + culprits.stream().map(Restriction.Origin::toString).collect(Collectors.joining(", "))
                        + ". Change or remove one.";
    }

    private static List<Restriction.Origin> origins(List<Restriction> restrictions) {
        return restrictions.stream().map(Restriction::origin).distinct().toList();
    }

    /** Every parameter of the step, in terms of the free ones. */
    public Map<Parameter, LinearForm> forms() {
        return Collections.unmodifiableMap(forms);
    }

    /** An expression with the step's parameters written in terms of the free ones. */
    public Expr inFree(Expr expr) {
        return expr.replace(leaf -> leaf instanceof Parameter parameter && forms.containsKey(parameter)
                ? forms.get(parameter).toExpr()
                : leaf);
    }

    public List<Parameter> free() {
        return free;
    }

    /** The bounds and the nonlinear equalities, in terms of the free parameters. */
    public List<Restriction> constraints() {
        return Collections.unmodifiableList(constraints);
    }
}
