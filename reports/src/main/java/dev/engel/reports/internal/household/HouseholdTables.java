package dev.engel.reports.internal.household;

import dev.engel.estimation.internal.household.CurveNames;
import dev.engel.estimation.internal.household.EngelCurve;
import dev.engel.estimation.internal.household.Figure;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.household.Quantity;
import dev.engel.estimation.internal.household.SurveyStatistic;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.Members;
import dev.engel.reports.internal.table.Cell;
import dev.engel.reports.internal.table.DisplayTable;
import dev.engel.reports.internal.table.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A household fit as tables for people. */
public final class HouseholdTables {
    private static final int COLUMNS_IN_A_TABLE = 7;
    private static final int MAX_DECIMALS = 12;

    private final HouseholdFit fit;
    private final HouseholdModel model;

    public HouseholdTables(HouseholdFit fit) {
        this.fit = fit;
        this.model = fit.model();
    }

    /** Everything, for a terminal. */
    public String summary() {
        return Summary.join(Stream.of(List.of(heading()), coefficients(), List.of(elasticities()), tests())
                .flatMap(List::stream)
                .toList());
    }

    /** The elasticities alone, for a terminal. */
    public String brief() {
        return Summary.join(List.of(heading(), elasticities()));
    }

    private String heading() {
        return model.title() + "\n" + scope() + "\n" + method() + "\n";
    }

    public String scope() {
        return Words.count(fit.coverage().households(), "household")
                + (model.panel().isPresent() ? " in two waves" : "") + " from "
                + fit.coverage().source()
                + model.weight().map(name -> ", weighted by " + name).orElse("") + ". Mean total spending is "
                + Words.number(fit.coverage().meanTotal(), 5) + ".";
    }

    public String method() {
        return model.method().description()
                + (model.instruments().isEmpty()
                        ? ""
                        : ", with total spending instrumented by " + Words.list(model.instruments()))
                + ". "
                + (model.errors() == HouseholdModel.Errors.ROBUST ? "Robust" : "Classical")
                + " standard errors are in brackets."
                + fit.maximum()
                        .map(top -> "\nThe log-likelihood is " + Words.fixed(top.logLikelihood(), 3) + ", with "
                                + top.freeParameters() + " free parameters, after "
                                + Words.count(top.iterations(), "iteration") + ".")
                        .orElse("");
    }

    public DisplayTable elasticities() {
        List<Quantity> quantities = Quantity.of(model);
        DisplayTable table = new DisplayTable(
                "At the sample means",
                "Good",
                Stream.concat(quantities.stream().map(HouseholdTables::label), Stream.of("No purchase\n(%)"))
                        .toList());
        for (EngelCurve curve : fit.curves()) {
            table.add(
                    curve.good(),
                    0,
                    Stream.concat(
                                    quantities.stream().map(quantity -> cell(quantity, curve.get(quantity))),
                                    Stream.of(Cell.of(100 * curve.zeros(), 1)))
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

    private static Cell cell(Quantity quantity, Figure figure) {
        if (Double.isNaN(figure.value())) {
            return Cell.of("var < 0").flaggedIf(true);
        }
        return quantity == Quantity.BUDGET_SHARE
                ? cell(new Figure(100 * figure.value(), 100 * figure.standardError()), 2)
                : cell(figure, 3);
    }

    private static Cell cell(Figure figure, int decimals) {
        return Cell.of(figure.value(), decimals).over("(" + Words.fixed(figure.standardError(), decimals) + ")");
    }

    /** Enough for two digits of the smallest standard error, whatever the currency. */
    private static int decimals(Stream<Figure> figures) {
        double least = figures.mapToDouble(Figure::standardError)
                .filter(error -> error > 0)
                .min()
                .orElse(1);
        return (int) Math.max(0, Math.min(MAX_DECIMALS, 1 - Math.floor(Math.log10(least))));
    }

    /** Those of the curves, in as many tables as their width takes, and then any of true total spending. */
    public List<DisplayTable> coefficients() {
        List<String> headings = new ArrayList<>(List.of("Intercept\na", "Total\nb"));
        fit.coverage().characteristics().forEach(name -> headings.add(name + "\nc"));
        int firstVariance = headings.size();
        model.panel().ifPresent(panel -> headings.addAll(List.of("Preference\nvar_alpha", "Error\nvar_v")));
        int[] decimals = IntStream.range(0, headings.size())
                .map(k -> decimals(
                        fit.curves().stream().map(curve -> curve.coefficients().get(k))))
                .toArray();
        List<DisplayTable> grids = new ArrayList<>();
        for (int first = 0; first < headings.size(); first += COLUMNS_IN_A_TABLE) {
            int end = Math.min(headings.size(), first + COLUMNS_IN_A_TABLE);
            DisplayTable table = new DisplayTable(
                    first == 0 ? "Engel curves" : "Engel curves, continued", "Good", headings.subList(first, end));
            for (EngelCurve curve : fit.curves()) {
                table.add(
                        curve.good(),
                        0,
                        IntStream.range(first, end)
                                .mapToObj(k -> cell(curve.coefficients().get(k), decimals[k])
                                        .flaggedIf(k >= firstVariance
                                                && curve.coefficients().get(k).value() < 0))
                                .toList());
            }
            grids.add(table);
        }
        model.panel().ifPresent(panel -> grids.add(latent()));
        return grids;
    }

    private DisplayTable latent() {
        DisplayTable table = new DisplayTable("True total spending", "Parameter", "Estimate", "Std. error");
        List<String> names = CurveNames.latent(model, fit.coverage().characteristics());
        for (int k = 0; k < names.size(); k++) {
            Figure one = fit.latent().get(k);
            int decimals = decimals(Stream.of(one));
            table.add(
                    names.get(k),
                    Cell.of(one.value(), decimals).flaggedIf(CurveNames.isVariance(names.get(k)) && one.value() < 0),
                    Cell.of(one.standardError(), decimals));
        }
        table.note("The variances and the covariance are of what the regressors leave unexplained in waves 1 and 2.");
        return table;
    }

    /** Those of the whole model, if it has any, and those of each good. */
    public List<DisplayTable> tests() {
        DisplayTable whole = new DisplayTable("Tests of the model", "Test", "Statistic", "df", "p");
        fit.tests().stream()
                .filter(test -> !test.kind().isOfGood())
                .forEach(test -> whole.add(
                        label(test.kind()),
                        Cell.of(test.statistic(), 1),
                        Cell.of(test.df()
                                + test.denominatorDf().map(df -> ", " + df).orElse("")),
                        Cell.probability(test.pValue())));
        List<SurveyStatistic.Kind> kinds = fit.tests().stream()
                .map(SurveyStatistic::kind)
                .filter(SurveyStatistic.Kind::isOfGood)
                .distinct()
                .toList();
        DisplayTable byGood = new DisplayTable(
                "Tests for each good (p-values)",
                "Good",
                kinds.stream().map(HouseholdTables::label).toList());
        for (EngelCurve curve : fit.curves()) {
            byGood.add(
                    curve.good(),
                    0,
                    kinds.stream()
                            .map(kind -> fit.test(kind, curve.good())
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
