package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.HouseholdDemand;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;

/**
 * What a scenario does to one household. By Shephard's lemma, the log of compensated spending rises by each share times the rise in its
 * log price. Integrating that with the fitted demands, by the Runge-Kutta rule, gives the compensating and the equivalent variation of any
 * form (Vartia 1983). For one thread.
 */
public final class Welfare {
    /** The largest change of a log price in one step of the integration. */
    private static final double STEP = 0.1;

    private final HouseholdDemand.At demand;
    private final SurveyScenario scenario;
    private final List<Variable> inputs;
    private final int goods;
    private final int firstShare;
    private final double[] buyers;
    private final double[] taxedBefore;
    private final double[] taxedAfter;

    /** An amount for each household. A loss is positive. */
    public enum Measure {
        /** The extra cost of the old purchases, less any extra money. */
        FIRST_ORDER,
        /** What the household would need, after the change, to be as well off as before. */
        COMPENSATING_VARIATION,
        /** What it would pay, before the change, to avoid it. */
        EQUIVALENT_VARIATION,
        /** The extra tax that it pays, before any rebate. */
        TAX,
        /** The equivalent variation, less the extra tax net of any rebate. */
        DEADWEIGHT_LOSS;

        /** Where it stands in an array of all the measures. */
        @SuppressWarnings("EnumOrdinal")
        public int position() {
            return ordinal();
        }
    }

    /** A household's purchases of each good. */
    public record Basket(double[] values, double[] volumes, double[] taxes) {}

    /** A household's purchases before and after, and each {@link Measure} at its position. */
    public record Effect(Basket before, Basket after, double[] measures) {}

    /** Takes the share of all households that buy each good. */
    public Welfare(HouseholdSystem system, HouseholdDemand.At demand, SurveyScenario scenario, double[] buyers) {
        this.demand = demand;
        this.scenario = scenario;
        this.buyers = buyers;
        inputs = system.inputs();
        goods = system.goods().size();
        firstShare = inputs.size() - goods;
        taxedBefore = system.goods().stream()
                .mapToDouble(good -> Tax.part(scenario.taxes(), good, tax -> false))
                .toArray();
        taxedAfter = system.goods().stream()
                .mapToDouble(good -> Tax.part(scenario.taxes(), good, tax -> true))
                .toArray();
    }

    /** The extra tax alone, which takes no integration. */
    public double tax(double[] observed, double rebate) {
        Household household = new Household(observed, rebate);
        return extraTax(household.basket(household.before, taxedBefore), household.basket(household.after, taxedAfter));
    }

    private static double extraTax(Basket before, Basket after) {
        return Arrays.stream(after.taxes).sum() - Arrays.stream(before.taxes).sum();
    }

    /** Takes a household's inputs, in the order of the system. */
    public Effect of(double[] observed, double rebate) {
        Household household = new Household(observed, rebate);
        double[] from = household.before;
        double[] to = household.after;
        Basket before = household.basket(from, taxedBefore);
        Basket after = household.basket(to, taxedAfter);
        double firstOrder = -to[0];
        for (int i = 0; i < goods; i++) {
            firstOrder += before.volumes[i] * to[1 + i];
        }
        double equivalent = from[0] - household.compensated(to, from);
        double tax = extraTax(before, after);
        return new Effect(before, after, new double[] {
            firstOrder, household.compensated(from, to) - to[0], equivalent, tax, equivalent - tax + rebate
        });
    }

    /** The demands of one household. */
    private final class Household {
        private final double[] before;
        private final double[] after;
        private final double[] fittedBefore;
        private final double[] scratch;

        Household(double[] observed, double rebate) {
            before = observed;
            after = observed.clone();
            scratch = observed.clone();
            fittedBefore = demand.fitted(observed);
            for (Scenario.Shock shock : scenario.shocks()) {
                for (Variable variable : shock.inputs().variables()) {
                    int k = inputs.indexOf(variable);
                    after[k] = shock.factor() * after[k] + shock.addition();
                }
            }
            after[0] += rebate;
            for (int k = 0; k <= goods; k++) {
                if (!(after[k] > 0)) {
                    throw new InputException(scenario.file() + ": the scenario leaves some household with no "
                            + (k == 0
                                    ? "spending"
                                    : "positive price of " + inputs.get(k).owner())
                            + ". Make the shock smaller, or give it in per cent.");
                }
            }
        }

        /** The buyers of a good bear all of its mean response, so that the others can stay at zero. */
        private double[] held(double[] fitted) {
            double sum = 0;
            for (int i = 0; i < goods; i++) {
                double own = before[firstShare + i];
                fitted[i] = own == 0 ? 0 : Math.max(Math.min(0, own), own + (fitted[i] - fittedBefore[i]) / buyers[i]);
                sum += fitted[i];
            }
            for (int i = 0; i < goods; i++) {
                fitted[i] /= sum;
            }
            return fitted;
        }

        private double[] shares() {
            return demand.settled(scratch, scenario.holdsResiduals() ? this::held : UnaryOperator.identity());
        }

        Basket basket(double[] at, double[] taxed) {
            System.arraycopy(at, 0, scratch, 0, 1 + goods);
            double[] shares = shares();
            Basket basket = new Basket(new double[goods], new double[goods], new double[goods]);
            for (int i = 0; i < goods; i++) {
                basket.values[i] = shares[i] * at[0];
                basket.volumes[i] = basket.values[i] / at[1 + i];
                basket.taxes[i] = basket.values[i] * taxed[i];
            }
            return basket;
        }

        /** The spending that gives, at the second prices, the utility of the first prices and spending. */
        double compensated(double[] from, double[] to) {
            double[] rises = new double[goods];
            Arrays.setAll(rises, i -> Math.log(to[1 + i] / from[1 + i]));
            DoubleBinaryOperator slope = (way, logSpending) -> {
                scratch[0] = Math.exp(logSpending);
                for (int i = 0; i < goods; i++) {
                    scratch[1 + i] = rises[i] == 0 ? from[1 + i] : from[1 + i] * Math.exp(way * rises[i]);
                }
                return Matrices.dot(shares(), rises);
            };
            int steps =
                    (int) Math.ceil(Arrays.stream(rises).map(Math::abs).max().orElseThrow() / STEP);
            double y = Math.log(from[0]);
            for (int k = 0; k < steps; k++) {
                double first = slope.applyAsDouble((double) k / steps, y) / steps;
                double second = slope.applyAsDouble((k + 0.5) / steps, y + first / 2) / steps;
                double third = slope.applyAsDouble((k + 0.5) / steps, y + second / 2) / steps;
                y += (first + 2 * (second + third) + slope.applyAsDouble((k + 1.0) / steps, y + third) / steps) / 6;
            }
            return steps == 0 ? from[0] : Math.exp(y);
        }
    }
}
