package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.TextFile;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.forms.aids.Aids;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.simulation.Baseline;
import dev.engel.simulation.Simulator;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.ReferencePath;
import dev.engel.simulation.internal.Solver;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coefficients that are given or overridden, and synthetic data from the published models estimated again. */
class SuppliedTest {
    private static final int YEARS = 200;

    @Test
    void aGivenValueActsAsARestrictionButIsNotTested() {
        Fit given = Models.fit(AgainstRTest.AIDS + "[stage.s.given]\n'beta[food]' = -0.1");
        assertThat(given.coefficients())
                .isEqualTo(Models.fit(AgainstRTest.AIDS + "restrict = ['beta[food] = -0.1']")
                        .coefficients());
        assertThat(TestedRestriction.all(given.result(), test -> true))
                .map(test -> test.hypothesis().subject())
                .containsExactly("homogeneity", "symmetry");
        assertThatThrownBy(() -> Models.parse(AgainstRTest.AIDS + "[stage.s.given]\n'beta[fod]' = 1"))
                .hasMessageContaining("Did you mean beta[food]?");
    }

    @Test
    void aFitsOwnCoefficientsCanBeGivenBack(@TempDir Path folder) throws IOException {
        String toml = Models.norwayWith("nondurables", "price_index = 'tornqvist'")
                .replace("[stage.total]", "[stage.total]\nrestrict = ['habit[*] <= 0.9']");
        Fit fit = Models.fit(toml);
        Path file = Files.writeString(
                folder.resolve("given.csv"),
                "stage,parameter,estimate,status\n"
                        + fit.coefficients().stream()
                                .map(one -> one.stage() + ",\"" + one.parameter() + "\"," + one.estimate() + ","
                                        + one.status() + "\n")
                                .collect(Collectors.joining()));
        Fit given = Models.fit("coefficients = '" + file + "'\n" + toml);
        assertThat(given.result().steps()).allMatch(StepFit::isGiven);
        InvarianceTest.assertSameVolumes(
                Simulator.of(given.system()).dynamic(fit.data(), fit.sample()),
                Simulator.of(fit.system()).dynamic(fit.data(), fit.sample()),
                1,
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "dynamics = 'ecm'\n", "dynamics = 'ecm'\nprocedure = 'one-step'\n"})
    void anOverrideKeepsTheTheoryAndTheMeanTargets(String dynamics) {
        String override = "[stage.s.override]\n'beta[food]' = 0.2\n'gamma[semi_durables,food]' = 0.05";
        FitResult before = Models.fit(AgainstRTest.AIDS + dynamics).result();
        FitResult after = Models.fit(AgainstRTest.AIDS + dynamics + override).result();
        FitResult careless = Models.fit(AgainstRTest.AIDS + dynamics + "recentre = false\n" + override)
                .result();
        assertThat(Fit.of(after).coefficient("s", "gamma[food,semi_durables]"))
                .extracting(Coefficient::estimate, Coefficient::status)
                .containsExactly(0.05, Coefficient.Status.IMPOSED);
        assertThat(Fit.of(after).coefficient("s", "beta[semi_durables]").estimate())
                .isEqualTo(
                        Fit.of(before).coefficient("s", "beta[semi_durables]").estimate());
        for (Behaviour equation : before.equationSystem()
                .stage("s")
                .equations()
                .equilibrium()
                .orElseThrow()
                .allEquations()) {
            ToDoubleFunction<FitResult> target =
                    fit -> Arrays.stream(fit.series(equation.equation().right()))
                            .average()
                            .orElseThrow();
            assertThat(target.applyAsDouble(after)).isCloseTo(target.applyAsDouble(before), within(1e-12));
        }
        assertThat(Fit.of(careless).coefficient("s", "alpha[food]").estimate())
                .isEqualTo(Fit.of(before).coefficient("s", "alpha[food]").estimate());
        assertThat(Fit.of(careless).warnings().stream()
                        .anyMatch(warning -> warning.contains("target share of other_services is negative")))
                .isEqualTo(!dynamics.isEmpty());
    }

    /** Moving prices and total, and small noise. The AIDS stages keep the constant add-factors that hold their base-year shares. */
    private static Dataset synthetic(FitResult published) {
        EquationSystem structure = published.equationSystem();
        ReferencePath path = ReferencePath.holding(
                published.system(),
                published.history(),
                published.observations().rows(),
                Baseline.stationary().withHorizons(List.of(YEARS)).design());
        Frame frame = path.frame();
        Random random = new Random(3);
        Stream.concat(
                        structure.tree().leaves().stream().map(Variable::price),
                        Stream.of(structure.given(published.closure())))
                .forEach(input -> {
                    double log = 0;
                    for (int row = path.start(); row < frame.span().length(); row++) {
                        log = 0.8 * log + 0.015 * random.nextGaussian();
                        frame.column(input)[row] *= Math.exp(log);
                    }
                });
        for (WrittenStage stage : structure.stages()) {
            for (Behaviour behaviour : stage.equations().behaviours()) {
                double[] addFactor = frame.column(behaviour.addFactor());
                Arrays.setAll(
                        addFactor,
                        row -> (stage.spec().form() instanceof Aids ? addFactor[row] : 0)
                                + 1e-6 * random.nextGaussian());
            }
        }
        new PathSolver(
                        new Solver(structure, published.closure()),
                        published.system().coefficients(),
                        "",
                        NegativeRule.REFUSE)
                .solve(frame, frame, path.span());
        return Dataset.of(
                "synthetic",
                Stream.concat(
                                Stream.of(Variable.column("population")),
                                structure.tree().leaves().stream()
                                        .flatMap(good -> Stream.of(Variable.price(good), Variable.volume(good))))
                        .map(variable -> frame.series(variable).over(path.span()))
                        .toList());
    }

    /** The example without its accounts, and with abroad on its share equation, as the estimator assumes. */
    private static String example(String name) {
        return TextFile.read(Models.EXAMPLES.resolve(name + ".toml"), 1)
                .replaceAll("(?s)\\[accounts].*", "")
                .replaceAll("residual = .*", "")
                .replace(
                        "coefficients = \"",
                        "coefficients = \""
                                + Models.EXAMPLES.toAbsolutePath().toString().replace('\\', '/') + "/");
    }

    @ParameterizedTest
    @ValueSource(strings = {"modag-2012", "modag-1995"})
    void oneStepEstimationGivesThePublishedCoefficientsBack(String name) {
        FitResult published = Models.fit(example(name), Dataset.read(Models.EXAMPLES.resolve(name + ".csv")))
                .result();
        String zero = name.endsWith("1995")
                ? "\nrestrict = ['short_gamma[energy,energy] = 0', 'short_gamma[clothing,abroad] = 0']"
                : "";
        Fit fit = Models.fit(
                example(name)
                        .replaceAll("(coefficients|intercept) = .*", "")
                        .replace("\"ecm\"", "\"ecm\"\nprocedure = 'one-step'")
                        .replace("[stage.nondurables]", "[stage.nondurables]" + zero),
                synthetic(published));
        // The constants take up the add-factors, and the published sigma and weight are rounded apart from their
        // inputs.
        List<Coefficient> slopes = Fit.of(published).coefficients().stream()
                .filter(one -> !one.parameter().matches("(alpha|short_constant|long_|sigma|weight).*"))
                .toList();
        assertThat(slopes).hasSizeGreaterThan(200);
        for (Coefficient expected : slopes) {
            Coefficient found = fit.coefficient(expected.stage(), expected.parameter());
            double error = found.status() == Coefficient.Status.IMPOSED ? 0 : found.standardError();
            assertThat(found.estimate()).as(found.parameter()).isCloseTo(expected.estimate(), within(4 * error));
            assertThat(error)
                    .as(found.parameter())
                    .isLessThan(0.002
                            * (expected.parameter().startsWith("minimum")
                                    ? published.history().column(Variable.volume("vehicles"))[0]
                                            / published.data().get("population").toArray()[0]
                                    : 1));
        }
    }
}
