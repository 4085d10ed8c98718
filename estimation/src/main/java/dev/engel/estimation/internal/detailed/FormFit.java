package dev.engel.estimation.internal.detailed;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.staged.AcrossGoods;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.SeparateGoods;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What one form says of each good of a stage, at the budget shares of the last fitted year.
 *
 * @param notFitted why each of the other goods has no figures
 * @param derived the figures of the stage as a whole, by name
 */
public record FormFit(
        SeparateGoods form,
        Map<String, Map<Response, Estimate>> responses,
        Map<String, String> notFitted,
        Map<String, Estimate> derived) {

    /** A form that gave nothing, for one reason. */
    static FormFit failed(SeparateGoods form, List<String> goods, String reason) {
        return new FormFit(
                form, Map.of(), goods.stream().collect(Collectors.toMap(good -> good, good -> reason)), Map.of());
    }

    /** Takes a stage's fits, a measured sample that knows their values, and each good's budget share. */
    static FormFit of(WrittenStage stage, List<StepFit> fits, Sample sample, Map<String, Double> shares) {
        SeparateGoods form = (SeparateGoods) stage.spec().form();
        Map<Parameter, AcrossGoods> wide = new LinkedHashMap<>();
        stage.equations()
                .derived()
                .forEach((parameter, formula) -> wide.put(parameter, AcrossGoods.of(formula, fits, sample)));
        Map<String, Map<Response, Estimate>> responses = new LinkedHashMap<>();
        for (StepFit fit : fits) {
            String good = fit.step().equations().get(0).good();
            Expr share = Expr.of(requireNonNull(shares.get(good)));
            Map<Response, Estimate> own = new EnumMap<>(Response.class);
            form.responses(stage.stage(), good)
                    .forEach((response, formula) -> own.put(
                            response,
                            estimate(
                                    formula.replace(leaf -> leaf instanceof LaggedVariable ? share : leaf),
                                    fit,
                                    wide,
                                    sample.known())));
            own.values().removeIf(estimate -> !Double.isFinite(estimate.value()));
            responses.put(good, own);
        }
        Map<String, Estimate> derived = new LinkedHashMap<>();
        wide.keySet()
                .forEach(parameter -> derived.put(
                        parameter.toString(),
                        requireNonNull(fits.get(fits.size() - 1).estimates().get(parameter))));
        return new FormFit(form, responses, form.notFitted(), derived);
    }

    /** By the delta method, with the share taken as known. A formula names at most one figure of the whole stage. */
    private static Estimate estimate(
            Expr formula, StepFit fit, Map<Parameter, AcrossGoods> wide, Map<Parameter, Double> values) {
        Map<Parameter, Double> gradient = Covariance.gradient(formula, values);
        double variance = fit.covariance().variance(gradient);
        for (Map.Entry<Parameter, AcrossGoods> figure : wide.entrySet()) {
            double derivative = gradient.getOrDefault(figure.getKey(), 0.0);
            double covariance = gradient.entrySet().stream()
                    .mapToDouble(own ->
                            own.getValue() * figure.getValue().covariances().getOrDefault(own.getKey(), 0.0))
                    .sum();
            variance += derivative == 0
                    ? 0
                    : derivative
                            * (2 * covariance + derivative * figure.getValue().variance());
        }
        boolean fixed = formula instanceof Parameter own
                && Double.isNaN(fit.estimate(own).standardError());
        return new Estimate(
                formula.valueAt(values),
                variance > 0 && !fixed ? Math.sqrt(variance) : Double.NaN,
                Estimate.Status.DERIVED);
    }

    /** The responses that the form has. */
    public Set<Response> kinds(Stage stage) {
        return EnumSet.copyOf(form.responses(stage, stage.dropped()).keySet());
    }

    public Optional<Estimate> response(String good, Response response) {
        return Optional.ofNullable(responses.getOrDefault(good, Map.of()).get(response));
    }
}
