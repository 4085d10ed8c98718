package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.model.internal.household.Survey;
import java.util.List;

/** One step of a survey, in coordinates of its own, in which the regressors are centred and adding up is solved. */
interface SurveyProblem {
    Survey survey();

    /** Each of the step's parameters, as weights on the coordinates. Adding up gives the last slope a constant besides. */
    List<double[]> loadings();

    /** The optimum without the user's restrictions. */
    Newton.Result unrestricted(int maxIterations);

    /** Further points from which to search under restrictions. */
    List<double[]> starts();

    /** On the scale of minus a log-likelihood. */
    Objective objective();

    double[][] information(double[] point);

    /** What each household adds to the first-order conditions, a row for each coordinate, in the units of the information. */
    double[][] scores(double[] point);

    /** What turns the inverse information into the classical covariance. */
    double classicalFactor(double[] point, int freeParameters);

    /** The correction of the sandwich for degrees of freedom. */
    double robustFactor(int freeParameters);

    /** NaN if none is assumed. */
    double logLikelihood(double[] point);
}
