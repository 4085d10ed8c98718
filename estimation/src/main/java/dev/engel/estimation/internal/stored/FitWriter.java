package dev.engel.estimation.internal.stored;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.DataHash;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.step.EquationGroup;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a fit with its resolved model and its data, so that it opens with no other file. Of a survey it has a summary only. */
public final class FitWriter {
    static final String FORMAT = "engel-fit";
    static final int VERSION = 2;

    private FitWriter() {}

    public static void write(FitResult fit, Writer out) throws IOException {
        Entries document = new Entries()
                .text("format", FORMAT)
                .number("format_version", VERSION)
                .put("model", (fit.tree().isEmpty() ? fit.model() : fit.model().settledOn(fit.sample())).resolved())
                .put(
                        "options",
                        new Entries()
                                .number("max_iterations", fit.options().maxIterations())
                                .table())
                .items("steps", fit.steps(), step -> step(step, fit.group(step)));
        ModelData data = fit.observations().data();
        if (data instanceof ModelData.Dated dated) {
            document.put("data", data(dated.series()));
            if (!dated.findings().isEmpty()) {
                document.items(
                        "data_findings",
                        dated.findings(),
                        finding -> new Entries()
                                .text("severity", Keyword.of(finding.severity()))
                                .text("message", finding.message())
                                .table());
            }
        } else if (data instanceof ModelData.Undated undated) {
            document.put("data", data(data.source(), undated.table().toArrays()));
        }
        fit.survey().ifPresent(survey -> document.put("survey", SurveyEntries.write(survey, data.shape())));
        Json.write(document.table(), out);
    }

    /** A fingerprint of the estimates, which is the same for a fit in any format version. */
    public static String fingerprint(FitResult fit) {
        Map<String, double[]> estimates = new HashMap<>(Map.of(fit.model().title(), new double[2]));
        StepFit.estimates(fit.steps())
                .forEach((parameter, estimate) -> estimates.put(
                        parameter.stage() + "\n" + parameter,
                        new double[] {estimate.value(), estimate.standardError()}));
        if (fit.observations().data() instanceof ModelData.Dated dated) {
            estimates.put(DataHash.of(dated.series()) + fit.sample(), new double[2]);
        }
        return DataHash.of(estimates);
    }

    private static Node.Table step(StepFit step, EquationGroup group) {
        Entries entries = new Entries()
                .text("step", step.step().name())
                .number("observations", step.observations())
                .number("free_parameters", step.freeParameters())
                .number("binding_bounds", step.bindingBounds())
                .number("log_likelihood", step.logLikelihood())
                .number("iterations", step.iterations())
                .texts("warnings", step.warnings())
                .put("coefficients", estimates(step.estimates()))
                .put("covariance", covariance(step.covariance()));
        if (group instanceof Block) {
            entries.numbers("rows", Arrays.stream(step.rows()).asDoubleStream().toArray())
                    .numbers(
                            "search",
                            step.search().stream().mapToDouble(value -> value).toArray());
        }
        step.priorScale()
                .ifPresent(scale -> entries.number("prior_scale", scale)
                        .items(
                                "priors",
                                families(group.priors(step.step())),
                                prior -> new Entries()
                                        .text("prior", prior.family())
                                        .number("mean", prior.mean())
                                        .number("sd", prior.sd(scale))
                                        .table()));
        if (!step.quantities().isEmpty()) {
            entries.put("quantities", estimates(step.quantities()));
        }
        return entries.table();
    }

    private static List<Prior> families(List<Prior> priors) {
        return List.copyOf(priors.stream()
                .collect(Collectors.toMap(Prior::family, prior -> prior, (first, later) -> first, LinkedHashMap::new))
                .values());
    }

    private static Node.Table estimates(Map<Parameter, Estimate> estimates) {
        Entries all = new Entries();
        estimates.forEach((parameter, estimate) -> all.put(
                parameter.toString(),
                new Entries()
                        .number("estimate", estimate.value())
                        .number("std_error", estimate.standardError())
                        .text("status", estimate.status().name().toLowerCase(Locale.ROOT))
                        .table()));
        return all.table();
    }

    private static Node.Table covariance(Covariance covariance) {
        Set<Parameter> free = new HashSet<>(covariance.free());
        Entries dependent = new Entries();
        covariance.loadings().forEach((parameter, weights) -> {
            if (!free.contains(parameter)) {
                Entries row = new Entries();
                weights.forEach((on, weight) -> row.number(on.toString(), weight));
                dependent.put(parameter.toString(), row.table());
            }
        });
        return CovarianceEntries.write(covariance.free(), covariance.ofFree())
                .put("dependent", dependent.table())
                .table();
    }

    static Node.Table data(Dataset data) {
        Entries series = new Entries();
        data.names().forEach(name -> series.numbers(name, data.get(name).toArray()));
        return new Entries()
                .text("source", data.source())
                .text("hash", DataHash.of(data))
                .text("span", data.span().toString())
                .put("series", series.table())
                .table();
    }

    private static Node.Table data(String source, Map<String, double[]> columns) {
        Entries series = new Entries();
        columns.forEach(series::numbers);
        return new Entries()
                .text("source", source)
                .text("hash", DataHash.of(columns))
                .put("series", series.table())
                .table();
    }
}
