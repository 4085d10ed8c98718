package dev.engel.simulation.internal;

import dev.engel.InputException;
import dev.engel.internal.Spelling;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.simulation.Baseline;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.NegativeVolumes;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated elasticities.
 *
 * @param values by good, then shock, then horizon
 */
public record ElasticityTable(
        List<String> goods, List<String> shocks, Total total, Baseline baseline, double[] values, List<String> warnings)
        implements Elasticities {

    private static final double SHOCK = 1.01;

    /** Shocks each leaf price and the total, on the path that holds the last year of the given rows. */
    public static ElasticityTable simulate(
            Solver solver,
            NumericSystem system,
            Frame history,
            int[] rows,
            Baseline baseline,
            NegativeVolumes negativeVolumes) {
        List<Integer> horizons = baseline.horizons();
        EquationSystem structure = system.equationSystem();
        ReferencePath path = ReferencePath.holding(system, history, rows, baseline);
        List<String> goods = structure.tree().goods();
        List<String> shocks = Stream.concat(structure.tree().leaves().stream(), Stream.of(TOTAL))
                .toList();
        PathSolver reference = new PathSolver(solver, system.coefficients(), "The reference path", negativeVolumes);
        reference.solve(path.frame(), path.frame(), path.span());
        List<String> warnings = reference.warnings();

        double[] values = new double[goods.size() * shocks.size() * horizons.size()];
        int start = path.start();
        int perYear = structure.frequency().periodsPerYear();
        for (int s = 0; s < shocks.size(); s++) {
            boolean toTotal = shocks.get(s).equals(TOTAL);
            Frame shocked = path.frame().copy();
            double[] input = shocked.column(toTotal ? structure.given(solver.total()) : Variable.price(shocks.get(s)));
            IntStream.range(start, input.length).forEach(row -> input[row] *= SHOCK);
            PathSolver run = new PathSolver(
                    solver,
                    system.coefficients(),
                    "A 1% rise in " + (toTotal ? "the total" : "the price of " + shocks.get(s)),
                    negativeVolumes);
            run.solve(shocked, shocked, path.span());
            warnings = warnings.isEmpty() ? run.warnings() : warnings;
            for (int g = 0; g < goods.size(); g++) {
                double[] after = shocked.column(Variable.volume(goods.get(g)));
                double[] before = path.frame().column(Variable.volume(goods.get(g)));
                for (int h = 0; h < horizons.size(); h++) {
                    int first = start + horizons.get(h) * perYear;
                    values[(g * shocks.size() + s) * horizons.size() + h] =
                            100 * (sum(after, first, perYear) / sum(before, first, perYear) - 1);
                }
            }
        }
        return new ElasticityTable(goods, shocks, solver.total(), baseline, values, warnings);
    }

    private static double sum(double[] volumes, int first, int count) {
        double sum = 0;
        for (int row = first; row < first + count; row++) {
            sum += volumes[row];
        }
        return sum;
    }

    @Override
    public List<Integer> horizons() {
        return baseline.horizons();
    }

    @Override
    public double value(String good, String shock, int horizon) {
        return values[position(good, shock, horizon)];
    }

    /** Where an elasticity stands among the values. */
    public int position(String good, String shock, int horizon) {
        return (index(goods, good, "good") * shocks.size() + index(shocks, shock, "shock"))
                        * horizons().size()
                + index(horizons(), horizon, "horizon");
    }

    private static <T> int index(List<T> choices, T choice, String kind) {
        int index = choices.indexOf(choice);
        if (index < 0) {
            throw new InputException("There is no elasticity for the " + kind + " " + choice + "."
                    + Spelling.hint(
                            String.valueOf(choice),
                            choices.stream().map(String::valueOf).toList()));
        }
        return index;
    }
}
