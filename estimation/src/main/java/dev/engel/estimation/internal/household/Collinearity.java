package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.household.Members;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Cholesky;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Finds the variable that adds nothing to those before it. */
final class Collinearity {
    /** The least share of a variable's variance that the others must leave unexplained. */
    static final double MIN_SHARE = 1e-10;

    /** Variation below this share of the level is rounding. */
    private static final double CONSTANT = 1e-12;

    private Collinearity() {}

    /** Refuses variables that are constant or collinear, by name. */
    static void check(Survey survey, List<Survey.Attribute> variables) {
        for (Survey.Attribute one : variables) {
            DoubleSummaryStatistics range = Arrays.stream(one.values()).summaryStatistics();
            if (range.getMax() - range.getMin() <= CONSTANT * Math.abs(range.getMax())) {
                throw new NoSolutionException(one.name() + " is the same in every household of " + survey.source()
                        + ", so the model is not identified. "
                        + (one.name().equals(Keyword.of(Members.Kind.ADULTS))
                                ? "Give the number in place of a column, as in adults = "
                                        + Words.number(range.getMax(), 3) + "."
                                : "Remove it from the model, or use data in which it varies."));
            }
        }
        double[][] products =
                WeightedRegression.products(WeightedRegression.design(survey, variables), survey.weights());
        Cholesky.firstDependent(products, MIN_SHARE).ifPresent(index -> {
            throw new NoSolutionException(variables.get(index - 1).name() + " is a linear combination of "
                    + Words.list(variables.subList(0, index - 1).stream()
                            .map(Survey.Attribute::name)
                            .toList()) + " in " + survey.source()
                    + ", so the model is not identified. Remove one of them.");
        });
    }

    /** Refuses a survey with fewer households than the regressors and some more. The advice is to use fewer of something. */
    static void requireHouseholds(Survey survey, int more, String fewer) {
        int needed = 2 + survey.exogenous().size() + more;
        if (survey.households() < needed) {
            throw new InputException(survey.source() + " has " + Words.count(survey.households(), "usable household")
                    + ", and this model needs at least " + needed + ". Use more households, or fewer " + fewer + ".");
        }
    }
}
