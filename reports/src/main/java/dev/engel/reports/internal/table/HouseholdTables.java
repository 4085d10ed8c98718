package dev.engel.reports.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.household.SurveyStatistic;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Members;
import dev.engel.model.internal.household.Quantity;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A household fit as tables for people. */
public final class HouseholdTables implements SurveyTables {
    private static final int COLUMNS_IN_A_TABLE = 7;
    private static final int MAX_DECIMALS = 12;

    private final FitResult fit;
    private final EngelCurves curves;
    private final Households model;
    private final SurveySummary survey;
    private final Map<Parameter, Estimate> figures;

    /** Takes the fit of a survey. */
    public HouseholdTables(FitResult fit) {
        this.fit = fit;
        curves = fit.engelCurves().orElseThrow();
        model = curves.keys();
        survey = fit.survey().orElseThrow();
        figures = StepFit.figures(fit.steps());
    }

    private Estimate get(Parameter parameter) {
        return requireNonNull(figures.get(parameter));
    }

    private Estimate coefficient(SurveySummary.Good good, int position) {
        return get(curves.coefficients(good.name()).get(position));
    }

    @Override
    public String method() {
        return model.method().description()
                + (model.instruments().isEmpty()
                        ? ""
                        : ", with total spending instrumented by " + Words.list(model.instruments()))
                + ". "
                + SurveyTables.errors(model) + " are in brackets."
                + model.panel()
                        .map(panel -> fit.steps().get(0))
                        .map(top -> "\nThe log-likelihood is " + Words.fixed(top.logLikelihood(), 3) + ", with "
                                + top.freeParameters() + " free parameters, after "
                                + Words.count(top.iterations(), "iteration") + ".")
                        .orElse("");
    }

    @Override
    public DisplayTable elasticities() {
        List<Quantity> quantities = Quantity.of(model);
        DisplayTable table = new DisplayTable(
                "At the sample means",
                "Good",
                Stream.concat(quantities.stream().map(HouseholdTables::label), Stream.of("No purchase\n(%)"))
                        .toList());
        for (SurveySummary.Good good : survey.goods()) {
            table.add(
                    good.name(),
                    0,
                    Stream.concat(
                                    quantities.stream().map(quantity -> cell(quantity, get(quantity.of(good.name())))),
                                    Stream.of(Cell.of(100 * good.zeros(), 1)))
                            .toList());
        }
        if (!model.members().regressors().isEmpty()) {
            table.note("P: per cent more of the good for each per cent more persons, at the same total spending.");
        }
        if (model.members().adults().orElse(null) instanceof Members.Adults.Fixed fixed) {
            table.note("The number of adults is taken as " + Words.number(fixed.number(), 4)
                    + " in every household, so there is no adult elasticity.");
        }
        model.panel()
                .ifPresent(panel -> table.note("RV: the standard deviation of the preference term or"
                        + " the measurement error, over mean spending on the good."));
        return table;
    }

    private static String label(Quantity quantity) {
        return switch (quantity) {
            case BUDGET_SHARE -> "Share\nw (%)";
            case SPENDING_ELASTICITY -> "Spending\nE";
            case CHILD_ELASTICITY -> "Child\nP1";
            case ADULT_ELASTICITY -> "Adult\nP2";
            case PREFERENCE_VARIATION -> "Preference\nRV alpha";
            case ERROR_VARIATION -> "Error\nRV v";
        };
    }

    private static Cell cell(Quantity quantity, Estimate figure) {
        if (Double.isNaN(figure.value())) {
            return Cell.of("var < 0").flaggedIf(true);
        }
        return quantity == Quantity.BUDGET_SHARE
                ? cell(new Estimate(100 * figure.value(), 100 * figure.standardError(), figure.status()), 2)
                : cell(figure, 3);
    }

    static Cell cell(Estimate figure, int decimals) {
        return Cell.of(figure.value(), decimals)
                .over(CoefficientTables.uncertainty(figure.standardError(), figure.status(), decimals));
    }

    /** Enough for two digits of the smallest standard error, whatever the currency. */
    private static int decimals(Stream<Estimate> figures) {
        double least = figures.mapToDouble(Estimate::standardError)
                .filter(error -> error > 0)
                .min()
                .orElse(1);
        return (int) Math.max(0, Math.min(MAX_DECIMALS, 1 - Math.floor(Math.log10(least))));
    }

    /** Those of the curves, in as many tables as their width takes, and then any of true total spending. */
    @Override
    public List<DisplayTable> coefficients() {
        List<String> headings = new ArrayList<>(List.of("Intercept\na", "Total\nb"));
        curves.characteristics().forEach(name -> headings.add(name + "\nc"));
        int firstVariance = headings.size();
        model.panel().ifPresent(panel -> headings.addAll(List.of("Preference\nvar_alpha", "Error\nvar_v")));
        int[] decimals = IntStream.range(0, headings.size())
                .map(k -> decimals(survey.goods().stream().map(good -> coefficient(good, k))))
                .toArray();
        List<DisplayTable> tables = new ArrayList<>();
        for (int first = 0; first < headings.size(); first += COLUMNS_IN_A_TABLE) {
            int end = Math.min(headings.size(), first + COLUMNS_IN_A_TABLE);
            DisplayTable table = new DisplayTable(
                    first == 0 ? "Engel curves" : "Engel curves, continued", "Good", headings.subList(first, end));
            for (SurveySummary.Good good : survey.goods()) {
                table.add(
                        good.name(),
                        0,
                        IntStream.range(first, end)
                                .mapToObj(k -> cell(coefficient(good, k), decimals[k])
                                        .showing(
                                                curves.coefficients(good.name()).get(k),
                                                coefficient(good, k).value())
                                        .flaggedIf(k >= firstVariance
                                                && coefficient(good, k).value() < 0))
                                .toList());
            }
            tables.add(table);
        }
        model.panel().ifPresent(panel -> tables.add(latent()));
        return tables;
    }

    private DisplayTable latent() {
        DisplayTable table = new DisplayTable("True total spending", "Parameter", "Estimate", "Std. error");
        for (Parameter parameter : curves.latent()) {
            Estimate one = get(parameter);
            int decimals = decimals(Stream.of(one));
            table.add(
                    parameter.toString(),
                    Cell.of(one.value(), decimals).flaggedIf(EngelCurves.isVariance(parameter) && one.value() < 0),
                    Cell.of(one.standardError(), decimals));
        }
        table.note("The variances and the covariance are of what the regressors leave unexplained in waves 1 and 2.");
        return table;
    }

    /** Those of the whole model, if it has any, and those of each good. */
    @Override
    public List<DisplayTable> tests() {
        return tests(survey);
    }

    static List<DisplayTable> tests(SurveySummary survey) {
        DisplayTable whole = new DisplayTable("Tests of the model", "Test", "Statistic", "df", "p");
        survey.tests().stream()
                .filter(test -> !test.kind().isOfGood())
                .forEach(test -> whole.add(
                        label(test.kind()),
                        Cell.of(test.statistic(), 1),
                        Cell.of(test.df()
                                + test.denominatorDf().map(df -> ", " + df).orElse("")),
                        Cell.probability(test.pValue())));
        List<SurveyStatistic.Kind> kinds = survey.tests().stream()
                .map(SurveyStatistic::kind)
                .filter(SurveyStatistic.Kind::isOfGood)
                .distinct()
                .toList();
        DisplayTable byGood = new DisplayTable(
                "Tests for each good (p-values)",
                "Good",
                kinds.stream().map(HouseholdTables::label).toList());
        for (SurveySummary.Good good : kinds.isEmpty() ? List.<SurveySummary.Good>of() : survey.goods()) {
            byGood.add(
                    good.name(),
                    0,
                    kinds.stream()
                            .map(kind -> survey.test(kind, good.name())
                                    .map(test -> Cell.probability(test.pValue())
                                            .flaggedIf(kind.isOfOveridentification() && test.rejects()))
                                    .orElse(Cell.EMPTY))
                            .toList());
        }
        return Stream.of(whole, byGood).filter(table -> !table.rows().isEmpty()).toList();
    }

    private static String label(SurveyStatistic.Kind kind) {
        return switch (kind) {
            case FIRST_STAGE_F -> "First-stage F";
            case FIRST_STAGE_ROBUST_F -> "First-stage F, robust";
            case LR -> "Likelihood ratio against free moments";
            case WU_HAUSMAN -> "Total is exogenous\nWu-Hausman";
            case SARGAN -> "Instruments agree\nSargan";
            case HANSEN_J -> "Instruments agree\nHansen J";
            case UNIT_ELASTICITY -> "E = 1\nWald";
        };
    }
}
