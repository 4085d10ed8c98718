package dev.engel.workflow.internal;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Quantity;
import dev.engel.numerics.internal.Probability;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Each good's response to its own price and to spending, with the best 95% intervals at hand.
 *
 * @param basis what they are, in a sentence or two
 */
public record MainElasticities(String caption, List<Row> rows, String basis) {
    public MainElasticities(List<Row> rows, String basis) {
        this("Long-run elasticities", rows, basis);
    }

    private static final MainElasticities NONE = new MainElasticities(List.of(), "");

    /** An estimate, with the ends of its interval. Whatever is not known is NaN. */
    public record Range(double value, double lower, double upper) {
        static final Range UNKNOWN = of(Double.NaN, Double.NaN);

        public static Range of(double value, double standardError) {
            return new Range(
                    value,
                    value - Probability.NORMAL_95 * standardError,
                    value + Probability.NORMAL_95 * standardError);
        }

        public static Range of(Estimate estimate) {
            return of(estimate.value(), estimate.standardError());
        }
    }

    /** One good. */
    public record Row(String good, Range ownPrice, Range spending) {}

    /** From the draws if there are any, else by the delta method, else simulated and with no interval. */
    public static MainElasticities of(
            FitResult fit, Optional<ElasticityTable> simulated, Optional<Bootstrap> bootstrap) {
        if (fit.model().households().isPresent()) {
            return ofSurvey(fit, bootstrap);
        }
        Optional<Bootstrap> drawn =
                bootstrap.filter(draws -> !draws.elasticities().isEmpty());
        return Optional.of(fit)
                .filter(one -> drawn.isEmpty() && fit.isDated())
                .flatMap(MainElasticities::analytic)
                .or(() -> simulated.map(table -> of(fit, table, drawn)))
                .orElse(NONE);
    }

    private static Optional<MainElasticities> analytic(FitResult fit) {
        Optional<AnalyticElasticities> found;
        try {
            found = AnalyticElasticities.inLastYear(fit).filter(table -> !table.unstable());
        } catch (NoSolutionException noSteadyState) {
            found = Optional.empty();
        }
        return found.map(table -> new MainElasticities(
                IntStream.range(0, table.goods().size())
                        .mapToObj(k -> new Row(
                                table.goods().get(k),
                                Range.of(
                                        table.values()[k][table.marshallian(k)],
                                        table.errors()[k][table.marshallian(k)]),
                                Range.of(table.values()[k][0], table.errors()[k][0])))
                        .toList(),
                "The per cent change in volume after a lasting rise of 1% in the good's price or in total spending, once"
                        + " all has adjusted. It is taken in "
                        + table.choice().period().orElseThrow().year() + ". "
                        + (fit.steps().stream().allMatch(StepFit::isGiven)
                                ? "The coefficients are given, so there are no intervals."
                                : table.unreliable()
                                        ? "The 95% intervals are too narrow under error correction; --bootstrap 999 gives better ones."
                                        : fit.steps().stream().anyMatch(StepFit::isPosterior)
                                                ? "The lines are 95% posterior intervals."
                                                : "The lines are 95% confidence intervals.")));
    }

    private static MainElasticities of(FitResult fit, ElasticityTable table, Optional<Bootstrap> drawn) {
        int years = Collections.max(table.horizons());
        BiFunction<String, String, Range> range =
                (good, shock) -> !table.shocks().contains(shock)
                        ? Range.UNKNOWN
                        : range(
                                table.value(good, shock, years),
                                Double.NaN,
                                drawn.map(draws -> draws.elasticities().get(table.position(good, shock, years))));
        return new MainElasticities(
                table.pricedGoods().stream()
                        .filter(good -> !fit.tree().isNest(good))
                        .map(good -> new Row(good, range.apply(good, good), range.apply(good, ElasticityTable.TOTAL)))
                        .toList(),
                "The simulated per cent change in volume, " + Words.count(years, "year")
                        + " after a lasting rise of 1% in the good's price or in the total. "
                        + drawn.map(draws -> "The lines are 95% " + (draws.posterior() ? "posterior" : "bootstrap")
                                        + " intervals.")
                                .orElse(
                                        fit.steps().stream().allMatch(StepFit::isGiven)
                                                ? ""
                                                : "For intervals, add --bootstrap 999.")
                                .strip());
    }

    private static MainElasticities ofSurvey(FitResult fit, Optional<Bootstrap> drawn) {
        Map<Parameter, Estimate> figures = StepFit.figures(fit.steps());
        Function<Parameter, Range> range = name -> Optional.ofNullable(figures.get(name))
                .map(one -> range(
                        one.value(),
                        one.standardError(),
                        drawn.map(draws -> draws.coefficients().get(name))))
                .orElse(Range.UNKNOWN);
        boolean system = fit.householdSystem().isPresent();
        return new MainElasticities(
                "Elasticities",
                fit.model().households().orElseThrow().goodNames().stream()
                        .map(good -> new Row(
                                good,
                                range.apply(HouseholdSystem.Response.MARSHALLIAN.of(good, good)),
                                range.apply(
                                        system
                                                ? HouseholdSystem.Response.ENGEL.of(good)
                                                : Quantity.SPENDING_ELASTICITY.of(good))))
                        .toList(),
                (system
                                ? "The per cent change in volume when the good's price or the household's total is 1% higher"
                                : "The per cent change in spending on the good when the household's total is 1% higher")
                        + ", at the means. The lines are 95% " + (drawn.isPresent() ? "bootstrap" : "confidence")
                        + " intervals.");
    }

    private static Range range(double value, double standardError, Optional<Interval> drawn) {
        return drawn.map(interval -> new Range(value, interval.lower(), interval.upper()))
                .orElse(Range.of(value, standardError));
    }
}
