package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The two-wave model with latent total spending, preference variation and measurement error (Aasness, Biørn and Skjerpen 1993),
 * by normal maximum likelihood. {@link PanelStructure} has its moments.
 */
final class LatentPanel implements SurveyProblem {
    private static final int MAX_PARAMETERS = 2500;

    /** Households times parameters: the scores are held in memory. */
    private static final long MAX_SCORES = 40_000_000;

    /** Searches that end closer than this in log-likelihood have found the same maximum. */
    private static final double SAME_MAXIMUM = 1e-6;

    private final EngelCurves curves;
    private final Survey survey;
    private final PanelStructure structure;
    private final PanelLikelihood likelihood;

    LatentPanel(EngelCurves curves, Survey survey) {
        this.curves = curves;
        this.survey = survey;
        List<String> goods = curves.keys().goodNames();
        Collinearity.requireHouseholds(survey, 2 * goods.size(), "goods");
        structure = new PanelStructure(
                goods.size(),
                1 + survey.characteristics().size(),
                1 + survey.exogenous().size());
        if (structure.size() > MAX_PARAMETERS || (long) structure.size() * survey.households() > MAX_SCORES) {
            throw new InputException(
                    survey.source() + ": the panel has " + structure.size() + " parameters and " + survey.households()
                            + " households. The limits are " + MAX_PARAMETERS + " parameters, and " + MAX_SCORES
                            + " for the product of the two. Use fewer goods or characteristics.");
        }
        List<Survey.Attribute> purchases = IntStream.range(0, 2)
                .boxed()
                .flatMap(wave -> IntStream.range(0, goods.size())
                        .mapToObj(good -> new Survey.Attribute(
                                goods.get(good) + " in wave " + (wave + 1),
                                survey.waves().get(wave).spending()[good])))
                .toList();
        Collinearity.check(
                survey,
                Stream.concat(survey.exogenous().stream(), purchases.stream()).toList());
        likelihood = new PanelLikelihood(
                structure,
                WeightedRegression.design(survey, survey.exogenous()),
                purchases.stream().map(Survey.Attribute::values).toArray(double[][]::new),
                survey.weights());
    }

    /** The likelihood ratio of a fit against free means and covariances. */
    SurveyStatistic againstSaturated(StepFit fit) {
        return new SurveyStatistic(
                SurveyStatistic.Kind.LR,
                "saturated",
                2 * (likelihood.saturated() - fit.logLikelihood()),
                likelihood.saturatedParameters() - fit.freeParameters(),
                Optional.empty());
    }

    @Override
    public Survey survey() {
        return survey;
    }

    @Override
    public List<double[]> loadings() {
        List<double[]> all = new ArrayList<>();
        for (int good = 0; good < structure.goods(); good++) {
            double[] intercept = structure.effectLoadings(0, good);
            all.addAll(List.of(intercept, structure.slopeLoadings(good)));
            for (int column = 1; column < structure.own(); column++) {
                double[] effect = structure.effectLoadings(column, good);
                Matrices.add(
                        intercept,
                        -survey.mean(survey.characteristics().get(column - 1).values()),
                        effect);
                all.add(effect);
            }
            all.addAll(List.of(single(structure.preference(good)), single(structure.error(good))));
        }
        IntStream.range(structure.latentEffect(0, 0), structure.preference(0))
                .mapToObj(this::single)
                .forEach(all::add);
        return all;
    }

    private double[] single(int index) {
        return PanelStructure.unit(structure.size(), index);
    }

    @Override
    public List<double[]> starts() {
        return new PanelStarts(structure, likelihood)
                .all().stream()
                        .filter(start -> likelihood.at(start).isPresent())
                        .toList();
    }

    /** A converged search stands unless another has gone clearly higher. */
    @Override
    public Newton.Result unrestricted(int maxIterations) {
        List<double[]> starts = starts();
        if (starts.isEmpty()) {
            throw new NoSolutionException("the panel likelihood cannot be computed from " + survey.source()
                    + ". Look for extreme values in it.");
        }
        MultiStart<FisherScoring.Outcome> searches =
                MultiStart.of(starts, start -> FisherScoring.climb(likelihood, at(start), maxIterations), SAME_MAXIMUM);
        FisherScoring.Outcome best = searches.isSurpassed() ? searches.lowest() : searches.best();
        String advice = " Check that a household's total in one wave predicts that in the other, name income under"
                + " instruments, or merge small goods.";
        return switch (best.ending()) {
            case CONVERGED -> best.result();
            case SINGULAR ->
                throw new NoSolutionException("the panel does not identify " + name(best.culprit()) + "." + advice);
            case STALLED ->
                throw new NoSolutionException("the panel likelihood stopped rising before " + name(best.culprit())
                        + " had settled." + advice);
            case OUT_OF_ITERATIONS ->
                throw new NoSolutionException(
                        "the panel did not converge in " + Words.count(best.iterations(), "iteration") + ": "
                                + name(best.culprit()) + " is still moving. Raise --max-iterations." + advice);
        };
    }

    /** The parameter that a coordinate stands for. An intercept loads on the effects too, so it comes last. */
    private Parameter name(int coordinate) {
        List<Parameter> parameters = curves.equations().steps().get(0).parameters();
        List<double[]> loadings = loadings();
        return IntStream.range(0, parameters.size())
                .filter(k -> loadings.get(k)[coordinate] != 0)
                .mapToObj(parameters::get)
                .min(Comparator.comparing(parameter -> parameter.family().equals("a")))
                .orElseThrow();
    }

    private PanelLikelihood.Point at(double[] point) {
        return likelihood.at(point).orElseThrow();
    }

    @Override
    public Objective objective() {
        return new Objective() {
            @Override
            public double value(double[] point) {
                return -logLikelihood(point);
            }

            @Override
            public Expansion expand(double[] point) {
                PanelLikelihood.Point here = at(point);
                double[][] information = here.information();
                return new Expansion(
                        -here.value(),
                        Arrays.stream(here.gradient()).map(rise -> -rise).toArray(),
                        information,
                        information);
            }
        };
    }

    @Override
    public double[][] information(double[] point) {
        return at(point).information();
    }

    @Override
    public double[][] scores(double[] point) {
        return at(point).scores();
    }

    @Override
    public double classicalFactor(double[] point, int freeParameters) {
        return 1;
    }

    @Override
    public double robustFactor(int freeParameters) {
        return 1;
    }

    @Override
    public double logLikelihood(double[] point) {
        return likelihood.at(point).map(PanelLikelihood.Point::value).orElse(Double.NaN);
    }
}
