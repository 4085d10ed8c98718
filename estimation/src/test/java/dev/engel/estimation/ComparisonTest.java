package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.estimation.internal.comparison.Candidate;
import dev.engel.estimation.internal.comparison.Revision;
import dev.engel.estimation.internal.comparison.StepComparison;
import dev.engel.testing.Models;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private static final String AIDS = AgainstRTest.PLAIN;

    private static List<StepComparison> compare(Fit a, Fit b) {
        return StepComparison.all(new Candidate("a", a.result()), new Candidate("b", b.result()));
    }

    private static StepComparison compare(String a, String b) {
        return compare(Models.fit(a), Models.fit(b)).get(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "#|symmetry = false|3",
                "#|seasonal = true|9",
                "restrict = ['beta[*] = 0']|restrict = ['beta[food] = 0']|2",
                "#|dynamics = 'ecm';procedure = 'one-step'|13",
                "price_index = 'translog'|price_index = 'translog';terms = ['trend']|3"
            })
    void findsNestingHoweverItIsWritten(String small, String large, int df) {
        String turned = AIDS.replace("'food', ", "").replace("'other_services'", "'other_services', 'food'");
        StepComparison test = compare(turned + large.replace(';', '\n'), AIDS + small);
        assertThat(test.verdict()).as(test.note()).isEqualTo(StepComparison.Verdict.NESTED);
        assertThat(test.first()).isEqualTo("b");
        assertThat(test.statistics().get(0).df()).isEqualTo(df);
    }

    @Test
    void theRatioIsThatOfTheRunsOwnTest() {
        assertThat(compare(AIDS, AIDS + "symmetry = false").statistics())
                .isEqualTo(StatisticsTest.test(StatisticsTest.tests(AIDS), "symmetry")
                        .statistics()
                        .subList(0, 2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "restrict = ['beta[food] = 0']|restrict = ['gamma[*,food] = 0']|special case",
                "price_index = 'laspeyres'|symmetry = false|special case",
                "terms = ['trend']|seasonal = true|special case",
                "restrict = ['beta[food] >= 0']|#|bound",
                "method = 'sur'|symmetry = false|do not maximise",
                "#|#|the same"
            })
    void refusesATestThatIsNotValid(String a, String b, String why) {
        StepComparison test = compare(AIDS + a, AIDS + b);
        assertThat(test.statistics()).isEmpty();
        assertThat(test.note()).contains(why);
    }

    @Test
    void aRestrictionBelowChangesTheDataAbove() {
        Fit free = Models.fit(Models.norway());
        assertThat(compare(free, Models.fit(Models.norwayWith("services", "restrict = ['sigma = 1']"))))
                .map(test -> test.verdict() + " " + test.note())
                .satisfiesExactly(
                        pair -> assertThat(pair).startsWith("NESTED"),
                        longRun -> assertThat(longRun).contains("CES estimates of services differ"),
                        shortRun -> assertThat(shortRun).startsWith("INCOMPARABLE"),
                        top -> assertThat(top).startsWith("SAME"));
        assertThat(compare(free, Models.fit(Models.norwayWith("nondurables", "symmetry = false")))
                        .get(2)
                        .note())
                .contains("the long runs differ");
    }

    @Test
    void aNewVintageHasRevisionsAndNoTest() {
        Fit before = Models.fit(AIDS);
        Fit after = Models.fit(AIDS, Models.changed(Models.NORWAY, "food_volume", "1978Q4", 4944.8 * 1.02));
        assertThat(compare(before, after).get(0).note()).isEqualTo("the data of food differ");
        assertThat(Revision.between(before.result(), after.result()))
                .singleElement()
                .matches(one -> one.series().equals("food_volume")
                        && one.periods() == 1
                        && Math.abs(one.largest() - 0.02) < 1e-12);
        assertThat(compare(AIDS, AIDS.replace("1978", "1977")).note()).contains("periods differ");
    }
}
