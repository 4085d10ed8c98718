package dev.engel.workflow.internal;

import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the simulations and the elasticities say that needs attention. */
final class PathFindings {
    /** A dynamic simulation that is out by this much does not track history. */
    static final double POOR_TRACKING = 0.15;

    /** Smaller elasticities print as 0.00. */
    static final double MIN_SHOWN = 0.005;

    /** No broad good answers a lasting change of 1% by more per cent than this. */
    private static final double ABSURD = 5;

    /** A good with a share below this gets the blame for a large elasticity, and is flagged at half the limit. */
    private static final double TINY_SHARE = 0.01;

    private final FitResult fit;
    private final List<Finding> findings = new ArrayList<>();
    private final Set<String> absurd = new HashSet<>();

    private PathFindings(FitResults results) {

        this.fit = results.fit();
    }

    static List<Finding> of(FitResults results) {
        PathFindings review = new PathFindings(results);
        results.simulations()
                .values()
                .forEach(run -> run.warnings().forEach(warning -> review.findings.add(Finding.warning(warning))));
        results.simulation(SimulationMode.DYNAMIC).ifPresent(review::tracking);
        results.elasticities().ifPresent(review::simulated);
        results.analysis().elasticities().stream()
                .filter(table -> !table.wholeTree())
                .forEach(review::analytic);
        return review.findings;
    }

    private void tracking(SimulatedHistory dynamic) {
        ToDoubleFunction<String> error = good -> dynamic.relativeRmse(Variable.volume(good));
        byStage(
                fit.tree().goods().stream().filter(good -> error.applyAsDouble(good) > POOR_TRACKING),
                good -> Words.percent(error.applyAsDouble(good), 0),
                goods -> "The dynamic simulation tracks history poorly, by relative RMSE, for " + goods + ".");
    }

    private void simulated(ElasticityTable table) {
        table.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
        int horizon = Collections.max(table.horizons());
        byStage(
                table.pricedGoods().stream().filter(good -> table.value(good, good, horizon) >= MIN_SHOWN),
                good -> Words.fixed(table.value(good, good, horizon), 2),
                goods -> "Demand rises with its own price after " + horizon + " years for " + goods + ".");
        table.pricedGoods().stream()
                .filter(good -> fit.tree().leaves().contains(good)
                        && !fit.equationSystem().isFittedAlone(good)
                        && table.shocks().contains(ElasticityTable.TOTAL))
                .forEach(good -> size(
                        good,
                        table.value(good, good, horizon),
                        table.value(good, ElasticityTable.TOTAL, horizon),
                        lastYear(),
                        "in the last fitted year"));
    }

    private int[] lastYear() {
        int[] rows = fit.observations().rows();
        return Arrays.copyOfRange(
                rows, Math.max(0, rows.length - fit.equationSystem().frequency().periodsPerYear()), rows.length);
    }

    private void analytic(AnalyticElasticities table) {
        for (int k = 0; k < table.goods().size(); k++) {
            size(
                    table.goods().get(k),
                    table.values()[k][table.marshallian(k)],
                    table.values()[k][0],
                    table.choice().rows(fit),
                    table.choice().period().map(period -> "in " + period).orElse("at the means"));
        }
    }

    private void size(String good, double ownPrice, double spending, int[] rows, String where) {
        String stage = stageOf(good).orElseThrow();
        double share = Arrays.stream(Evaluator.series(
                        Variable.price(good)
                                .now()
                                .times(Variable.volume(good).now())
                                .over(Variable.value(stage).now()),
                        fit.history(),
                        Map.of(),
                        rows))
                .average()
                .orElseThrow();
        if (Math.max(Math.abs(ownPrice), Math.abs(spending)) > (share < TINY_SHARE ? ABSURD / 2 : ABSURD)
                && absurd.add(good)) {
            String sizes =
                    Words.fixed(ownPrice, 1) + " to its own price and " + Words.fixed(spending, 1) + " to spending";
            findings.add(
                    share < TINY_SHARE
                            ? Finding.unsound(
                                    stage,
                                    "The share of " + good + " is only " + Words.percent(share, 1) + " " + where
                                            + ", and its elasticities divide by it: " + sizes + ".",
                                    "Merge " + good + " with another good.")
                            : Finding.unsound(
                                    stage,
                                    "The long-run elasticities of " + good + " are too large to believe: " + sizes
                                            + ".",
                                    ""));
        }
    }

    private Optional<String> stageOf(String good) {
        return fit.tree().leavesUp().stream()
                .filter(stage -> stage.goods().contains(good))
                .map(StageDeclaration::name)
                .findFirst();
    }

    /** One finding for each stage that has some of the goods, and one for the goods outside the tree. */
    private void byStage(Stream<String> goods, UnaryOperator<String> figure, UnaryOperator<String> sentence) {
        goods.collect(Collectors.groupingBy(
                        this::stageOf,
                        LinkedHashMap::new,
                        Collectors.mapping(good -> good + " (" + figure.apply(good) + ")", Collectors.toList())))
                .forEach((stage, listed) -> findings.add(
                        new Finding(Finding.Severity.WARNING, sentence.apply(Words.list(listed)), "", stage)));
    }
}
