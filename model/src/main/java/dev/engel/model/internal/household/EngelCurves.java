package dev.engel.model.internal.household;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Linear Engel curves, {@code y[i] = a[i] + b[i] x + Σ c[i,k] z[k]}, for the characteristics z of one survey. A cross-section
 * has a step for each good. A panel has one step, in which x is latent.
 */
public record EngelCurves(
        Households keys, List<String> characteristics, GroupEquations equations, List<Restriction> restrictions)
        implements SurveyGroup {

    static EngelCurves write(Households keys, List<String> characteristics, Section table, Faults faults) {
        EngelCurves free = new EngelCurves(keys, characteristics, new GroupEquations(), List.of());
        if (keys.panel().isPresent()) {
            free.equations.estimate(free.step(Step.Part.WHOLE, keys.goodNames()));
        } else {
            keys.goodNames().forEach(good -> free.equations.estimate(free.step(Step.Part.GOOD, List.of(good))));
        }
        if (!table.has("restrict")) {
            return free;
        }
        List<Parameter> all = free.equations.steps().stream()
                .flatMap(step -> step.parameters().stream())
                .toList();
        EngelCurves curves = new EngelCurves(
                keys,
                characteristics,
                free.equations,
                new RestrictionReader(Households.NAME, all, Map.of()).readList(table, faults));
        curves.restrictions.stream()
                .filter(one -> free.equations.stepsOf(one.excess()).length > 1)
                .map(Restriction::origin)
                .forEach(
                        origin -> faults.add(
                                origin.line(),
                                "the restriction " + origin
                                        + " ties goods together, but a cross-section fits each good alone. Restrict one good at a time."));
        if (faults.count() == 0) {
            free.equations
                    .steps()
                    .forEach(step -> faults.attempt(
                            table.line("restrict"),
                            () -> ParameterSpace.of(step.parameters(), curves.restrictions(step))));
        }
        return curves;
    }

    private Step step(Step.Part part, List<String> goods) {
        List<Expr> regressors = Stream.concat(
                        Stream.of(Constant.ONE, Survey.total(0).now()),
                        characteristics.stream()
                                .map(name -> Survey.characteristic(name).now()))
                .toList();
        List<Behaviour> curves = goods.stream()
                .map(good -> {
                    List<Parameter> own = coefficients(good);
                    Expr fitted = Expr.sum(IntStream.range(0, regressors.size())
                            .mapToObj(k -> own.get(k).times(regressors.get(k)))
                            .toList());
                    return new Behaviour(
                            good,
                            "spending",
                            new Equation(Survey.spending(good, 0).now(), fitted));
                })
                .toList();
        List<Restriction> addingUp = IntStream.range(0, part == Step.Part.WHOLE ? regressors.size() : 0)
                .mapToObj(k -> Restriction.theory(
                        "adding up",
                        Expr.sum(goods, good -> coefficients(good).get(k)).minus(Expr.of(k == 1 ? 1 : 0))))
                .toList();
        return new Step(
                Households.NAME,
                keys.goodNames(),
                part,
                keys.method(),
                curves,
                List.of(),
                Stream.concat(goods.stream().flatMap(good -> coefficients(good).stream()), latent().stream())
                        .toList(),
                addingUp,
                List.of(),
                List.of(),
                List.of(),
                notation());
    }

    private List<String> notation() {
        return keys.panel().isPresent()
                ? List.of(
                        "y[i,t] = a[i] + b[i] ξ[t] + Σ c[i,k] z[k] + μ[i] + v[i,t]",
                        "μ[i] = α[i] − b[i] Σ α[j]",
                        "where y is a household's recorded spending on good i in wave t, ξ its true"
                                + " total, z its characteristics, α its preferences and v measurement error")
                : List.of(
                        "y[i] = a[i] + b[i] x + Σ c[i,k] z[k] + u[i]",
                        "where y is a household's spending on good i, x its total spending and z its characteristics");
    }

    private static Parameter parameter(String family, String... indices) {
        return new Parameter(Households.NAME, family, List.of(indices));
    }

    public static boolean isVariance(Parameter parameter) {
        return parameter.family().startsWith("var_");
    }

    public Parameter slope(String good) {
        return parameter("b", good);
    }

    /** Those of one good: the intercept, the slope, the effects of the characteristics and, in a panel, two variances. */
    public List<Parameter> coefficients(String good) {
        List<Parameter> all = new ArrayList<>(List.of(parameter("a", good), slope(good)));
        characteristics.forEach(name -> all.add(parameter("c", good, name)));
        keys.panel().ifPresent(panel -> all.addAll(List.of(parameter("var_alpha", good), parameter("var_v", good))));
        return all;
    }

    /** Those of true total spending in a panel: its regression in each wave, and then the covariance of what that leaves. */
    public List<Parameter> latent() {
        if (keys.panel().isEmpty()) {
            return List.of();
        }
        List<Parameter> all = new ArrayList<>();
        for (String wave : List.of("1", "2")) {
            all.add(parameter("mean_xi", wave));
            Stream.concat(characteristics.stream(), keys.instruments().stream())
                    .forEach(name -> all.add(parameter("xi", wave, name)));
        }
        all.addAll(List.of(parameter("var_xi", "1"), parameter("cov_xi"), parameter("var_xi", "2")));
        return all;
    }

    @Override
    public String description() {
        return "Linear Engel curves";
    }

    /** Least squares claims no distribution here, and a weighted likelihood ratio is not chi-square. */
    @Override
    public boolean hasLikelihood(Step step) {
        return keys.panel().isPresent() && keys.weight().isEmpty() && !keys.hasDesign();
    }

    @Override
    public List<Parameter> quantities(Step step) {
        return step.equations().stream()
                .flatMap(curve -> Quantity.of(keys).stream().map(quantity -> quantity.of(curve.good())))
                .toList();
    }

    @Override
    public EngelCurves without(Collection<Restriction.Origin> lifted) {
        return new EngelCurves(
                keys,
                characteristics,
                equations,
                restrictions.stream()
                        .filter(one -> !lifted.contains(one.origin()))
                        .toList());
    }
}
