package dev.engel.simulation.internal;

import dev.engel.InputException;
import dev.engel.internal.Spelling;
import dev.engel.model.internal.system.Outcome;
import dev.engel.model.internal.tree.Closure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Simulated elasticities.
 * @param outcomes the series that respond
 * @param total the one that the budget tree is given; nothing if there is no tree, or durables stand above it
 * @param values by outcome, then shock, then horizon; NaN where a shock does not concern an outcome
 * @param responses by good
 */
public record ElasticityTable(
        List<Outcome> outcomes,
        List<String> goods,
        List<String> shocks,
        Optional<Closure> total,
        ReferenceDesign baseline,
        double[] values,
        List<String> warnings,
        Map<String, Response> responses) {
    /** A good's elasticities in each year up to the last horizon. */
    public record Response(double[] ownPrice, double[] total) {}

    public static final String TOTAL = "total";

    /** The goods whose own prices are shocked. */
    public List<String> pricedGoods() {
        Set<String> shocked = Set.copyOf(shocks);
        return outcomes.stream()
                .filter(one -> one.kind() == Outcome.Kind.GOOD)
                .map(Outcome::label)
                .filter(good -> shocked.contains(good) && !good.equals(TOTAL))
                .toList();
    }

    /** The shocks to inputs of the model's own equations, which are no good's price. */
    public List<String> inputs() {
        Set<String> priced = Set.copyOf(pricedGoods());
        return shocks.stream()
                .filter(shock -> !shock.equals(TOTAL) && !priced.contains(shock))
                .toList();
    }

    public List<Integer> horizons() {
        return baseline.horizons();
    }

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
