package dev.engel.estimation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.stored.FitReader;
import dev.engel.model.DemandSystem;
import java.nio.file.Path;
import java.util.List;

/** An estimated model with the data it was fitted to. Every step in it has converged. Do not implement it. */
public interface Fit {
    /**
     * Opens a stored {@code fit.json}.
     *
     * @throws InputException if the file is damaged, or was written by a later version of Engel
     */
    static Fit load(Path file) {
        return of(FitReader.read(file));
    }

    /** The equations with their coefficients, ready to simulate. */
    DemandSystem system();

    /**
     * The columns that the model reads.
     *
     * @throws InputException if the rows of the data are not periods
     */
    Dataset data();

    /**
     * That of the stages or, without any, all the periods that some equation is fitted to.
     *
     * @throws InputException if the rows of the data are not periods
     */
    Span sample();

    /** Every coefficient in order of estimation, with the dropped goods and the derived parameters. */
    List<Coefficient> coefficients();

    /**
     * One coefficient, such as {@code coefficient("nondurables", "beta[food]")}.
     *
     * @throws InputException if there is none of that name
     */
    Coefficient coefficient(String stage, String parameter);

    /** The maximum of a step, which is named for its stage, or {@code <stage>.long_run} or {@code <stage>.short_run}. */
    double logLikelihood(String step);

    /** What needs attention in the data or the estimates. */
    List<String> warnings();

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    static Fit of(FitResult result) {
        return new EstimatedModel(result);
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    default FitResult result() {
        throw new UnsupportedOperationException("This fit was not made by Engel");
    }
}
