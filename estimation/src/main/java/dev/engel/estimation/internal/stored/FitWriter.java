package dev.engel.estimation.internal.stored;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.DataHash;
import dev.engel.estimation.internal.staged.Covariance;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import dev.engel.model.internal.expression.Parameter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Writes a fit with its resolved model and its data, so that it opens with no other file. */
public final class FitWriter {
    static final String FORMAT = "engel-fit";
    static final int VERSION = 1;

    private FitWriter() {}

    public static void write(FitResult fit, Writer out) throws IOException {
        Json.write(document(fit), out);
    }

    static Entries heading(Node.Table model) {
        return new Entries()
                .text("format", FORMAT)
                .number("format_version", VERSION)
                .put("model", model);
    }

    static Node.Table document(FitResult fit) {
        return heading(fit.model().withSample(fit.sample()).resolved())
                .items("steps", fit.steps(), FitWriter::step)
                .put("data", data(fit.data()))
                .table();
    }

    static Node.Table step(StepFit step) {
        Entries coefficients = new Entries();
        step.estimates()
                .forEach((parameter, estimate) -> coefficients.put(
                        parameter.toString(),
                        new Entries()
                                .number("estimate", estimate.value())
                                .number("std_error", estimate.standardError())
                                .text("status", estimate.status().name().toLowerCase(Locale.ROOT))
                                .table()));
        return new Entries()
                .text("step", step.step().name())
                .number("observations", step.observations())
                .number("free_parameters", step.freeParameters())
                .number("binding_bounds", step.bindingBounds())
                .number("log_likelihood", step.logLikelihood())
                .number("iterations", step.iterations())
                .texts("warnings", step.warnings())
                .put("coefficients", coefficients.table())
                .put("covariance", covariance(step.covariance()))
                .table();
    }

    private static Node.Table covariance(Covariance covariance) {
        Entries triangle = new Entries();
        for (int a = 0; a < covariance.free().size(); a++) {
            triangle.numbers(
                    covariance.free().get(a).toString(),
                    Arrays.copyOf(covariance.matrix()[a], a + 1));
        }
        Set<Parameter> free = new HashSet<>(covariance.free());
        Entries dependent = new Entries();
        covariance.loadings().forEach((parameter, weights) -> {
            if (!free.contains(parameter)) {
                Entries row = new Entries();
                weights.forEach((on, weight) -> row.number(on.toString(), weight));
                dependent.put(parameter.toString(), row.table());
            }
        });
        return new Entries()
                .put("free", triangle.table())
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
}
