package dev.engel.reports.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.household.HouseholdGroup;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A household demand system as tables for people. */
public final class SystemTables implements SurveyTables {
    private static final int DECIMALS = 3;

    private final FitResult fit;
    private final HouseholdSystem system;
    private final StepFit step;
    private final SurveySummary survey;
    private final List<String> goods;

    /** Takes the fit of such a system. */
    public SystemTables(FitResult fit) {
        this.fit = fit;
        system = fit.householdSystem().orElseThrow();
        step = fit.steps().get(0);
        survey = fit.survey().orElseThrow();
        goods = system.keys().goodNames();
    }

    private static Cell cell(Map<Parameter, Estimate> figures, Parameter name) {
        return HouseholdTables.cell(requireNonNull(figures.get(name)), DECIMALS);
    }

    @Override
    public String method() {
        Households keys = system.keys();
        return system.description()
                + (keys.instruments().isEmpty()
                        ? ""
                        : ", with total spending instrumented by " + Words.list(keys.instruments()))
                + ". " + SurveyTables.errors(keys) + " are in brackets"
                + (system.hasEarlierSteps() ? ", and allow for the earlier steps.\n" : ".\n")
                + (Double.isFinite(step.logLikelihood())
                        ? "The " + (system.hasLikelihood(step.step()) ? "" : "pseudo ") + "log-likelihood is "
                                + Words.fixed(step.logLikelihood(), 4)
                        : step.step().method().description())
                + ", with " + Words.count(step.freeParameters(), "free parameter") + ". The fit is regular for "
                + Words.percent(survey.system().orElseThrow().regular(), 1) + " of the households.";
    }

    @Override
    public DisplayTable elasticities() {
        DisplayTable table = new DisplayTable(
                "Elasticities at the sample means",
                "Good",
                "Share\n(%)",
                "Spending",
                "Own price\nMarshallian",
                "Own price\nHicksian",
                "No purchase\n(%)");
        survey.goods()
                .forEach(good -> table.add(
                        good.name(),
                        Cell.of(100 * good.mean(), 1),
                        cell(step.quantities(), HouseholdSystem.Response.ENGEL.of(good.name())),
                        cell(step.quantities(), HouseholdSystem.Response.MARSHALLIAN.of(good.name(), good.name())),
                        cell(step.quantities(), HouseholdSystem.Response.HICKSIAN.of(good.name(), good.name())),
                        Cell.of(100 * good.zeros(), 1)));
        return table;
    }

    /** To every price and to every characteristic. */
    public List<DisplayTable> crossElasticities() {
        List<DisplayTable> tables = new ArrayList<>(List.of(
                matrix(
                        "Marshallian: each row's volume by each column's price",
                        HouseholdSystem.Response.MARSHALLIAN,
                        goods),
                matrix("Hicksian: the same, with utility held fixed", HouseholdSystem.Response.HICKSIAN, goods)));
        if (!system.characteristics().isEmpty()) {
            tables.add(matrix(
                    "Demographic: the relative change in volume for one more unit",
                    HouseholdSystem.Response.DEMOGRAPHIC,
                    system.characteristics()));
        }
        return tables;
    }

    private DisplayTable matrix(String caption, HouseholdSystem.Response response, List<String> causes) {
        DisplayTable table = new DisplayTable(caption, "Good", causes);
        goods.forEach(good -> table.add(
                good,
                0,
                causes.stream()
                        .map(cause -> cell(step.quantities(), response.of(good, cause)))
                        .toList()));
        return table;
    }

    /** The spending and the own-price elasticities, averaged over each group of households. */
    public List<DisplayTable> averaged() {
        return List.of(
                averaged("Spending elasticities", HouseholdSystem.Response.ENGEL::of),
                averaged("Own-price elasticities", good -> HouseholdSystem.Response.MARSHALLIAN.of(good, good)));
    }

    private DisplayTable averaged(String caption, Function<String, Parameter> name) {
        DisplayTable table = new DisplayTable(caption + ", averaged over households", "Households", goods);
        survey.system()
                .orElseThrow()
                .averaged()
                .forEach(group -> table.add(
                        HouseholdGroup.name(group.by(), group.group()),
                        0,
                        goods.stream()
                                .map(good -> cell(group.elasticities(), name.apply(good)))
                                .toList()));
        return table;
    }

    @Override
    public List<DisplayTable> coefficients() {
        CoefficientTables tables = new CoefficientTables(step, fit::mark);
        return Stream.concat(tables.main().stream(), tables.tables().stream()).toList();
    }

    @Override
    public List<DisplayTable> tests() {
        return HouseholdTables.tests(survey);
    }
}
