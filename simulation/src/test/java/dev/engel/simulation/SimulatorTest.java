package dev.engel.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.model.DemandSystem;
import dev.engel.model.Model;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.system.NumericSystem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The simulator on given coefficients, against solutions in closed form. No estimator is involved. */
class SimulatorTest {
    private static final Span SPAN = Span.parse("2001..2020");
    private static final String LES = "[stage.total]\nform = 'les'\ngoods = ['a', 'b']\n";
    private static final Map<String, Double> STONE_GEARY =
            Map.of("marginal_share[a]", 0.25, "marginal_share[b]", 0.75, "minimum[a]", 30.0, "minimum[b]", 10.0);

    /** Synthetic: the price of a rises, and so does income. */
    private static final Dataset DATA = Dataset.of(
            "synthetic",
            List.of(
                    series("a_volume", t -> 50),
                    series("a_price", t -> 1 + 0.05 * t),
                    series("b_volume", t -> 70 + t),
                    series("b_price", t -> 1),
                    series("income", t -> 100 + 2 * t),
                    series("y", t -> 1)));

    private static Series series(String name, IntToDoubleFunction value) {
        return Series.of(
                name,
                Period.parse("2000"),
                IntStream.rangeClosed(0, 20).mapToDouble(value).toArray());
    }

    private static Simulator simulator(String toml, Map<String, Double> values) {
        ModelDefinition model = Model.parse(toml).definition();
        EquationSystem system = EquationSystem.of(model, Frequency.ANNUAL);
        return Simulator.of(DemandSystem.of(new NumericSystem(
                system,
                system.steps().stream()
                        .flatMap(step -> step.parameters().stream())
                        .collect(Collectors.toMap(
                                parameter -> parameter,
                                parameter ->
                                        requireNonNull(values.get(parameter.toString()), parameter.toString()))))));
    }

    private static String equation(String formula) {
        return "[equation.e]\nformula = '" + formula + "'\nparameters = ['g']\n";
    }

    private static double demand(double price, double total) {
        return 30 + 0.25 * (total - 30 * price - 10) / price;
    }

    @Test
    void aTreeSpendsTheObservedTotal() {
        assertThat(simulator(LES, STONE_GEARY).dynamic(DATA, SPAN).volume("a").get(Period.parse("2010")))
                .isCloseTo(demand(1.5, 50 * 1.5 + 80), within(1e-10));
    }

    @Test
    void anEquationSetsTheTotalOfTheTree() {
        Map<String, Double> values = new HashMap<>(STONE_GEARY);
        values.put("g", 0.9);
        assertThat(simulator(LES + equation("total_value = g * income"), values)
                        .dynamic(DATA, SPAN)
                        .volume("a")
                        .get(Period.parse("2010")))
                .isCloseTo(demand(1.5, 0.9 * 120), within(1e-10));
    }

    @Test
    void elasticitiesAreThoseOfAOnePerCentShock() {
        Elasticities found = simulator(LES, STONE_GEARY)
                .elasticities(DATA, SPAN, Baseline.stationary().with(AddFactors.ZERO));
        assertThat(found.value("a", "a", 0)).isCloseTo(100 * (demand(2.02, 190) / demand(2, 190) - 1), within(1e-8));
        assertThat(found.value("a", Elasticities.TOTAL, 0))
                .isCloseTo(100 * (demand(2, 191.9) / demand(2, 190) - 1), within(1e-8));
    }

    @Test
    void aDynamicRunFeedsOnItselfAndAStaticOneOnTheData() {
        Simulator simulator = simulator(equation("y = g * y(-1)"), Map.of("g", 0.5));
        assertThat(simulator.dynamic(DATA, SPAN).series("y").get(Period.parse("2003")))
                .isCloseTo(0.125, within(1e-14));
        assertThat(simulator.staticRun(DATA, SPAN).series("y").get(Period.parse("2003")))
                .isCloseTo(0.5, within(1e-14));
        assertThat(simulator
                        .with(AddFactors.RESIDUALS)
                        .dynamic(DATA, SPAN)
                        .series("y")
                        .get(Period.parse("2003")))
                .isCloseTo(1, within(1e-14));
    }

    @Test
    void anEquationIsSolvedForASeriesOnBothItsSides() {
        assertThat(simulator(equation("y = sqrt(y + g)"), Map.of("g", 1.0))
                        .dynamic(DATA, SPAN)
                        .series("y")
                        .get(Period.parse("2005")))
                .isCloseTo((1 + Math.sqrt(5)) / 2, within(1e-10));
    }

    @Test
    void anExplosionNamesTheSeriesAndThePeriod() {
        assertThatThrownBy(() ->
                        simulator(equation("y = g * y(-1)"), Map.of("g", 20.0)).dynamic(DATA, SPAN))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("explodes in 2007: y");
    }

    @Test
    void aNegativeVolumeIsRefusedUnlessAllowed() {
        Map<String, Double> values = new HashMap<>(STONE_GEARY);
        values.put("minimum[a]", 150.0);
        Simulator simulator = simulator(LES, values);
        assertThatThrownBy(() -> simulator.dynamic(DATA, SPAN))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("the volume of b negative in 2001");
        assertThat(simulator
                        .with(NegativeVolumes.ALLOW)
                        .dynamic(DATA, SPAN)
                        .volume("b")
                        .get(SPAN.first()))
                .isNegative();
    }
}
