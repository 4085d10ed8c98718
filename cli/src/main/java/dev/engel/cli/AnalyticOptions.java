package dev.engel.cli;

import dev.engel.datasets.Period;
import dev.engel.workflow.ElasticityFormula;
import dev.engel.workflow.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that gives analytic elasticities. */
final class AnalyticOptions implements RequestOptions {
    @Option(
            names = "--at",
            paramLabel = "PERIOD",
            description = "Where analytic elasticities are evaluated. Default: means.")
    private @Nullable String point;

    @Option(
            names = "--formula",
            paramLabel = "B1|Ch",
            description = "Whether the shares in a price index respond (B1, the default) or are held (Ch).")
    private @Nullable ElasticityFormula formula;

    @Override
    public Request applyTo(Request request) {
        Request chosen = formula == null ? request : request.with(formula);
        return point == null || point.equalsIgnoreCase("means")
                ? chosen
                : chosen.withElasticitiesAt(Period.parse(point));
    }
}
