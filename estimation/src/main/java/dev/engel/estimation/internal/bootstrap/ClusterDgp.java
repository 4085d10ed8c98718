package dev.engel.estimation.internal.bootstrap;

import dev.engel.estimation.internal.household.SurveyDesign;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The bootstrap of a survey in strata or clusters, which draws whole clusters by changing their weights. A draw may keep one cluster of
 * a stratum, so it has no standard errors to speak of, and no second level.
 */
record ClusterDgp(Map<Parameter, Double> coefficients, Frame frame, SurveyDesign design) implements BootstrapDgp {
    @Override
    public Frame draw(RandomGenerator random) {
        Frame drawn = frame.copy();
        double[] factors = design.drawFactors(random);
        double[] weights = drawn.column(Survey.WEIGHT);
        Arrays.setAll(weights, h -> weights[h] * factors[h]);
        return drawn;
    }

    @Override
    public boolean hasStandardErrors() {
        return false;
    }

    @Override
    public BootstrapDgp next(List<StepFit> steps, Frame drawn) {
        return this;
    }
}
