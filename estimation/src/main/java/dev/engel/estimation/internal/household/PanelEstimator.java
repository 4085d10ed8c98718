package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two-wave model with latent total spending, preference variation and measurement error, by maximum likelihood. */
final class PanelEstimator {
    private static final int MAX_PARAMETERS = 2500;

    /** Households times parameters: the scores are held in memory. */
    private static final long MAX_SCORES = 40_000_000;

    /** Searches that end closer than this in log-likelihood have found the same maximum. */
    private static final double SAME_MAXIMUM = 1e-6;

    private final HouseholdModel model;
    private final Survey survey;
    private final PanelStructure structure;
    private final PanelLikelihood likelihood;

    PanelEstimator(HouseholdModel model, Survey survey) {
        this.model = model;
        this.survey = survey;
        List<Survey.Attribute> exogenous = Stream.concat(
                        survey.characteristics().stream(), survey.instruments().stream())
                .toList();
        List<String> goods = model.goodNames();
        structure =
                new PanelStructure(goods.size(), 1 + survey.characteristics().size(), 1 + exogenous.size());
        if (structure.size() > MAX_PARAMETERS || (long) structure.size() * survey.households() > MAX_SCORES) {
            throw new InputException(model.source() + ": the panel has " + structure.size() + " parameters and "
                    + survey.households() + " households. The limits are " + MAX_PARAMETERS + " parameters, and "
                    + MAX_SCORES + " for the product of the two. Use fewer goods or characteristics.");
        }
        List<Survey.Attribute> purchases = IntStream.range(0, 2)
                .boxed()
                .flatMap(wave -> IntStream.range(0, goods.size())
                        .mapToObj(good -> new Survey.Attribute(
                                goods.get(good) + " in wave " + (wave + 1),
                                survey.waves().get(wave).spending()[good])))
                .toList();
        Collinearity.check(
                survey, Stream.concat(exogenous.stream(), purchases.stream()).toList());
        likelihood = new PanelLikelihood(
                structure,
                WeightedRegression.design(survey, exogenous),
                purchases.stream().map(Survey.Attribute::values).toArray(double[][]::new),
                survey.weights());
    }

    HouseholdFit fit(int maxIterations) {
        FisherScoring.Outcome best = search(maxIterations);
        PanelLikelihood.Point top = best.point();
        double[][] covariance = Cholesky.of(top.information()).orElseThrow().inverse();
        double[][] terms = Matrices.timesTransposed(covariance, Matrices.transpose(top.scores()));
        Function<double[], Influence> sum = loadings -> Influence.ofSum(loadings, top.parameters(), terms, covariance);
        // A wave's total shares that wave's errors, so households are ranked by the other.
        AtMeans means = new AtMeans(
                model,
                survey,
                new SpendingGroups(
                        survey,
                        List.of(
                                survey.waves().get(1).total(),
                                survey.waves().get(0).total())),
                1);
        double[] slopes = structure.slopes(top.parameters());
        List<EngelCurve> curves = IntStream.range(0, structure.goods())
                .mapToObj(good -> {
                    List<Influence> coefficients =
                            new ArrayList<>(loadings(good).stream().map(sum).toList());
                    coefficients.set(
                            1,
                            new Influence(
                                    slopes[good],
                                    coefficients.get(1).classicalVariance(),
                                    coefficients.get(1).terms()));
                    return means.curve(good, coefficients);
                })
                .toList();
        List<Figure> latent = IntStream.range(structure.latentEffect(0, 0), structure.preference(0))
                .mapToObj(index -> means.figure(sum.apply(single(index))))
                .toList();
        // A weighted likelihood ratio is not chi-square.
        List<SurveyStatistic> tests = model.weight().isPresent()
                ? List.of()
                : List.of(new SurveyStatistic(
                        SurveyStatistic.Kind.LR,
                        "saturated",
                        2 * (likelihood.saturated() - top.value()),
                        likelihood.saturatedParameters() - structure.size(),
                        Optional.empty()));
        return means.fit(
                curves,
                latent,
                Optional.of(new HouseholdFit.Maximum(top.value(), structure.size(), best.iterations())),
                tests);
    }

    /** A good's coefficients as sums of parameters, in the order of {@link CurveNames#of}. */
    private List<double[]> loadings(int good) {
        double[] intercept = structure.effectLoadings(0, good);
        List<double[]> all = new ArrayList<>(List.of(intercept, structure.slopeLoadings(good)));
        for (int column = 1; column < structure.own(); column++) {
            double[] effect = structure.effectLoadings(column, good);
            Matrices.add(
                    intercept,
                    -survey.mean(survey.characteristics().get(column - 1).values()),
                    effect);
            all.add(effect);
        }
        all.addAll(List.of(single(structure.preference(good)), single(structure.error(good))));
        return all;
    }

    private double[] single(int index) {
        return PanelStructure.unit(structure.size(), index);
    }

    /** A converged search stands unless another has gone clearly higher. */
    private FisherScoring.Outcome search(int maxIterations) {
        FisherScoring.Outcome best = new PanelStarts(structure, likelihood)
                .all().stream()
                        .flatMap(start -> likelihood.at(start).stream())
                        .map(start -> FisherScoring.climb(likelihood, start, maxIterations))
                        .reduce((one, other) -> merit(other) > merit(one) + SAME_MAXIMUM ? other : one)
                        .orElseThrow(() -> new NoSolutionException("the panel likelihood cannot be computed from "
                                + survey.source() + ". Look for extreme values in it."));
        String advice = " Check that a household's total in one wave predicts that in"
                + " the other, name income under instruments, or merge small goods.";
        return switch (best.ending()) {
            case CONVERGED -> best;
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

    private static double merit(FisherScoring.Outcome outcome) {
        return outcome.point().value() + (outcome.ending() == FisherScoring.Ending.CONVERGED ? 2 * SAME_MAXIMUM : 0);
    }

    private String name(int index) {
        List<String> characteristics =
                survey.characteristics().stream().map(Survey.Attribute::name).toList();
        for (int good = 0; good < structure.goods(); good++) {
            List<double[]> loadings = loadings(good);
            // Backwards, because the intercept also loads on the effects.
            for (int k = loadings.size() - 1; k >= 0; k--) {
                if (loadings.get(k)[index] != 0) {
                    return CurveNames.of(
                                    model, characteristics, model.goodNames().get(good))
                            .get(k);
                }
            }
        }
        return CurveNames.latent(model, characteristics).get(index - structure.latentEffect(0, 0));
    }
}
