package dev.engel.model.internal.tree;

import dev.engel.internal.Faults;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.step.GroupEquations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stage's supplied values, matched to its parameters.
 *
 * @param restrictions the given values, as restrictions
 * @param stated given values of parameters that are not estimated: index bases, and derived ones whose inputs are all given
 * @param provenance where each given value came from
 */
public record FixedCoefficients(
        List<Restriction> restrictions,
        Map<Parameter, Double> stated,
        Map<Parameter, CoefficientInputs.Provenance> provenance,
        Map<Parameter, Double> overrides) {
    /** A published derived value is rounded, and so may differ by this share from what the other published values imply. */
    private static final double ROUNDING = 1e-3;

    static FixedCoefficients of(
            StageDeclaration spec, GroupEquations equations, RestrictionReader reader, Faults faults) {
        FixedCoefficients fixed = new FixedCoefficients(
                new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        Map<Parameter, Double> values = new LinkedHashMap<>();
        spec.coefficients().given().forEach((name, value) -> {
            Optional<Parameter> base = equations.calibrated().keySet().stream()
                    .filter(parameter -> parameter.toString().equals(name))
                    .findFirst();
            faults.attempt(
                            value.line(),
                            () -> base.map(List::of).orElseGet(() -> reader.named(name, "given coefficients")))
                    .orElse(List.of())
                    .forEach(parameter -> {
                        values.put(parameter, value.number());
                        fixed.provenance.put(parameter, value.provenance());
                    });
        });
        values.forEach((parameter, value) -> {
            double implied = equations
                    .derived()
                    .getOrDefault(parameter, Expr.of(Double.NaN))
                    .valueAt(values);
            if (equations.calibrated().containsKey(parameter)
                    || Math.abs(implied - value) <= ROUNDING * Math.abs(value)) {
                fixed.stated.put(parameter, value);
            } else {
                faults.attempt(spec.line(), () -> reader.fix(parameter, value)).ifPresent(fixed.restrictions::add);
            }
        });
        spec.coefficients()
                .overrides()
                .forEach((name, value) -> faults.attempt(value.line(), () -> reader.named(name, "overrides"))
                        .orElse(List.of())
                        .forEach(parameter -> {
                            if (equations.derived().containsKey(parameter)) {
                                faults.add(
                                        value.line(),
                                        parameter + " is derived, so it cannot be overridden. Override"
                                                + " what it is derived from, or restrict it.");
                            }
                            fixed.overrides.put(parameter, value.number());
                        }));
        return fixed;
    }
}
