package dev.engel.estimation.internal.bootstrap;

import dev.engel.estimation.internal.household.SurveyDesign;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.random.RandomGenerator;

/** The data-generating process that a bootstrap treats as true. Safe to share. */
interface BootstrapDgp {
    /** Takes a procedure, its fit to a frame, and that frame, measured. */
    static BootstrapDgp of(StagedProcedure procedure, List<StepFit> steps, Frame history, Draws draws) {
        return history.isDated() ? ResidualDgp.of(procedure, steps, history, draws) : ofUnits(steps, history);
    }

    static BootstrapDgp ofUnits(List<StepFit> steps, Frame frame) {
        PairsDgp pairs = PairsDgp.of(steps, frame);
        SurveyDesign design = SurveyDesign.of(frame);
        return design.isComplex() ? new ClusterDgp(pairs.coefficients(), frame, design) : pairs;
    }

    /** Whether the fit to a draw has standard errors to go by, and gives a second level. */
    default boolean hasStandardErrors() {
        return true;
    }

    /** The true values. */
    Map<Parameter, Double> coefficients();

    Frame draw(RandomGenerator random);

    /** The process that a bootstrap would build from a fit to one of this one's draws, in its measured frame. */
    BootstrapDgp next(List<StepFit> steps, Frame drawn);
}
