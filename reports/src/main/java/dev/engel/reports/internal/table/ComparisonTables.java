package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.comparison.StepComparison;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.workflow.internal.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The tables of a comparison. */
public final class ComparisonTables {
    private static final int MAX_LISTED = 10;

    private final Comparison comparison;
    private final List<String> names;

    public ComparisonTables(Comparison comparison) {
        this.comparison = comparison;
        this.names = comparison.names();
    }

    /** Any but a cross-price elasticity. */
    public static boolean isMain(Comparison.Move move) {
        return !move.ofPrice() || move.shock().equals(move.good());
    }

    public static String name(Comparison.Move move) {
        String shock = !move.ofPrice()
                ? (move.shock().equals(ElasticityTable.TOTAL) ? "the total" : move.shock())
                : move.shock().equals(move.good()) ? "its own price" : "the price of " + move.shock();
        int horizon = move.horizon().orElse(-1);
        return move.good() + " to " + shock
                + (horizon < 0 ? "" : horizon == 0 ? " at once" : " after " + horizon + " years");
    }

    public String heading(int other) {
        return "From " + names.get(0) + " to " + names.get(other);
    }

    /** What each imposed value costs against the free fit of its own stage; nothing if a fit imposes none. */
    public Optional<DisplayTable> costs(int k) {
        DisplayTable table = new DisplayTable(
                "What the restrictions of " + names.get(k) + " cost, each against the free fit of its own equations",
                "Restriction",
                "Step",
                "Free\nestimate",
                "Log-likelihood\ngiven up",
                "df",
                "p",
                "Verdict");
        for (TestedRestriction test : comparison.imposed(k)) {
            Optional<Statistic> verdict = test.verdict();
            Optional<Statistic> shown = verdict.or(() -> test.statistic(TestedRestriction.CORRECTED));
            table.add(
                    test.hypothesis().subject(),
                    Cell.words(test.hypothesis().step().name()),
                    freeEstimate(test),
                    test.statistic(TestedRestriction.LR)
                            .map(ratio -> Cell.of(ratio.value() / 2, 1))
                            .orElse(Cell.EMPTY),
                    shown.map(one -> Cell.of(one.df(), 0)).orElse(Cell.EMPTY),
                    shown.map(one -> Cell.probability(one.pValue())
                                    .flaggedIf(one.rejects())
                                    .mutedIf(verdict.isEmpty()))
                            .orElse(Cell.EMPTY),
                    Cell.words(verdict.map(one -> one.rejects() ? "rejected" : "not rejected")
                            .orElse(test.isUnreliable() ? "needs --bootstrap" : test.note())));
        }
        table.note(
                comparison.imposed(k).stream().anyMatch(test -> test.bootstrap().isPresent())
                        ? "The p-values are from the bootstrap."
                        : comparison.imposed(k).stream()
                                        .noneMatch(test -> test.hypothesis().hasLikelihoodRatio())
                                ? "The p-values are from Wald tests."
                                : "The p-values have a small-sample correction. Under error"
                                        + " correction they are still far too small, and give no verdict.");
        // With priors, a table would have no figure in it.
        return Optional.of(table)
                .filter(shown -> comparison.imposed(k).stream()
                        .anyMatch(test -> !test.hypothesis().group().hasPriors()));
    }

    /** The free fit's value of the parameter that a restriction starts with, if it starts with one. */
    private static Cell freeEstimate(TestedRestriction test) {
        String left = test.hypothesis().subject().replaceAll("\\s|[<>=].*", "");
        return test.fits().stream()
                .flatMap(fits -> fits.free().estimates().entrySet().stream())
                .filter(one -> one.getKey().toString().equals(left))
                .map(one -> Cell.of(
                        one.getValue().value(),
                        CoefficientTables.decimals(List.of(one.getValue().value()))))
                .findFirst()
                .orElse(Cell.EMPTY);
    }

    public DisplayTable likelihoods() {
        DisplayTable table = new DisplayTable(
                "Likelihoods and information criteria; lower AIC and BIC are better",
                "Step",
                "Fit",
                FitTables.rows(comparison.fits().get(0)),
                "Free\nparameters",
                "Log-\nlikelihood",
                "AIC",
                "BIC");
        for (String step :
                comparison.tests().stream().map(StepComparison::step).distinct().toList()) {
            boolean comparable = comparison.tests().stream()
                    .noneMatch(
                            test -> test.step().equals(step) && test.verdict() == StepComparison.Verdict.INCOMPARABLE);
            for (int k = 0; k < names.size(); k++) {
                String name = names.get(k);
                comparison
                        .candidate(k)
                        .step(step)
                        .filter(fit ->
                                comparison.fits().get(0).survey().isEmpty() || Double.isFinite(fit.logLikelihood()))
                        .ifPresent(fit -> table.add(
                                step + (comparable ? "" : " *"),
                                Cell.words(name),
                                Cell.of(fit.observations()),
                                Cell.of(fit.freeParameters()),
                                Cell.of(fit.logLikelihood(), 2).mutedIf(!comparable),
                                Cell.of(fit.akaike(), 1).mutedIf(!comparable),
                                Cell.of(fit.schwarz(), 1).mutedIf(!comparable)));
            }
        }
        if (table.rows().stream().anyMatch(row -> row.label().endsWith(" *"))) {
            table.note("* Not comparable between all the fits; the table of tests says why.");
        }
        return table;
    }

    public DisplayTable tests() {
        DisplayTable table = new DisplayTable(
                "Likelihood-ratio tests", "Step", "Fit", "Against", "LR", "df", "p", "Corrected\np", "Note");
        for (StepComparison test : comparison.tests()) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.words(test.first()), Cell.words(test.second())));
            if (test.statistics().isEmpty()) {
                cells.addAll(Collections.nCopies(4, Cell.EMPTY));
            } else {
                cells.addAll(List.of(
                        Cell.of(test.statistics().get(0).value(), 2),
                        Cell.of(test.statistics().get(0).df(), 0)));
                test.statistics()
                        .forEach(one -> cells.add(Cell.probability(one.pValue())
                                .flaggedIf(one.rejects())
                                .mutedIf(!test.note().isEmpty())));
            }
            cells.add(Cell.words((test.statistics().isEmpty() ? "no test: " : "") + test.note()));
            table.add(test.step(), 0, cells);
        }
        return table;
    }

    public DisplayTable revisions(int other) {
        DisplayTable table = new DisplayTable(
                "Revised series. " + heading(other),
                "Series",
                "Periods\nrevised",
                "Largest revision\nof the level",
                "In",
                "Largest revision\nof growth");
        comparison
                .revisions(other)
                .forEach(one -> table.add(
                        one.series(),
                        Cell.of(one.periods()),
                        Cell.of(Words.percent(one.largest(), 2)),
                        Cell.of(one.worst().toString()),
                        Double.isNaN(one.largestInGrowth())
                                ? Cell.EMPTY
                                : Cell.of(Words.percent(one.largestInGrowth(), 2))));
        return table;
    }

    public DisplayTable shifts(int other) {
        return coefficients(
                "The coefficients that move most. " + heading(other),
                List.of(other),
                comparison.shifts(other).stream()
                        .limit(MAX_LISTED)
                        .map(Comparison.Shift::parameter)
                        .toList());
    }

    /** Estimates with their standard errors, and each other fit's difference from the first in standard errors. */
    public DisplayTable coefficients(String caption, List<Integer> others, List<Parameter> parameters) {
        List<String> columns = new ArrayList<>(List.of("Stage", names.get(0)));
        others.forEach(other -> columns.addAll(List.of(names.get(other), "Difference in\nstd. errors")));
        DisplayTable table = new DisplayTable(caption, "Parameter", columns);
        for (Parameter parameter : parameters) {
            List<Cell> cells = new ArrayList<>(List.of(
                    Cell.words(parameter.stage()),
                    estimate(comparison.candidate(0).estimate(parameter))));
            others.stream()
                    .map(other -> comparison.shift(parameter, other))
                    .forEach(shift -> cells.addAll(List.of(
                            estimate(shift.after()),
                            Cell.of(shift.errors(), 1).flaggedIf(Math.abs(shift.errors()) > 2))));
            table.add(parameter.toString(), 0, cells);
        }
        if (comparison.results().stream()
                .flatMap(one -> one.fit().steps().stream())
                .anyMatch(step ->
                        step.hasDoubtfulErrors() && parameters.stream().anyMatch(step.estimates()::containsKey))) {
            table.note("Long-run standard errors are too small under error"
                    + " correction, so differences in their units are overstated.");
        }
        return table;
    }

    private static Cell estimate(Optional<Estimate> estimate) {
        return estimate.map(one -> {
                    int decimals = CoefficientTables.decimals(List.of(one.value(), one.standardError()));
                    return Cell.of(Words.fixed(one.value(), decimals) + " "
                            + CoefficientTables.uncertainty(one.standardError(), one.status(), decimals));
                })
                .orElse(Cell.EMPTY);
    }

    public DisplayTable moves(int other) {
        DisplayTable table = new DisplayTable(
                "The elasticities that move most. " + heading(other),
                "Response of",
                names.get(0),
                names.get(other),
                "Difference");
        comparison.moves(other).stream()
                .filter(move -> Math.abs(move.after() - move.before()) >= 0.005)
                .limit(MAX_LISTED)
                .forEach(move -> table.add(
                        name(move),
                        Cell.of(move.before(), 2),
                        Cell.of(move.after(), 2),
                        Cell.of(move.after() - move.before(), 2)));
        return table;
    }

    /** Each good's response to its own price or to the total, at every horizon. */
    public DisplayTable elasticities(boolean ownPrice) {
        List<Integer> horizons = comparison.results().stream()
                .flatMap(one -> one.elasticities().stream())
                .findFirst()
                .map(ElasticityTable::horizons)
                .orElse(List.of());
        DisplayTable table = new DisplayTable(
                ownPrice ? "Own-price elasticities" : "Elasticities to the total",
                "Good",
                horizons.stream()
                        .flatMap(horizon -> names.stream().map(name -> Words.count(horizon, "year") + "\n" + name))
                        .toList());
        for (String good : comparison
                .results()
                .get(0)
                .elasticities()
                .map(ElasticityTable::pricedGoods)
                .orElse(List.of())) {
            List<Cell> cells = new ArrayList<>();
            for (int horizon : horizons) {
                double[] values = comparison.results().stream()
                        .mapToDouble(one -> one.elasticities()
                                .filter(all -> all.shocks().contains(good)
                                        && all.goods().contains(good)
                                        && all.horizons().contains(horizon))
                                .map(all -> all.value(good, ownPrice ? good : ElasticityTable.TOTAL, horizon))
                                .orElse(Double.NaN))
                        .toArray();
                Arrays.stream(values)
                        .forEach(value -> cells.add(Cell.of(value, 2).flaggedIf(Math.abs(value - values[0]) > 0.2)));
            }
            table.add(good, 0, cells);
        }
        table.note("Orange marks a difference of more than 0.2 from " + names.get(0) + ".");
        return table;
    }

    public DisplayTable tracking() {
        return FitTables.byOutcome(
                "Relative RMSE of the dynamic simulation, per cent",
                comparison.fits().get(0).equationSystem().outcomes(),
                names,
                outcome -> IntStream.range(0, names.size())
                        .mapToObj(k -> Cell.of(100 * comparison.trackingError(k, outcome), 1))
                        .toList());
    }
}
