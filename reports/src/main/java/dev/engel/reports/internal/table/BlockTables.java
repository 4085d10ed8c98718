package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.hypothesis.HypothesisSequence;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.HypothesisGraph;
import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a model's own equations. */
public final class BlockTables {
    private BlockTables() {}

    public static String heading(Block block) {
        return block.description()
                + block.terms().used().map(used -> ", under " + used.name()).orElse("");
    }

    /** The coefficients, then any search and any elasticities. */
    public static List<DisplayTable> estimates(FitResult fit, Block block) {
        StepFit step = fit.step(block.name());
        CoefficientTables coefficients = new CoefficientTables(step, parameter -> Optional.empty());
        List<DisplayTable> tables = new ArrayList<>(coefficients.main());
        tables.addAll(coefficients.tables());
        block.search().filter(search -> !step.search().isEmpty()).ifPresent(search -> {
            DisplayTable table = new DisplayTable(
                    "The search, with residuals in quantities",
                    search.parameter().toString(),
                    "Log-likelihood");
            IntStream.range(0, search.values().size())
                    .forEach(k -> table.add(
                            Words.number(search.values().get(k), 4),
                            Cell.of(step.search().get(k), 3)));
            tables.add(table);
        });
        Map<String, List<Market.Ratio>> byGood = block.market().stream()
                .flatMap(market -> market.ratios().stream())
                .collect(Collectors.groupingBy(Market.Ratio::good, LinkedHashMap::new, Collectors.toList()));
        byGood.values().stream().findFirst().ifPresent(first -> {
            DisplayTable table = new DisplayTable(
                    "Elasticities of the desired quantity, at the sample means",
                    "Good",
                    first.stream().map(ratio -> ratio.name().replace('_', ' ')).toList());
            byGood.forEach((good, ratios) -> table.add(
                    good,
                    0,
                    ratios.stream()
                            .map(ratio -> Cell.of(fit.atMeans(step, ratio), 3))
                            .toList()));
            tables.add(table);
        });
        return tables;
    }

    public static DisplayTable hypotheses(HypothesisSequence tests) {
        DisplayTable table = new DisplayTable(
                "Hypotheses, from general to specific",
                "Hypothesis",
                "Free\nparameters",
                "Log-\nlikelihood",
                "Verdict",
                "Against",
                "LR",
                "df",
                "p");
        for (HypothesisSequence.Outcome one : tests.outcomes()) {
            List<List<Cell>> against = new ArrayList<>();
            one.tests()
                    .forEach((parent, test) -> against.add(List.of(
                            Cell.words(parent),
                            Cell.of(test.value(), 3),
                            Cell.of(test.df(), 0),
                            Cell.probability(test.pValue()).flaggedIf(tests.rejects(test)))));
            List<Cell> none = Collections.nCopies(4, Cell.EMPTY);
            table.add(
                    one.name(),
                    0,
                    Stream.concat(
                                    Stream.of(
                                            one.fit()
                                                    .map(fit -> Cell.of(fit.freeParameters()))
                                                    .orElse(Cell.EMPTY),
                                            Cell.of(
                                                    one.fit()
                                                            .map(StepFit::logLikelihood)
                                                            .orElse(Double.NaN),
                                                    3),
                                            Cell.words(Keyword.of(one.verdict()).replace('-', ' '))),
                                    (against.isEmpty() ? none : against.get(0)).stream())
                            .toList());
            against.stream()
                    .skip(1)
                    .forEach(more -> table.add(
                            "",
                            0,
                            Stream.concat(none.stream().skip(1), more.stream()).toList()));
        }
        HypothesisGraph graph = tests.block().terms().hypotheses();
        table.note("Each of the " + graph.tests() + " tests has the level " + Words.number(graph.levelOfEachTest(), 3)
                + ", so the overall level is at most " + Words.number(graph.level(), 3) + ".");
        if (!tests.mostSpecific().isEmpty()) {
            table.note("The most specific that are kept: " + Words.list(tests.mostSpecific()) + ".");
        }
        return table;
    }

    /** The coefficients under every hypothesis, side by side. */
    public static DisplayTable underHypotheses(HypothesisSequence tests) {
        List<HypothesisSequence.Outcome> fitted =
                tests.outcomes().stream().filter(one -> one.fit().isPresent()).toList();
        DisplayTable table = new DisplayTable(
                "Standard errors in brackets",
                "Parameter",
                fitted.stream().map(HypothesisSequence.Outcome::name).toList());
        for (Parameter parameter : Stream.concat(
                        tests.block().step().parameters().stream(),
                        tests.block().equations().derived().keySet().stream())
                .toList()) {
            List<Estimate> row = fitted.stream()
                    .map(one -> one.fit().orElseThrow().estimate(parameter))
                    .toList();
            int decimals =
                    CoefficientTables.decimals(row.stream().map(Estimate::value).toList());
            table.add(
                    parameter.toString(),
                    0,
                    row.stream()
                            .map(one -> Cell.of(one.value(), decimals)
                                    .over(CoefficientTables.uncertainty(one.standardError(), one.status(), decimals)))
                            .toList());
        }
        return table;
    }
}
