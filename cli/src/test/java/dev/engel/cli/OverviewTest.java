package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.estimation.Fit;
import dev.engel.internal.Words;
import dev.engel.simulation.Baseline;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.testing.Csv;
import dev.engel.workflow.Examples;
import dev.engel.workflow.Priors;
import dev.engel.workflow.Request;
import dev.engel.workflow.Workflow;
import dev.engel.workflow.internal.FitResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run leads with, and the tables for papers. */
class OverviewTest {
    @TempDir
    Path folder;

    private Engel run(Object... arguments) {
        return Engel.run(Stream.concat(Stream.of("run", "--out", folder.resolve("out")), Stream.of(arguments))
                        .toArray())
                .succeeds();
    }

    @Test
    void aTerminalGetsOneScreenAndAPipeTheTablesBeforeIt() {
        String piped = run("norway").out();
        System.setProperty("engel.terminal", "true");
        try {
            Engel brief = run("norway");
            assertThat((brief.out() + brief.err()).lines().count()).isLessThan(40);
            assertThat(brief.out().lines()).allMatch(line -> line.length() <= 80);
            assertThat(brief.err()).contains("report.html", "--verbose");
            assertThat(piped)
                    .contains("Estimation steps")
                    .endsWith(brief.out().substring(brief.out().indexOf("== ")).stripTrailing() + "\n");
            assertThat(run("norway", "--verbose").out()).isEqualTo(piped);
        } finally {
            System.clearProperty("engel.terminal");
        }
    }

    @Test
    void theVerdictFollowsTheChecks() throws IOException {
        assertThat(run("norway").out()).contains("== Not fit to use").containsPattern("Signs +fails");
        assertThat(run("norway", "--priors", "standard").out())
                .doesNotContain("Not fit")
                .containsPattern("Signs +passes")
                .containsPattern("Forecasts +\\w+ +Fitted without 1977Q1..1978Q4");
        Path unstable = Engel.model(
                folder,
                "m",
                "[data]\nfile = 'norway.csv'\n[stage.s]\nform = 'ces'\ngoods = ['food', 'housing']\ndynamics ="
                        + " 'partial-adjustment'\nrestrict = ['lag = 1.01']");
        assertThat(run(unstable).out()).contains("== Not fit to use").containsPattern("Stability +fails");
    }

    @Test
    void theForecastEndsWithTheLastPeriodThatIsFitted() throws IOException {
        Path model = Engel.model(
                folder,
                "m",
                "[data]\nfile = 'norway.csv'\nexclude = ['1978Q4']\n[stage.s]\nform = 'ces'\ngoods = ['food', 'housing']\n");
        assertThat(run(model).out()).contains("Fitted without 1976Q4..1978Q3,");
    }

    @Test
    void theMainElasticitiesAreWhereTheSimulatedOnesEnd() {
        FitResults results = (FitResults) Workflow.defaults()
                .run(Request.of(Examples.model("norway"))
                        .with(Priors.STANDARD)
                        .with(Baseline.stationary().withHorizons(List.of(0, 100))))
                .output();
        ElasticityTable table = results.elasticities().orElseThrow();
        assertThat(results.main().rows()).hasSize(7).allSatisfy(row -> {
            // A rise of 1% is not infinitely small.
            assertThat(row.ownPrice().value()).isCloseTo(table.value(row.good(), row.good(), 100), within(0.03));
            assertThat(row.spending().value()).isCloseTo(table.value(row.good(), "total", 100), within(0.03));
            assertThat(table.responses().get(row.good()).ownPrice())
                    .startsWith(table.value(row.good(), row.good(), 0))
                    .endsWith(table.value(row.good(), row.good(), 100));
        });
    }

    @Test
    void labelsAndUnitsReachThePageAndThePaperAsText() throws IOException {
        String stage = "[data]\nfile = 'norway.csv'\n[stage.s]\nform = 'aids'\ngoods = ['food', 'housing']\n";
        run(Engel.model(
                folder,
                "m",
                stage + "[labels]\nfood = { label = 'Food & \\input{x}', unit = 'million kroner' }\nhousing = 'Rent'"));
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Food &amp; \\input{x}: volume, million kroner", ">Rent</th>");
        assertThat(folder.resolve("out/charts/simulation-food-volume.svg")).exists();
        String beta = Words.fixed(
                Csv.read(folder.resolve("out/coefficients.csv")).stream()
                        .filter(row -> row.text("parameter").equals("beta[food]"))
                        .findFirst()
                        .orElseThrow()
                        .number("estimate"),
                4);
        assertThat(folder.resolve("out/coefficients.tex"))
                .content()
                .contains("{Food \\& \\textbackslash{}input\\{x\\}} & ", beta.replace("-", "$-$"));
        assertThat(folder.resolve("out/elasticities.tex")).content().contains("\\toprule", "{Rent} & $-$");
        assertThat(Fit.load(folder.resolve("out/fit.json"))
                        .result()
                        .model()
                        .labels()
                        .of("housing"))
                .isEqualTo("Rent");
        Engel.run("run", Engel.model(folder, "m", stage + "[labels]\nfod = 'Food'"))
                .fails(2, "labels.fod is no good", "\"food\"");
    }
}
