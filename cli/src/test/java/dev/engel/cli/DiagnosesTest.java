package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.comparison.Candidate;
import dev.engel.estimation.internal.comparison.Restart;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of fault in {@code faults/estimation} gets its true cause, and the highest maximum is found. */
class DiagnosesTest {
    @TempDir
    Path folder;

    private Engel run(String fault, String command) {
        List<Object> words = new ArrayList<>(List.of(command.split(" ")));
        words.replaceAll(word ->
                word.toString().endsWith(".toml") ? Shared.file("faults/estimation/" + fault + "/" + word) : word);
        words.addAll(List.of("--out", folder));
        return Engel.run(words.toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dummy-in-excluded-year|estimate m.toml|1|no effect in the fitted periods",
                "nested-ces-excluded-gap|estimate m.toml|2|Chained prices need every period",
                "short-sample-messages|estimate m.toml --sample 2005..2019|2|fewer than 20, and the sample has 15",
                "short-sample-messages|estimate m.toml --sample 2000..2019|0|20 is the bare minimum",
                "tiny-share-unflagged|elasticities model.toml --at 1978|0|The share of cereals is only 0.6%",
                "too-many-equations-message|estimate model.toml|2|need at least 27 periods"
            })
    void theMessageNamesTheCause(String fault, String command, int code, String message) {
        run(fault, command).fails(code, message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "local-maximum|free.toml|nondurables.long_run|1412.418|another local maximum, with a log-likelihood that is lower by 1.8",
                "quaids-local-maximum|free.toml|s|791.416|engel[clothing] is",
                "quaids-local-maximum|bounded.toml|s|791.416|",
                "poor-start-called-unidentified|poor.toml|c|59.849|",
                "translog-many-goods-refused|translog.toml|s|2640.708|may be unbounded elsewhere"
            })
    void theHighestMaximumIsFound(String fault, String model, String step, double likelihood, String warning) {
        Fit fit = Models.fit(Shared.file("faults/estimation/" + fault + "/" + model));
        assertThat(fit.logLikelihood(step)).isCloseTo(likelihood, within(5e-4));
        assertThat(String.join("\n", fit.warnings())).contains(Objects.requireNonNullElse(warning, ""));
    }

    @Test
    void differencesOverAYearHaveNoSeasons() {
        run("cbs-lag4-seasonal", "estimate m.toml").succeeds();
        assertThat(Kvarts.estimates(folder).keySet())
                .contains("beta[food]")
                .noneMatch(name -> name.startsWith("season"));
    }

    @Test
    void anUnstableSystemHasNoLongRunAndOneWarning() {
        Engel run = run("long-run-of-unstable-system", "run model.toml").succeeds();
        assertThat(Csv.read(folder.resolve("analytic_elasticities.csv")))
                .allMatch(row -> row.text("value").isEmpty() && row.text("note").contains("no long run"));
        assertThat(run.err().lines().filter(line -> line.startsWith("warning")))
                .singleElement()
                .asString()
                .contains(
                        "habit is 1.109",
                        "not stable",
                        "too large to believe",
                        "habit[other_durables] <= 0.9",
                        "priors = \"standard\"");
    }

    @Test
    void eachStageOfTheExampleHasOneWarning() {
        assertThat(Engel.run("run", "norway", "--out", folder)
                        .succeeds()
                        .err()
                        .lines()
                        .filter(line -> line.startsWith("warning")))
                .hasSize(3)
                .allMatch(line -> line.endsWith("priors = \"standard\" at the top of the model file."));
    }

    @Test
    void aFreeFitThatARestrictedOneBeatsIsSearchedAgain() {
        FitResult fixed = Models.fit(Shared.file("faults/estimation/local-maximum/fixed.toml"))
                .result();
        FitResult best = Models.fit(Shared.file("faults/estimation/local-maximum/free.toml"))
                .result();
        // Any guess stands for a bootstrap draw, which looks for no other maximum.
        Map<Parameter, Double> guess = Map.of(new Parameter("", "none", List.of()), 0.0);
        // Even a useless hint rules out the short cut, whose start leads to the highest maximum here. The start from
        // OLS does not.
        Map<Parameter, Double> useless = new HashMap<>(best.system().coefficients());
        useless.replaceAll((parameter, value) -> Double.NaN);
        List<StepFit> steps = new StagedProcedure(best.equationSystem(), best.options(), List.of(useless))
                .fit(best.observations().frame(), RowChoice.as(best.steps()), guess);
        Candidate low = new Candidate(
                "free",
                FitResult.of(best.equationSystem(), best.observations(), steps, best.options(), Optional.empty()));
        String step = "nondurables.long_run";
        assertThat(best.procedure().fit(best.observations().frame(), RowChoice.as(best.steps()), guess))
                .filteredOn(drawn -> drawn.step().name().equals(step))
                .singleElement()
                .satisfies(drawn -> assertThat(drawn.logLikelihood())
                        .isCloseTo(best.step(step).logLikelihood(), within(1e-6)));
        assertThat(low.fit().step(step).logLikelihood())
                .isLessThan(fixed.step(step).logLikelihood() - 1);
        assertThat(Restart.of(low, List.of(low, new Candidate("fixed", fixed)))
                        .orElseThrow()
                        .step(step)
                        .logLikelihood())
                .isCloseTo(best.step(step).logLikelihood(), within(1e-6));
    }
}
