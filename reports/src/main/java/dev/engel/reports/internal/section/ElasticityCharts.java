package dev.engel.reports.internal.section;

import dev.engel.estimation.internal.comparison.FreeEstimates;
import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StageQuantities;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.stage.StageElasticities;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.reports.internal.chart.HorizonChart;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.Handle;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.MainElasticities;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of elasticities: with their intervals, beside the free ones, and over time. */
public final class ElasticityCharts {
    private static final double WRONG_SIGN = 0.005;

    private ElasticityCharts() {}

    /** The long-run elasticities within each stage, by the names that a restriction gives them. */
    public static Map<Parameter, Estimate> withinStages(FitResult fit) {
        Map<Parameter, Estimate> all = new LinkedHashMap<>();
        fit.equationSystem()
                .stages()
                .forEach(stage -> all.putAll(
                        new StageQuantities(stage, fit.steps(stage.name()), fit.history(), false).estimates()));
        return all;
    }

    /**
     * The main elasticities of one fit or of several, for the goods of the last.
     *
     * @param handles the quantities that the last fit's dots stand for, if they can be clicked
     */
    public static Optional<DotChart> sideBySide(
            List<String> names, List<MainElasticities> fits, Map<Parameter, Estimate> handles) {
        MainElasticities last = fits.get(fits.size() - 1);
        List<String> goods =
                last.rows().stream().map(MainElasticities.Row::good).toList();
        List<DotChart.Panel> panels = new ArrayList<>();
        for (boolean own : new boolean[] {true, false}) {
            List<List<DotChart.Dot>> dots = goods.stream()
                    .map(good -> IntStream.range(0, fits.size())
                            .mapToObj(k -> dot(
                                    fits.get(k).rows().stream()
                                            .filter(row -> row.good().equals(good))
                                            .findFirst()
                                            .map(row -> own ? row.ownPrice() : row.spending())
                                            .orElse(MainElasticities.Range.of(Double.NaN, Double.NaN)),
                                    own,
                                    handles.entrySet().stream()
                                            .filter(one -> k == fits.size() - 1
                                                    && one.getKey().family().equals(family(own))
                                                    && one.getKey().indices().equals(List.of(good)))
                                            .findFirst()
                                            .map(one -> new Handle(
                                                    one.getKey(), one.getValue().value()))))
                            .toList())
                    .toList();
            if (dots.stream()
                    .flatMap(List::stream)
                    .anyMatch(dot -> Double.isFinite(dot.range().value()))) {
                panels.add(panel(own, dots));
            }
        }
        // What all the fits share is said once.
        List<List<String>> bases = fits.stream()
                .map(fit ->
                        Pattern.compile("(?<=\\.) ").splitAsStream(fit.basis()).toList())
                .toList();
        List<String> shared = bases.get(0).stream()
                .filter(sentence -> bases.stream().allMatch(basis -> basis.contains(sentence)))
                .toList();
        String note = Stream.concat(
                        shared.stream(),
                        IntStream.range(0, fits.size())
                                .filter(k -> !shared.containsAll(bases.get(k)))
                                .mapToObj(k -> bases.get(k).stream()
                                        .filter(sentence -> !shared.contains(sentence))
                                        .collect(Collectors.joining(" ", names.get(k) + ": ", ""))))
                .collect(Collectors.joining(" "));
        return Optional.of(new DotChart(fits.get(0).caption(), names, panels, goods, note))
                .filter(chart -> !panels.isEmpty());
    }

    private static String family(boolean own) {
        return own ? StageElasticities.OWN_PRICE : StageElasticities.ENGEL;
    }

    private static DotChart.Dot dot(MainElasticities.Range range, boolean own, Optional<Handle> handle) {
        return new DotChart.Dot(range, own && range.value() >= WRONG_SIGN, handle);
    }

    private static DotChart.Panel panel(boolean own, List<List<DotChart.Dot>> dots) {
        return new DotChart.Panel(own ? "Own price" : "Spending", own ? -1 : 1, dots);
    }

    /** The elasticities within one stage, from one or more sets of estimates. Those of the last can be clicked. */
    public static Optional<DotChart> ofStage(
            StageDeclaration stage, List<String> names, List<Map<Parameter, Estimate>> sets, String note) {
        List<DotChart.Panel> panels = Stream.of(true, false)
                .map(own -> panel(
                        own,
                        stage.goods().stream()
                                .map(good -> new Parameter(stage.name(), family(own), List.of(good)))
                                .map(name -> IntStream.range(0, sets.size())
                                        .mapToObj(k -> {
                                            Estimate estimate = sets.get(k)
                                                    .getOrDefault(
                                                            name,
                                                            new Estimate(
                                                                    Double.NaN, Double.NaN, Estimate.Status.DERIVED));
                                            return dot(
                                                    MainElasticities.Range.of(estimate),
                                                    own,
                                                    Optional.of(new Handle(name, estimate.value()))
                                                            .filter(handle -> k == sets.size() - 1));
                                        })
                                        .toList())
                                .toList()))
                .filter(panel -> panel.dots().stream()
                        .flatMap(List::stream)
                        .anyMatch(dot -> Double.isFinite(dot.range().value())))
                .toList();
        return Optional.of(
                        new DotChart("Elasticities within stage " + stage.name(), names, panels, stage.goods(), note))
                .filter(chart -> !panels.isEmpty());
    }

    /** Each stage that has restrictions or priors, beside the same stage without them. */
    static List<Element> besideFree(FitResults results) {
        List<Element> charts = new ArrayList<>();
        for (FreeEstimates stage : FreeEstimates.all(results.fit())) {
            ofStage(
                            results.tree().stage(stage.stage()),
                            List.of("Free", "Restricted"),
                            List.of(stage.free(), stage.restricted()),
                            "The free fit has none of your restrictions on this stage."
                                    + caveat(results, stage.stage()))
                    .ifPresent(charts::add);
        }
        for (PriorReview review : results.analysis().priors()) {
            Function<Function<PriorReview.Row, Estimate>, Map<Parameter, Estimate>> set = side -> review.rows().stream()
                    .filter(row -> row.named() instanceof Parameter)
                    .collect(Collectors.toMap(row -> (Parameter) row.named(), side));
            ofStage(
                            results.tree().stage(review.stage()),
                            List.of("Free", "With priors"),
                            List.of(set.apply(PriorReview.Row::free), set.apply(PriorReview.Row::posterior)),
                            "The free fit has no priors.")
                    .ifPresent(charts::add);
        }
        return charts;
    }

    private static String caveat(FitResults results, String stage) {
        return results.fit().steps(stage).stream().anyMatch(StepFit::hasDoubtfulErrors)
                ? " The intervals are too narrow under error correction."
                : "";
    }

    /** Each good's response in every year after a lasting rise in its price, or in the total. */
    static List<HorizonChart> responses(ElasticityTable table) {
        List<Integer> years = IntStream.rangeClosed(0, Collections.max(table.horizons()))
                .boxed()
                .toList();
        return table.pricedGoods().stream()
                .filter(good -> table.responses().containsKey(good) && years.size() > 1)
                .map(good -> {
                    ElasticityTable.Response response =
                            Objects.requireNonNull(table.responses().get(good));
                    Map<String, double[]> lines = new LinkedHashMap<>();
                    lines.put("To spending", response.total());
                    lines.put("To its own price", response.ownPrice());
                    return new HorizonChart(
                            good + ": response to 1%, per cent", "Years after the rise", years, lines, false);
                })
                .toList();
    }
}
