package dev.engel.reports.internal.files;

import dev.engel.datasets.Period;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.equation.HypothesisTests;
import dev.engel.estimation.internal.hypothesis.Statistic;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.EquationResults;
import dev.engel.simulation.Simulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a model's own equations. Their columns are a public promise: add at the end, and never rename. */
final class EquationSheets {
    private EquationSheets() {}

    /** Where the budget tree has a table of the same name, these rows follow its own. */
    static List<DataTable> of(EquationResults results) {
        EquationFit fit = results.fit();
        Map<String, DataTable> sheets = new LinkedHashMap<>();
        results.tree().map(ResultSheets::of).orElse(List.of()).forEach(sheet -> sheets.put(sheet.name(), sheet));
        DataTable tests = StandardTable.TESTS.empty();
        results.checks()
                .forEach(one -> one.statistics().stream()
                        .filter(statistic -> !Double.isNaN(statistic.value()))
                        .forEach(statistic ->
                                AnalysisSheets.add(tests, one.step().name(), one.good(), statistic, "")));
        Stream.of(
                        ResultSheets.coefficients(fit.steps(), parameter -> Optional.empty()),
                        ResultSheets.steps(fit.steps()),
                        tests,
                        validation(results),
                        hypotheses(results),
                        coefficients(results),
                        search(fit),
                        elasticities(fit))
                .filter(sheet -> sheet.rows().size() > 1)
                .forEach(sheet -> sheets.merge(sheet.name(), sheet, DataTable::followedBy));
        return List.copyOf(sheets.values());
    }

    private static DataTable validation(EquationResults results) {
        DataTable sheet = StandardTable.VALIDATION.empty();
        results.simulations().stream().findFirst().ifPresent(any -> {
            for (Variable variable : results.fit().model().endogenous()) {
                for (Period period : any.span().periods()) {
                    int row = any.observed().span().indexOf(period);
                    sheet.row()
                            .text(period.toString(), variable.toString())
                            .number(any.observed().column(variable)[row]);
                    Stream.of(Simulation.Kind.values())
                            .forEach(kind -> sheet.number(results.simulation(kind)
                                    .map(paths -> paths.simulated().column(variable)[row])
                                    .orElse(Double.NaN)));
                }
            }
        });
        return sheet;
    }

    private static DataTable hypotheses(EquationResults results) {
        DataTable sheet = new DataTable(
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
        for (HypothesisTests tests : results.hypotheses()) {
            for (HypothesisTests.Outcome one : tests.outcomes()) {
                (one.tests().isEmpty() ? Map.of("", Statistic.plain("", Double.NaN)) : one.tests())
                        .forEach((parent, test) -> sheet.row()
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
        return sheet;
    }

    private static DataTable coefficients(EquationResults results) {
        DataTable sheet =
                new DataTable("hypothesis_coefficients", "step", "hypothesis", "parameter", "estimate", "std_error");
        results.hypotheses()
                .forEach(tests -> tests.outcomes()
                        .forEach(one -> one.fit()
                                .map(StepFit::coefficients)
                                .orElse(List.of())
                                .forEach(coefficient -> sheet.row()
                                        .text(tests.block().name(), one.name(), coefficient.parameter())
                                        .number(coefficient.estimate(), coefficient.standardError()))));
        return sheet;
    }

    private static DataTable search(EquationFit fit) {
        DataTable sheet = new DataTable("search", "step", "parameter", "value", "log_likelihood");
        fit.blocks()
                .forEach(block -> block.block()
                        .search()
                        .ifPresent(search -> IntStream.range(0, block.search().size())
                                .forEach(k -> sheet.row()
                                        .text(
                                                block.block().name(),
                                                search.parameter().toString())
                                        .number(
                                                search.values().get(k),
                                                block.search().get(k)))));
        return sheet;
    }

    private static DataTable elasticities(EquationFit fit) {
        DataTable sheet = new DataTable("mean_elasticities", "step", "good", "kind", "value");
        fit.blocks()
                .forEach(block -> block.block()
                        .ratios()
                        .forEach(ratio -> sheet.row()
                                .text(block.block().name(), ratio.good(), ratio.name())
                                .number(fit.atMeans(block, ratio))));
        return sheet;
    }
}
