package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.Households;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.List;

/** The fit of a survey as tables for people. */
public sealed interface SurveyTables permits HouseholdTables, SystemTables {
    static SurveyTables of(FitResult fit) {
        return fit.householdSystem().isPresent() ? new SystemTables(fit) : new HouseholdTables(fit);
    }

    /** What the fit rests on. */
    static String scope(FitResult fit) {
        SurveySummary survey = fit.survey().orElseThrow();
        Households model = fit.model().households().orElseThrow();
        return Words.count(survey.households(), "household") + (model.panel().isPresent() ? " in two waves" : "")
                + " from " + survey.source()
                + model.weight().map(name -> ", weighted by " + name).orElse("") + ". Mean total spending is "
                + Words.number(survey.meanTotal(), 5) + ".";
    }

    /** As the subject of a sentence. */
    static String errors(Households model) {
        return (model.errors() == Households.Errors.CLASSICAL
                        ? "Classical"
                        : model.hasDesign() ? "Design-based" : "Robust")
                + " standard errors";
    }

    String method();

    /** The main ones, at the means. */
    DisplayTable elasticities();

    List<DisplayTable> coefficients();

    List<DisplayTable> tests();
}
