package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.RowGradient;
import dev.engel.estimation.internal.likelihood.RowLikelihood;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.household.HouseholdDemand;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The step of a household system, with any first stage and probits before it.
 *
 * <p>All of them together solve {@code Σ s = 0}, for each household's scores s. The derivative of that sum is the blocks H of each one's
 * own information, plus C for how later scores move with earlier estimates. The covariance is {@code G Ω G'} with
 * {@code G = (H + C)^-1} (Newey and McFadden 1994, section 6). Ω is the design's covariance of the scores or, for classical errors, H
 * (Murphy and Topel 1985).
 */
public final class SystemCriterion implements Criterion {
    private static final int SHOWN = 3;

    private final HouseholdSystem system;
    private final SystemSearch search;
    private final HouseholdDemand demand;

    public SystemCriterion(HouseholdSystem system, int maxIterations) {
        this.system = system;
        search = new SystemSearch(system, maxIterations);
        demand = new HouseholdDemand(system, system.formulas().expected());
    }

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> starts) {
        Frame frame = sample.frame();
        Survey survey = Survey.of(system, frame);
        int needed = 2 * system.goods().size()
                + (feasible.space().free().size()
                                + system.furtherParameters(system.step()).size())
                        / (system.goods().size() - 1);
        if (survey.households() < needed) {
            throw new InputException(survey.source() + " has " + Words.count(survey.households(), "usable household")
                    + ", and this system needs at least " + needed + ". Merge goods, or use fewer characteristics.");
        }
        Collinearity.check(survey, survey.exogenous());
        Arrays.setAll(frame.column(SystemSearch.ROOT_WEIGHT), h -> Math.sqrt(survey.weights()[h]));
        EarlierSteps earlier = new EarlierSteps(system, frame, sample.rows(), survey.weights());
        Sample later = sample.knowing(earlier.values());
        SystemSearch.Found found;
        try {
            found = search.run(feasible, later, starts);
        } catch (NoSolutionException failure) {
            throw new NoSolutionException(
                    failure.getMessage() + " Prices must differ between households, each in its own way."
                            + system.form().advice().map(advice -> " " + advice).orElse(""));
        }
        Optimum optimum =
                found.optimum().beside(List.of()).completedBy((fit, inference) -> complete(fit, found, earlier, later));
        return found.optimum().others().isEmpty()
                ? optimum
                : optimum.warning(otherMaximum(found.optimum(), feasible, later));
    }

    private String otherMaximum(Optimum optimum, FeasibleSet feasible, Sample sample) {
        Optimum.Other other = optimum.others().get(0);
        List<Map<Parameter, Double>> both = Stream.of(optimum.point(), other.point())
                .map(point -> {
                    Map<Parameter, Double> values = search.values(feasible, point);
                    values.putAll(sample.known());
                    return new HouseholdElasticities(system, demand, sample.frame(), values).valuesAtMeans();
                })
                .toList();
        List<String> differences = both.get(0).keySet().stream()
                .filter(name -> Set.copyOf(name.indices()).size() == 1
                        && !name.equals(HouseholdSystem.Response.HICKSIAN.of(
                                name.indices().get(0), name.indices().get(0))))
                .sorted(Comparator.comparingDouble(
                        name -> -Math.abs(name.valueAt(both.get(0)) - name.valueAt(both.get(1)))))
                .limit(SHOWN)
                .map(name -> name + " is " + Words.fixed(name.valueAt(both.get(1)), 3) + " against "
                        + Words.fixed(name.valueAt(both.get(0)), 3))
                .toList();
        return "Step " + system.name() + " has another local maximum, with a log-likelihood of "
                + Words.fixed(optimum.logLikelihood().applyAsDouble(other.point()), 4) + ", which is lower by "
                + Words.number(other.shortfall(), 2)
                + ". The estimates are at the highest that was found. At the other, the elasticities at the means differ: "
                + Words.list(differences) + ".";
    }

    private StepFit complete(StepFit fit, SystemSearch.Found found, EarlierSteps earlier, Sample sample) {
        Frame frame = sample.frame();
        Map<Parameter, Double> values = fit.values();
        values.putAll(sample.known());
        int own = fit.covariance().free().size();
        List<Parameter> free = Stream.concat(fit.covariance().free().stream(), earlier.values().keySet().stream())
                .toList();
        double[][] inverse = new double[free.size()][free.size()];
        double[][] dependence = new double[free.size()][free.size()];
        EarlierSteps.place(fit.covariance().matrix(), inverse, 0, 0);
        earlier.fill(inverse, dependence, own);
        Cholesky residualCovariance = Cholesky.of(found.covariance()).orElseThrow();
        // G = (I + H^-1 C)^-1 H^-1, and with three steps the series of that inverse ends after its third term.
        double[][] passedOn = Matrices.identity(free.size());
        if (system.hasEarlierSteps()) {
            EarlierSteps.place(
                    onEarlier(found, residualCovariance.inverseRoot(), values, frame, own), dependence, 0, own);
            double[][] once = Matrices.product(inverse, dependence);
            double[][] twice = Matrices.product(once, once);
            for (int a = 0; a < once.length; a++) {
                Matrices.add(passedOn[a], -1, once[a]);
                Matrices.add(passedOn[a], 1, twice[a]);
            }
        }
        double[][] apart = inverse;
        if (system.keys().errors() == Households.Errors.ROBUST) {
            double[][] weights = residualCovariance.inverse();
            apart = SurveyCriterion.sandwiched(
                    inverse, SurveyDesign.of(frame).covariance(free.size(), (household, sum) -> {
                        found.regressors()
                                .add(
                                        household,
                                        Matrices.times(
                                                weights, found.residuals().apply(household)),
                                        sum);
                        earlier.addScores(household, sum, own);
                    }));
        }
        Map<Parameter, Map<Parameter, Double>> loadings =
                new LinkedHashMap<>(fit.covariance().loadings());
        earlier.values().keySet().forEach(parameter -> loadings.put(parameter, Map.of(parameter, 1.0)));
        Covariance covariance = new Covariance(
                free, system.hasEarlierSteps() ? SurveyCriterion.sandwiched(passedOn, apart) : apart, loadings);
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        loadings.keySet().stream()
                .filter(parameter -> earlier.values().containsKey(parameter)
                        || fit.estimate(parameter).status() == Estimate.Status.ESTIMATED)
                .forEach(parameter -> estimates.put(
                        parameter,
                        new Estimate(
                                parameter.valueAt(values),
                                Math.sqrt(covariance.variance(Map.of(parameter, 1.0))),
                                Estimate.Status.ESTIMATED)));
        return fit.with(estimates, covariance)
                .withQuantities(new HouseholdElasticities(system, demand, frame, values).atMeans(covariance));
    }

    /** How the system's scores move with the earlier estimates. */
    private double[][] onEarlier(
            SystemSearch.Found found, double[][] whitening, Map<Parameter, Double> values, Frame frame, int own) {
        List<Parameter> earlier = system.furtherParameters(system.step());
        Expr control = Survey.total(0)
                .now()
                .log()
                .minus(HouseholdSystem.index(system.formulas().firstStage()));
        Program program = Program.of(
                search.residuals().stream()
                        .map(residual ->
                                residual.replace(leaf -> leaf.equals(HouseholdSystem.CONTROL.now()) ? control : leaf))
                        .toList(),
                new LinkedHashSet<>(earlier));
        RowGradient byEarlier = new RowLikelihood(program, whitening.length, frame, new int[0], values, 0)
                .at(earlier.stream()
                        .mapToDouble(parameter -> parameter.valueAt(values))
                        .toArray());
        double[][] dependence = new double[own][earlier.size()];
        double[] left = new double[own];
        double[] right = new double[earlier.size()];
        for (int household = 0; household < frame.length(); household++) {
            for (double[] mix : whitening) {
                Arrays.fill(left, 0);
                Arrays.fill(right, 0);
                found.regressors().add(household, mix, left);
                byEarlier.add(household, mix, right);
                for (int a = 0; a < own; a++) {
                    if (left[a] != 0) {
                        Matrices.add(dependence[a], left[a], right);
                    }
                }
            }
        }
        return dependence;
    }
}
