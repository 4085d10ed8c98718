package dev.engel.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.Estimator;
import dev.engel.estimation.internal.household.SystemSummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.internal.Words;
import dev.engel.model.Model;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Probability;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How often the intervals of a household system cover, with zero purchases and clustered prices. The truth is the fit to a vast survey. */
public final class SurveyMonteCarlo {
    private static final int HOUSEHOLDS = 2000;
    private static final int VAST = 1_000_000;
    private static final String KEYS = "form = 'aids'\nzeros = 'two-step'\nresidual = 'good4'\nweight = 'weight'\n";
    private static final String DESIGN = "cluster = 'cluster'\nstrata = 'stratum'\n";

    private SurveyMonteCarlo() {}

    /** Takes an empty folder to work in, and the number of samples. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Map<String, Map<Parameter, Estimate>> truth = figures(folder, VAST, 0, DESIGN);
        Map<String, DoubleSummaryStatistics> covered = new TreeMap<>();
        Map<String, DoubleSummaryStatistics> each = new TreeMap<>();
        for (int seed = 1; seed <= Integer.parseInt(args[1]); seed++) {
            for (String design : seed % 4 == 0 ? List.of(DESIGN, "") : List.of(DESIGN)) {
                figures(folder, HOUSEHOLDS, seed, design)
                        .forEach((where, all) -> all.forEach((name, one) -> {
                            double gap = one.value()
                                    - requireNonNull(requireNonNull(truth.get(where))
                                                    .get(name))
                                            .value();
                            double hit = Math.abs(gap) <= Probability.NORMAL_95 * one.standardError() ? 100 : 0;
                            String kind = where + (design.isEmpty() ? ", clusters ignored" : "");
                            covered.computeIfAbsent(kind + ": " + name.family(), key -> new DoubleSummaryStatistics())
                                    .accept(hit);
                            each.computeIfAbsent(
                                            kind + ": " + name.family() + " " + name,
                                            key -> new DoubleSummaryStatistics())
                                    .accept(hit);
                        }));
            }
        }
        covered.forEach((kind, hits) -> {
            DoubleSummaryStatistics range = each.entrySet().stream()
                    .filter(one -> one.getKey().startsWith(kind + " "))
                    .mapToDouble(one -> one.getValue().getAverage())
                    .summaryStatistics();
            System.out.println(kind + " " + Words.fixed(hits.getAverage(), 1) + "%, from "
                    + Words.fixed(range.getMin(), 1) + " to " + Words.fixed(range.getMax(), 1));
        });
    }

    private static Map<String, Map<Parameter, Estimate>> figures(Path folder, int households, long seed, String design)
            throws IOException {
        FitResult fit = Estimator.defaults()
                .fit(Model.load(new SyntheticSurvey(households, 4, 2, true).write(folder, seed, KEYS + design)))
                .result();
        List<SystemSummary.Averaged> groups =
                fit.survey().orElseThrow().system().orElseThrow().averaged();
        return Map.of(
                "at the means",
                fit.steps().get(0).quantities(),
                "averaged",
                groups.get(0).elasticities(),
                "lowest decile",
                groups.get(1).elasticities());
    }
}
