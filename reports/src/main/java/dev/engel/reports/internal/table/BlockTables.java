package dev.engel.reports.internal.table;

import dev.engel.estimation.Coefficient;
import dev.engel.estimation.internal.equation.BlockFit;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.equation.HypothesisTests;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.HypothesisGraph;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.reports.internal.EquationResults;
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

    /** Every table, as text for a terminal. */
    public static String summary(EquationResults results) {
        EquationFit fit = results.fit();
        List<Object> parts = new ArrayList<>(
                List.of(fit.tree().isPresent() ? "" : fit.model().title() + "\n" + scope(fit) + "\n"));
        if (!fit.blocks().isEmpty()) {
            parts.add(FitTables.steps(fit.steps()));
        }
        for (BlockFit block : fit.blocks()) {
            parts.add("== " + block.block().name() + ": " + heading(block) + "\n");
            parts.addAll(estimates(fit, block));
            results.hypotheses(block.block()).ifPresent(tests -> parts.add(hypotheses(tests)));
        }
        if (!results.simulations().isEmpty()) {
            parts.add(tracking(results));
        }
        return Summary.join(parts);
    }

    public static String scope(EquationFit fit) {
        return "Data: " + fit.data().source() + ", "
                + (fit.model().dated()
                        ? fit.data().span()
                        : Words.count(fit.data().span().length(), "row")) + ".";
    }

    public static String heading(BlockFit block) {
        return block.block().description()
                + block.block()
                        .terms()
                        .used()
                        .map(used -> ", under " + used.name())
                        .orElse("");
    }

    /** The coefficients, then any search and any elasticities. */
    public static List<DisplayTable> estimates(EquationFit fit, BlockFit block) {
        CoefficientTables coefficients = new CoefficientTables(block.fit(), parameter -> Optional.empty());
        List<DisplayTable> grids = new ArrayList<>(coefficients.main());
        grids.addAll(coefficients.tables());
        block.block().search().filter(search -> !block.search().isEmpty()).ifPresent(search -> {
            DisplayTable table = new DisplayTable(
                    "The search, with residuals in quantities",
                    search.parameter().toString(),
                    "Log-likelihood");
            IntStream.range(0, search.values().size())
                    .forEach(k -> table.add(
                            Words.number(search.values().get(k), 4),
                            Cell.of(block.search().get(k), 3)));
            grids.add(table);
        });
        Map<String, List<Block.Ratio>> byGood = block.block().ratios().stream()
                .collect(Collectors.groupingBy(Block.Ratio::good, LinkedHashMap::new, Collectors.toList()));
        byGood.values().stream().findFirst().ifPresent(first -> {
            DisplayTable table = new DisplayTable(
                    "Elasticities of the desired quantity, at the sample means",
                    "Good",
                    first.stream().map(ratio -> ratio.name().replace('_', ' ')).toList());
            byGood.forEach((good, ratios) -> table.add(
                    good,
                    0,
                    ratios.stream()
                            .map(ratio -> Cell.of(fit.atMeans(block, ratio), 3))
                            .toList()));
            grids.add(table);
        });
        return grids;
    }

    public static DisplayTable hypotheses(HypothesisTests tests) {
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
        for (HypothesisTests.Outcome one : tests.outcomes()) {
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
    public static DisplayTable underHypotheses(HypothesisTests tests) {
        List<HypothesisTests.Outcome> fitted =
                tests.outcomes().stream().filter(one -> one.fit().isPresent()).toList();
        DisplayTable table = new DisplayTable(
                "Standard errors in brackets",
                "Parameter",
                fitted.stream().map(HypothesisTests.Outcome::name).toList());
        for (Parameter parameter : Stream.concat(
                        tests.block().step().parameters().stream(), tests.block().derived().keySet().stream())
                .toList()) {
            List<Coefficient> row = fitted.stream()
                    .map(one -> one.fit().orElseThrow().coefficient(parameter))
                    .toList();
            int decimals = CoefficientTables.decimals(
                    row.stream().map(Coefficient::estimate).toList());
            table.add(
                    parameter.toString(),
                    0,
                    row.stream()
                            .map(one -> Cell.of(one.estimate(), decimals)
                                    .over(CoefficientTables.uncertainty(one.standardError(), one.status(), decimals)))
                            .toList());
        }
        return table;
    }

    public static DisplayTable tracking(EquationResults results) {
        DisplayTable table = new DisplayTable(
                "Relative RMSE of the simulations over "
                        + results.simulations().get(0).span() + ", in per cent",
                "Series",
                results.simulations().stream()
                        .map(paths -> Keyword.of(paths.kind()))
                        .toList());
        results.fit()
                .model()
                .endogenous()
                .forEach(variable -> table.add(
                        variable.toString(),
                        0,
                        results.simulations().stream()
                                .map(paths -> Cell.of(100 * paths.relativeRmse(variable), 2))
                                .toList()));
        return table;
    }
}
