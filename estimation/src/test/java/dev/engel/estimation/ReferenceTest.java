package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Series;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against separate implementations of the staged procedure, on American and Canadian accounts. */
class ReferenceTest {
    @ParameterizedTest
    @ValueSource(strings = {"us-free", "us-restricted", "canada"})
    void estimatesMatch(String name) {
        Fit fit = Models.fit(Shared.file("models/" + name + ".toml"));
        for (Csv.Row row : Csv.read(Shared.file("reference/" + name + "-coefficients.csv"))) {
            Coefficient found = fit.coefficient(row.text("stage"), row.text("parameter"));
            double error = row.number("std_error");
            assertThat(found.estimate())
                    .as(found.parameter())
                    .isCloseTo(row.number("estimate"), within(Double.isNaN(error) ? 1e-5 : 0.001 * error));
            if (!Double.isNaN(error)) {
                assertThat(found.standardError()).as(found.parameter()).isCloseTo(error, withinPercentage(0.1));
            }
        }
        for (Csv.Row row : Csv.read(Shared.file("reference/" + name + "-log-likelihood.csv"))) {
            assertThat(fit.logLikelihood(row.text("step"))).isCloseTo(row.number("log_likelihood"), within(1e-4));
        }
        assertThat(fit.result().step("nondurables.long_run").iterations()).isLessThan(15);
    }

    @Test
    void theDynamicSimulationMatches() {
        Fit fit = Models.fit(Shared.file("models/us-free.toml"));
        Simulation simulation = Simulator.of(fit.system()).dynamic(fit.data(), fit.sample());
        Dataset expected = Dataset.read(Shared.file("reference/us-free-dynamic-simulation.csv"));
        assertThat(expected.names()).hasSize(14);
        for (String name : expected.names()) {
            Series volume = simulation.volume(name.replace("_volume", ""));
            expected.span()
                    .periods()
                    .forEach(period -> assertThat(volume.get(period))
                            .as(name)
                            .isCloseTo(expected.get(name).get(period), withinPercentage(1e-3)));
        }
    }
}
