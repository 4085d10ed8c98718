package dev.engel.reports.internal.data;

import dev.engel.estimation.internal.hypothesis.HypothesisSequence;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.Market;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.workflow.internal.FitResults;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The tables that only durables and the user's equations have. */
final class BlockData {
    private BlockData() {}

    static List<DataTable> of(FitResults results) {
        List<HypothesisSequence> sequences = results.analysis().hypotheses();
        return List.of(
                hypotheses(sequences), coefficients(sequences), search(results.fit()), elasticities(results.fit()));
    }

    private static DataTable hypotheses(List<HypothesisSequence> sequences) {
        DataTable data = new DataTable(
                "hypotheses",
                "step",
                "hypothesis",
                "free_parameters",
                "log_likelihood",
                "sum_of_squares",
                "durbin_watson",
                "verdict",
                "parent",
                "lr",
                "df",
                "p_value",
                "level");
        for (HypothesisSequence tests : sequences) {
            for (HypothesisSequence.Outcome one : tests.outcomes()) {
                (one.tests().isEmpty() ? Map.of("", Statistic.plain("", Double.NaN)) : one.tests())
                        .forEach((parent, test) -> data.row()
                                .text(tests.block().name(), one.name())
                                .number(
                                        one.fit()
                                                .map(fit -> (double) fit.freeParameters())
                                                .orElse(Double.NaN),
                                        one.fit().map(StepFit::logLikelihood).orElse(Double.NaN),
                                        one.sumOfSquares(),
                                        one.durbinWatson())
                                .text(one.verdict().name().toLowerCase(Locale.ROOT), parent)
                                .number(
                                        test.value(),
                                        test.df(),
                                        test.pValue(),
                                        tests.block().terms().hypotheses().levelOfEachTest()));
            }
        }
        return data;
    }

    private static DataTable coefficients(List<HypothesisSequence> sequences) {
        DataTable data =
                new DataTable("hypothesis_coefficients", "step", "hypothesis", "parameter", "estimate", "std_error");
        sequences.forEach(tests -> tests.outcomes()
                .forEach(one -> one.fit()
                        .map(StepFit::estimates)
                        .orElse(Map.of())
                        .forEach((parameter, estimate) -> data.row()
                                .text(tests.block().name(), one.name(), parameter.toString())
                                .number(estimate.value(), estimate.standardError()))));
        return data;
    }

    private static DataTable search(FitResult fit) {
        DataTable data = new DataTable("search", "step", "parameter", "value", "log_likelihood");
        for (Block block : fit.equationSystem().blocks()) {
            List<Double> likelihoods = fit.step(block.name()).search();
            block.search()
                    .ifPresent(search -> IntStream.range(0, likelihoods.size())
                            .forEach(k -> data.row()
                                    .text(block.name(), search.parameter().toString())
                                    .number(search.values().get(k), likelihoods.get(k))));
        }
        return data;
    }

    private static DataTable elasticities(FitResult fit) {
        DataTable data = new DataTable("mean_elasticities", "step", "good", "kind", "value");
        for (Block block : fit.equationSystem().blocks()) {
            block.market()
                    .map(Market::ratios)
                    .orElse(List.of())
                    .forEach(ratio -> data.row()
                            .text(block.name(), ratio.good(), ratio.name())
                            .number(fit.atMeans(fit.step(block.name()), ratio)));
        }
        return data;
    }
}
