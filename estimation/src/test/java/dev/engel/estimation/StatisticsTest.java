package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.diagnostic.UnitRoot;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test statistic against R or statsmodels. The scripts beside the fixtures made them. */
class StatisticsTest {
    private static final String CES = AgainstRTest.SAMPLE + "[stage.s]\nform = 'ces'\ngoods = ['housing',"
            + " 'other_services']\ndynamics = 'partial-adjustment'\nlag = 4\n";

    private static List<Csv.Row> fixture(String name) {
        List<Csv.Row> rows = Stream.of("r", "statsmodels")
                .flatMap(program -> Csv.read(Path.of("src/test/resources", program, "tests.csv")).stream())
                .filter(row -> row.text("case").equals(name))
                .toList();
        assertThat(rows).isNotEmpty();
        return rows;
    }

    private static void assertMatches(List<Statistic> statistics, Csv.Row row) {
        Statistic found = statistics.stream()
                .filter(one -> one.test().equals(row.text("test")))
                .findFirst()
                .orElseThrow();
        assertThat(new double[] {found.value(), found.df(), found.pValue()})
                .as(row.toString())
                .containsExactly(
                        new double[] {row.number("statistic"), row.number("df"), row.number("p_value")}, within(1e-6));
    }

    static List<TestedRestriction> tests(String toml) {
        return TestedRestriction.all(Models.fit(toml).result(), hypothesis -> true);
    }

    static TestedRestriction test(List<TestedRestriction> tests, String subject) {
        return tests.stream()
                .filter(test -> test.hypothesis().subject().equals(subject))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void likelihoodRatioAndWald() {
        List<TestedRestriction> system = tests(AgainstRTest.ECM);
        fixture("ecm")
                .forEach(row -> assertMatches(test(system, row.text("subject")).statistics(), row));
        assertThat(system)
                .allMatch(test -> test.isUnreliable() && test.verdict().isEmpty());
        List<TestedRestriction> pair = tests(CES + "restrict = ['sigma = 0.5']");
        fixture("ces")
                .forEach(row -> assertMatches(test(pair, row.text("subject")).statistics(), row));
    }

    @Test
    void theCorrectedRatioComesCloseToTheExactTestOfOneEquation() {
        TestedRestriction test = tests(CES + "restrict = ['lag = 0.75']").get(0);
        Coefficient free = Models.fit(CES).coefficient("s", "lag");
        double exact = 2
                * new org.apache.commons.math3.distribution.TDistribution(45)
                        .cumulativeProbability((0.75 - free.estimate()) / free.standardError());
        assertThat(test.statistic(TestedRestriction.CORRECTED).orElseThrow().pValue())
                .isCloseTo(exact, within(1e-4));
        assertThat(test.statistic(TestedRestriction.LR).orElseThrow().pValue()).isNotCloseTo(exact, within(5e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-step", "one-step"})
    void noTestDependsOnTheDroppedGood(String procedure) {
        String toml = AgainstRTest.AIDS + "dynamics = 'ecm'\nprocedure = '" + procedure + "'";
        List<TestedRestriction> turned =
                tests(toml.replace("'food', ", "").replace("'other_services'", "'other_services', 'food'"));
        assertThat(turned).map(test -> (int) test.statistics().get(0).df()).containsExactly(3, 3, 3, 8);
        for (TestedRestriction test : tests(toml)) {
            test.statistics()
                    .forEach(one -> assertThat(test(turned, test.hypothesis().subject())
                                    .statistic(one.test())
                                    .orElseThrow()
                                    .value())
                            .isCloseTo(one.value(), within(1e-5)));
        }
    }

    @Test
    void aTestThatDoesNotApplySaysWhy() {
        List<TestedRestriction> tests = tests(AgainstRTest.AIDS
                + "restrict = ['beta[food] >= 0', 'gamma[food,other_services] = gamma[other_services,food]']");
        assertThat(test(tests, "beta[food] >= 0").statistics())
                .singleElement()
                .matches(one -> one.value() > 0 && Double.isNaN(one.pValue()));
        assertThat(test(tests, "gamma[food,other_services] = gamma[other_services,food]")
                        .note())
                .contains("already imply");
        assertThat(tests(AgainstRTest.AIDS + "method = 'sur'").get(0).statistics())
                .map(Statistic::test)
                .containsExactly("wald");
        assertThat(test(tests(AgainstRTest.AIDS.replace("1967..1978", "1967..1969")), "homogeneity")
                        .note())
                .contains("too few periods");
    }

    @Test
    void residualDiagnosticsAndInformationCriteria() {
        FitResult fit = Models.fit(CES).result();
        EquationChecks checks = EquationChecks.all(fit).get(0);
        fixture("residuals").forEach(row -> assertMatches(checks.statistics(), row));
        assertThat(checks.autocorrelations())
                .containsExactly(
                        fixture("acf").stream()
                                .mapToDouble(row -> row.number("statistic"))
                                .toArray(),
                        within(1e-9));
        assertThat(new double[] {fit.step("s").akaike(), fit.step("s").schwarz()})
                .containsExactly(
                        fixture("information").stream()
                                .mapToDouble(row -> row.number("statistic"))
                                .toArray(),
                        within(1e-8));
    }

    @Test
    void unitRoots() {
        Function<String, List<UnitRoot>> roots =
                toml -> UnitRoot.all(Models.fit(toml).result());
        assertThat(roots.apply(AgainstRTest.ECM).stream()
                        .limit(3)
                        .mapToDouble(UnitRoot::gap)
                        .toArray())
                .containsExactly(
                        fixture("adf").stream()
                                .mapToDouble(row -> row.number("statistic"))
                                .toArray(),
                        within(1e-6));
        String trending = AgainstRTest.ECM.replace("seasonal = true", "");
        Map.of("ct", trending, "c", trending.replace("terms = ['trend']", "")).forEach((name, toml) -> {
            for (int i = 0; i < 4; i++) {
                assertThat(roots.apply(toml).get(i).engleGranger())
                        .isCloseTo(fixture(name).get(i).number("statistic"), within(1e-7));
                assertThat(roots.apply(toml).get(i).criticalValue())
                        .isCloseTo(fixture(name).get(i).number("critical"), within(1e-9));
            }
        });
        assertThat(roots.apply(trending.replace("trend", "money")).get(0).note())
                .contains("no critical values apply");
    }
}
