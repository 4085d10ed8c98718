package dev.engel.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.Fit;
import dev.engel.model.Model;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The jobs as a Java program uses them. */
class WorkflowTest {
    private static final Workflow WORKFLOW = Workflow.defaults();
    private static final String STAGE = "[data]\nsample = '1968Q1..1978Q4'\n[stage.s]\nform = 'les'\nseasonal ="
            + " true\ngoods = ['food', 'housing', 'other_services']\n";

    private static Request request(String keys) {
        return Request.of(Model.parse(STAGE + keys)).withData(Models.NORWAY);
    }

    private static List<Coefficient> coefficients(Request request) {
        return WORKFLOW.estimate(request).fits().get(0).coefficients();
    }

    @Test
    void aTableOfSeriesGivesTheFitOfItsFile() {
        Table table = Table.create(
                "accounts",
                StringColumn.create(
                        "period", Models.NORWAY.span().periods().stream().map(Period::toString)));
        Models.NORWAY
                .names()
                .forEach(name -> table.addColumns(
                        DoubleColumn.create(name, Models.NORWAY.get(name).toArray())));
        assertThat(coefficients(request("").withData(table))).isNotEmpty().isEqualTo(coefficients(request("")));
    }

    @Test
    void aTableOfHouseholdsGivesTheFitOfItsFile() {
        List<Csv.Row> rows = Csv.read(Models.EXAMPLES.resolve("households.csv"));
        Table table = Table.create("survey");
        rows.get(0)
                .cells()
                .keySet()
                .forEach(name -> table.addColumns(
                        name.equals("region")
                                ? StringColumn.create(name, rows.stream().map(row -> row.text(name)))
                                : DoubleColumn.create(name, rows.stream().mapToDouble(row -> row.number(name)))));
        Request request = Request.of(Model.load(Models.EXAMPLES.resolve("households.toml")));
        assertThat(coefficients(request.withData(table))).isNotEmpty().isEqualTo(coefficients(request));
    }

    @Test
    void aRequestIsNotChangedByItsCopies() {
        Request whole = request("");
        Request shorter = whole.withSample(Span.parse("1970Q1..1975Q4"));
        assertThat(WORKFLOW.estimate(shorter).fits().get(0).sample()).hasToString("1970Q1..1975Q4");
        assertThat(WORKFLOW.estimate(whole).fits().get(0).sample()).hasToString("1968Q1..1978Q4");
    }

    @Test
    void aRunHasItsSimulationsAndElasticities() {
        Result result = WORKFLOW.run(request(""));
        Fit fit = result.fits().get(0);
        assertThat(result.hasFailed()).isFalse();
        assertThat(result.simulation(Simulation.Kind.DYNAMIC).orElseThrow().relativeRmse("food"))
                .isEqualTo(Simulator.of(fit.system())
                        .dynamic(fit.data(), fit.sample())
                        .relativeRmse("food"));
        assertThat(result.elasticities()).isPresent();
    }

    @Test
    void theLimitOnIterationsReachesTheHoldout() {
        Fit fit = WORKFLOW.estimate(request("")).fits().get(0);
        assertThat(WORKFLOW.run(Request.of(fit).withHoldout(8)).hasFailed()).isFalse();
        Result result = WORKFLOW.run(Request.of(fit).withHoldout(8).withMaxIterations(1));
        assertThat(result.hasFailed()).isTrue();
        assertThat(result.diagnoses().get(0).message())
                .contains("cannot be fitted without" + " 1977Q1..1978Q4", "did not converge after 1 iteration");
    }

    @Test
    void conditionsOfTheoryThatFailInTheSamePeriodsShareASentence() {
        assertThat(WORKFLOW.estimate(Request.of(Examples.model("norway"))).diagnoses())
                .anySatisfy(one -> assertThat(one.message())
                        .containsOnlyOnce("In 35 of 48 periods")
                        .contains("that the Slutsky matrix is concave and that spending is above the minimum."))
                .anySatisfy(one -> assertThat(one.message())
                        .contains("(1978Q2), stage nondurables breaks the condition ", "concave_at = \"1978Q2\""));
    }

    @Test
    void aMonitorSeesEveryDrawAndCanStopTheJob() {
        AtomicInteger expected = new AtomicInteger();
        AtomicInteger seen = new AtomicInteger();
        AtomicInteger limit = new AtomicInteger(Integer.MAX_VALUE);
        Workflow watched = WORKFLOW.with(new Monitor() {
            @Override
            public void begin(String task, int rounds, int draws) {
                expected.set(rounds * draws);
            }

            @Override
            public void advance() {
                seen.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return seen.get() >= limit.get();
            }
        });
        watched.estimate(request("").withBootstrap(19));
        assertThat(seen.getAndSet(0)).isGreaterThanOrEqualTo(19).isEqualTo(expected.get());
        limit.set(5);
        assertThatThrownBy(
                        () -> watched.estimate(request("").withBootstrap(9999).withThreads(2)))
                .isInstanceOf(CancellationException.class);
        assertThat(seen.get()).isLessThan(10);
    }

    @Test
    void aSettingWithNoMeaningIsRefusedWithTheReason() {
        Request request = Request.of(Model.load(Models.EXAMPLES.resolve("households.toml")))
                .withHoldout(4);
        assertThat(request.idleSettings()).containsOnlyKeys(Setting.HOLDOUT);
        assertThatThrownBy(() -> WORKFLOW.run(request))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cross-section of households");
    }
}
