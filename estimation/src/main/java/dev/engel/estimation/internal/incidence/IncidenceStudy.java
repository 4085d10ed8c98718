package dev.engel.estimation.internal.incidence;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.household.HouseholdGroup;
import dev.engel.estimation.internal.household.SurveyDesign;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdDemand;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.household.SurveyExtras;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.stage.Shares;
import dev.engel.numerics.internal.Chunks;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.internal.scenario.SurveyScenario;
import dev.engel.simulation.internal.scenario.Welfare;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a scenario on every household, and sums up by group. The variance of a group's mean has two parts, which are taken as independent:
 * that of the estimates, by the delta method, and that of the sample of households, by the survey's design.
 */
public final class IncidenceStudy {
    private static final int MEASURES = Welfare.Measure.values().length;
    private static final int ROWS_IN_A_PIECE = 200;
    private static final int MAX_ROUNDS = 200;
    private static final double SETTLED = 1e-12;

    /** Derivatives serve only the standard errors, and so many households of a group give them closely enough. */
    private static final int FOR_ERRORS = 50;

    private static final int FOR_ERRORS_OF_ALL = 400;

    /** The step of a difference, in standard errors of a parameter, or as a share of mean spending. */
    private static final double STEP = 1e-4;

    private final HouseholdSystem system;
    private final SurveyScenario scenario;
    private final StepFit step;
    private final Frame frame;
    private final HouseholdDemand demand;
    private final IntFunction<double[]> inputs;
    private final double[] weights;
    private final double[] spending;
    private final double[] buyers;
    private final List<HouseholdGroup> groups;
    private final HouseholdGroup everyone;

    /** Takes the fit of a household system, with its rows. */
    public IncidenceStudy(FitResult fit, SurveyScenario scenario) {
        this.scenario = scenario;
        system = fit.householdSystem().orElseThrow();
        step = fit.steps().get(0);
        frame = fit.history();
        demand = new HouseholdDemand(system, system.formulas().expected());
        inputs = demand.rowsOf(frame);
        weights = frame.column(Survey.WEIGHT);
        spending = frame.column(Survey.total(0));
        groups = HouseholdGroup.all(
                frame,
                ((ModelData.Surveyed) fit.observations().data())
                        .survey()
                        .extras()
                        .groups());
        everyone = groups.get(0);
        buyers = system.goods().stream()
                .mapToDouble(good -> everyone.mean(
                        Arrays.stream(frame.column(Shares.of(good)))
                                .map(share -> share == 0 ? 0 : 1)
                                .toArray(),
                        weights))
                .toArray();
    }

    private Welfare welfare(Map<Parameter, Double> coefficients) {
        return new Welfare(system, demand.at(coefficients), scenario, buyers);
    }

    private double weight(int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
    }

    /** Some of the rebate comes back as tax, so it is found by iteration. */
    private double rebate() {
        int[] rows = everyone.rows();
        double rebate = 0;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double given = rebate;
            rebate = Chunks.of(rows.length, ROWS_IN_A_PIECE, (from, to) -> {
                                Welfare welfare = welfare(step.values());
                                return Arrays.stream(rows, from, to)
                                        .mapToDouble(row -> weights[row] * welfare.tax(inputs.apply(row), given))
                                        .sum();
                            })
                            .stream()
                            .mapToDouble(sum -> sum)
                            .sum()
                    / weight(rows);
            if (!(Math.abs(rebate - given) > SETTLED * everyone.mean(spending, weights))) {
                return Double.isNaN(rebate) ? 0 : rebate;
            }
        }
        throw new NoSolutionException(scenario.file()
                + ": no rebate equals the revenue, since nearly all of it comes back as tax. Lower the rates.");
    }

    /** Gives each household's own figures only if asked. */
    public Incidence run(boolean withRows) {
        double rebate = scenario.rebate() == SurveyScenario.Rebate.EQUAL ? rebate() : 0;
        double all = weight(everyone.rows());
        double[][] measures = new double[MEASURES][frame.length()];
        double[][] means = Chunks.sum(frame.length(), ROWS_IN_A_PIECE, (from, to) -> {
            Welfare welfare = welfare(step.values());
            double[][] sums = new double[6][demand.goods()];
            for (int row = from; row < to; row++) {
                Welfare.Effect effect = welfare.of(inputs.apply(row), rebate);
                double[][] parts = {
                    effect.before().values(),
                    effect.after().values(),
                    effect.before().volumes(),
                    effect.after().volumes(),
                    effect.before().taxes(),
                    effect.after().taxes()
                };
                for (int k = 0; k < parts.length; k++) {
                    Matrices.add(sums[k], weights[row] / all, parts[k]);
                }
                for (int m = 0; m < MEASURES; m++) {
                    measures[m][row] = effect.measures()[m];
                }
            }
            return sums;
        });
        double[] lines = frame.column(SurveyExtras.LINE);
        List<Integer> unsolved = IntStream.range(0, lines.length)
                .filter(row -> Arrays.stream(measures).anyMatch(values -> !Double.isFinite(values[row])))
                .mapToObj(row -> (int) lines[row])
                .toList();
        if (!unsolved.isEmpty()) {
            throw new NoSolutionException(scenario.file() + ": the demands of "
                    + Words.count(unsolved.size(), "household") + " have no solution at the new prices (line "
                    + Words.list(unsolved) + " of the survey). Make the shock smaller.");
        }
        return new Incidence(
                rebate,
                all,
                summaries(measures, rebate),
                system.keys().goodNames().stream()
                        .map(good -> {
                            IntFunction<Incidence.Change> change = k -> new Incidence.Change(
                                    means[k][system.goods().indexOf(good)],
                                    means[k + 1][system.goods().indexOf(good)]);
                            return new Incidence.Good(good, change.apply(0), change.apply(2), change.apply(4));
                        })
                        .toList(),
                IntStream.range(0, withRows ? lines.length : 0)
                        .mapToObj(row -> new Incidence.Household(
                                (int) lines[row],
                                spending[row],
                                Arrays.stream(measures)
                                        .mapToDouble(values -> values[row])
                                        .toArray()))
                        .toList());
    }

    /** Each group's mean measures, roughly, in a row for each group. */
    private double[][] roughMeans(Map<Parameter, Double> coefficients, double rebate) {
        Welfare welfare = welfare(coefficients);
        return groups.stream()
                .map(group -> {
                    int[] some = Chunks.thinned(group.rows(), group.equals(everyone) ? FOR_ERRORS_OF_ALL : FOR_ERRORS);
                    double weight = weight(some);
                    double[] mean = new double[MEASURES];
                    Arrays.stream(some)
                            .forEach(row -> Matrices.add(
                                    mean,
                                    weights[row] / weight,
                                    welfare.of(inputs.apply(row), rebate).measures()));
                    return mean;
                })
                .toArray(double[][]::new);
    }

    private static double[][] slopes(double[][] moved, double[][] base, double step) {
        IntStream.range(0, base.length).forEach(g -> Matrices.add(moved[g], -1, base[g]));
        return Matrices.scaled(moved, step > 0 ? 1 / step : 0);
    }

    private List<Incidence.Group> summaries(double[][] measures, double rebate) {
        int tax = Welfare.Measure.TAX.position();
        Covariance covariance = step.covariance();
        double[][] matrix = covariance.matrix();
        double[][] base = roughMeans(step.values(), rebate);
        List<double[][]> byParameters = IntStream.range(0, covariance.free().size())
                .parallel()
                .mapToObj(a -> {
                    double move = STEP * Math.sqrt(matrix[a][a]);
                    return slopes(
                            roughMeans(
                                    covariance.move(
                                            step.values(),
                                            Map.of(covariance.free().get(a), move)),
                                    rebate),
                            base,
                            move);
                })
                .toList();
        double little = STEP * everyone.mean(spending, weights);
        double[][] byRebate = slopes(roughMeans(step.values(), rebate + little), base, little);
        // How the rebate moves with the revenue that it is paid from.
        double following = scenario.rebate() == SurveyScenario.Rebate.EQUAL ? 1 / (1 - byRebate[0][tax]) : 0;
        double all = weight(everyone.rows());
        SurveyDesign design = SurveyDesign.of(frame);
        return IntStream.range(0, groups.size())
                .parallel()
                .mapToObj(g -> {
                    HouseholdGroup group = groups.get(g);
                    double meanSpending = group.mean(spending, weights);
                    double weight = weight(group.rows());
                    Map<Welfare.Measure, Estimate> amounts = new EnumMap<>(Welfare.Measure.class);
                    Map<Welfare.Measure, Estimate> percents = new EnumMap<>(Welfare.Measure.class);
                    for (Welfare.Measure measure : measured()) {
                        int m = measure.position();
                        double mean = group.mean(measures[m], weights);
                        double throughRebate = following * byRebate[g][m];
                        double ofEstimates = Matrices.quadraticForm(
                                matrix,
                                byParameters.stream()
                                        .mapToDouble(slopes -> slopes[g][m] + throughRebate * slopes[0][tax])
                                        .toArray());
                        ToDoubleFunction<IntToDoubleFunction> error = expected -> {
                            double[] terms = new double[weights.length];
                            Arrays.setAll(
                                    terms, row -> throughRebate * weights[row] * (measures[tax][row] - rebate) / all);
                            Arrays.stream(group.rows())
                                    .forEach(row -> terms[row] +=
                                            weights[row] * (measures[m][row] - expected.applyAsDouble(row)) / weight);
                            return Math.sqrt(Math.max(0, ofEstimates) + design.variance(terms));
                        };
                        amounts.put(
                                measure, new Estimate(mean, error.applyAsDouble(row -> mean), Estimate.Status.DERIVED));
                        percents.put(
                                measure,
                                new Estimate(
                                        100 * mean / meanSpending,
                                        100
                                                * error.applyAsDouble(row -> mean * spending[row] / meanSpending)
                                                / meanSpending,
                                        Estimate.Status.DERIVED));
                    }
                    return new Incidence.Group(
                            group.by(), group.label(), group.rows().length, meanSpending, amounts, percents);
                })
                .toList();
    }

    private List<Welfare.Measure> measured() {
        return Stream.of(Welfare.Measure.values())
                .filter(measure -> switch (measure) {
                    case FIRST_ORDER, COMPENSATING_VARIATION, EQUIVALENT_VARIATION -> true;
                    case TAX -> !scenario.taxes().isEmpty();
                    case DEADWEIGHT_LOSS -> scenario.hasTaxesAlone();
                })
                .toList();
    }
}
