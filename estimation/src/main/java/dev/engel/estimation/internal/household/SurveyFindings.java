package dev.engel.estimation.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.step.Method;
import dev.engel.numerics.internal.Probability;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a reader should know before using a household fit. */
final class SurveyFindings {
    /** The usual rule of thumb for the first-stage F. */
    private static final double WEAK = 10;

    private static final int FEW_PURCHASES = 30;

    private SurveyFindings() {}

    static List<Finding> of(EngelCurves curves, SurveySummary fit, Map<Parameter, Estimate> estimates) {
        List<Finding> findings = new ArrayList<>();
        Households model = curves.keys();
        boolean robust = model.errors() == Households.Errors.ROBUST;
        if (model.weight().isPresent() && !robust) {
            findings.add(Finding.warning(
                    "Classical standard errors do not hold under survey weights. Write errors = \"robust\"."));
        }
        if (model.method() == Method.OLS) {
            findings.add(Finding.note("Errors in recorded purchases are also in the total, and bias least squares:"
                    + " upwards for goods that are seldom bought. To avoid that, name income under instruments."));
        }
        fit.test(
                        robust ? SurveyStatistic.Kind.FIRST_STAGE_ROBUST_F : SurveyStatistic.Kind.FIRST_STAGE_F,
                        InstrumentTests.TOTAL)
                .filter(test -> test.statistic() < WEAK)
                .ifPresent(test -> findings.add(Finding.warning("The instruments are weak: the first-stage F of "
                        + Words.list(model.instruments()) + " is "
                        + Words.fixed(test.statistic(), 1)
                        + ", below 10. The estimates and their errors are unreliable."
                        + " Try a closer measure of income.")));
        // Among many goods, some test would reject at 5% by chance.
        double level = Probability.LEVEL / fit.goods().size();
        List<String> doubtful = fit.tests().stream()
                .filter(test -> test.kind().isOfOveridentification() && test.pValue() <= level)
                .map(SurveyStatistic::subject)
                .toList();
        if (!doubtful.isEmpty()) {
            findings.add(Finding.warning("The instruments disagree, at 5% over all goods, for " + Words.list(doubtful)
                    + ". One may affect that spending directly, or the curve may not be straight."));
        }
        int rows = fit.households() * (model.panel().isPresent() ? 2 : 1);
        List<String> rare = fit.goods().stream()
                .filter(good -> Math.round((1 - good.zeros()) * rows) < FEW_PURCHASES)
                .map(SurveySummary.Good::name)
                .toList();
        if (!rare.isEmpty()) {
            findings.add(Finding.warning("There are fewer than " + FEW_PURCHASES + " purchases of " + Words.list(rare)
                    + ", too few to trust the standard errors."));
        }
        if (model.panel().isPresent()) {
            findings.addAll(ofPanel(curves, fit, estimates));
        }
        return findings;
    }

    private static List<Finding> ofPanel(EngelCurves curves, SurveySummary fit, Map<Parameter, Estimate> estimates) {
        List<Finding> findings = new ArrayList<>();
        for (SurveySummary.Good good : fit.goods()) {
            List<Parameter> names = curves.coefficients(good.name());
            for (int k = names.size() - 2; k < names.size(); k++) {
                Estimate variance = requireNonNull(estimates.get(names.get(k)));
                if (variance.value() < 0) {
                    findings.add(Finding.warning("The variance " + names.get(k) + " is negative: "
                            + Words.number(variance.value(), 4) + ", with standard error "
                            + Words.number(variance.standardError(), 4)
                            + ". It is reported as estimated, and has no relative variation. "
                            + (variance.tValue() < -Probability.NORMAL_95
                                    ? "Chance hardly explains it, so the model may not suit this good. Try merging it with a related one."
                                    : "The true variance may well be small and positive.")));
                }
            }
        }
        double[] latent = curves.latent().stream()
                .skip(curves.latent().size() - 3L)
                .mapToDouble(one -> requireNonNull(estimates.get(one)).value())
                .toArray();
        if (latent[0] < 0 || latent[2] < 0 || latent[1] * latent[1] > latent[0] * latent[2]) {
            findings.add(Finding.warning("var_xi and cov_xi give true total spending a negative"
                    + " variance, in a wave or in its change between them."
                    + " They are reported as estimated. True totals may"
                    + " hardly change, or the errors may not be uncorrelated."));
        }
        fit.tests().stream()
                .filter(test -> test.kind() == SurveyStatistic.Kind.LR && test.rejects())
                .forEach(test -> findings.add(
                        Finding.note("The likelihood ratio against free means and covariances rejects the model ("
                                + Words.fixed(test.statistic(), 1) + " on " + test.df()
                                + " degrees of freedom). That test assumes normal data, and rejects"
                                + " too often with skewed purchases or few households a good.")));
        return findings;
    }
}
