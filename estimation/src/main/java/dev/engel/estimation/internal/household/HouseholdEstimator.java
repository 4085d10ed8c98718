package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.Survey;

/** Fits a household model to a survey. */
public final class HouseholdEstimator {
    private HouseholdEstimator() {}

    /**
     * Fits a panel by maximum likelihood, and a cross-section by least squares or instrumental variables.
     *
     * @throws NoSolutionException if the model is not identified, or a panel's search does not converge
     */
    public static HouseholdFit fit(HouseholdModel model, Survey survey, int maxIterations) {
        boolean panel = model.panel().isPresent();
        int needed = 2
                + survey.characteristics().size()
                + survey.instruments().size()
                + (panel ? 2 * model.goods().size() : 1);
        if (survey.households() < needed) {
            throw new InputException(survey.source() + " has " + Words.count(survey.households(), "usable household")
                    + ", and this model needs at least " + needed + ". Use more households, or fewer "
                    + (panel ? "goods." : "characteristics."));
        }
        return panel ? new PanelEstimator(model, survey).fit(maxIterations) : CrossSection.fit(model, survey);
    }
}
