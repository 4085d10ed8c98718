package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.estimation.internal.likelihood.KroneckerCovariance;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.estimation.internal.stored.FitWriter;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.testing.Models;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems whose common regressors are partialled out, and whose covariance is kept in factors. The data are synthetic. */
class LargeSystemTest {
    private static final List<String> GOODS =
            IntStream.rangeClosed(1, 19).mapToObj(k -> "good" + k).toList();
    private static final String ECM =
            "[stage.s]\nform = 'aids'\ndynamics = 'ecm'\ngoods = ['" + String.join("', '", GOODS) + "']\n";
    private static final String SLACK_BOUND = "restrict = ['adjustment <= 5', 'beta[good1] <= 5']";
    private static final Dataset DATA = synthetic();

    @TempDir
    Path folder;

    private static Dataset synthetic() {
        Random random = new Random(1);
        List<Series> series = new ArrayList<>();
        for (String good : GOODS) {
            for (String measure : List.of("_volume", "_price")) {
                double[] logs = new double[120];
                for (int t = 1; t < logs.length; t++) {
                    logs[t] = 0.7 * logs[t - 1] + 0.05 * random.nextGaussian();
                }
                series.add(Series.of(
                        good + measure,
                        Period.parse("1901"),
                        Arrays.stream(logs).map(Math::exp).toArray()));
            }
        }
        return Dataset.of("synthetic", series);
    }

    private Path stored(FitResult fit) throws IOException {
        StringWriter text = new StringWriter();
        FitWriter.write(fit, text);
        return Files.writeString(folder.resolve("fit.json"), text.toString());
    }

    /** A bound that does not bind sends a step to the general search, which has no short cut. */
    @ParameterizedTest
    @ValueSource(strings = {"", "short_homogeneity = false\n", "symmetry = false\n", "adjustment = 'matrix'\n"})
    void theShortCutGivesWhatTheGeneralSearchGives(String keys) {
        String bound = keys.contains("matrix") ? "restrict = ['beta[good1] <= 5']" : SLACK_BOUND;
        FitResult quick = Models.fit(ECM + keys, DATA).result();
        FitResult general = Models.fit(ECM + keys + bound, DATA).result();
        assertThat(quick.steps().get(1).covariance().ofFree()).isInstanceOf(KroneckerCovariance.class);
        Map<Parameter, Estimate> expected = StepFit.estimates(general.steps());
        StepFit.estimates(quick.steps()).forEach((parameter, found) -> {
            double error = expected.get(parameter).standardError();
            assertThat(found.value())
                    .as("%s", parameter)
                    .isCloseTo(expected.get(parameter).value(), within(1e-6 * error));
            assertThat(found.standardError()).as("%s", parameter).isCloseTo(error, withinPercentage(1e-5));
        });
        for (int k = 0; k < 2; k++) {
            double[][] matrix = general.steps().get(k).covariance().matrix();
            double[][] found = quick.steps().get(k).covariance().matrix();
            double worst = 0;
            for (int a = 0; a < matrix.length; a++) {
                for (int b = 0; b < matrix.length; b++) {
                    worst = Math.max(
                            worst, Math.abs(found[a][b] - matrix[a][b]) / Math.sqrt(matrix[a][a] * matrix[b][b]));
                }
            }
            assertThat(worst).isLessThan(1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource({"false,cross_products", "true,packed"})
    void aLargeCovarianceIsStoredCompactlyAndOpensWhole(boolean bounded, String key) throws IOException {
        FitResult fit = Models.fit(ECM + (bounded ? SLACK_BOUND : ""), DATA).result();
        Path file = stored(fit);
        assertThat(file).content().contains('"' + key + '"');
        int free = fit.steps().get(1).covariance().free().size();
        assertThat(free).isGreaterThan(CovarianceMatrix.MAX_PLAIN);
        FitResult opened = Fit.load(file).result();
        assertThat(opened.steps().get(1).covariance().free())
                .isEqualTo(fit.steps().get(1).covariance().free());
        assertThat(opened.steps().get(1).covariance().matrix())
                .isDeepEqualTo(fit.steps().get(1).covariance().matrix());
        String first = Files.readString(file);
        assertThat(stored(opened)).hasContent(first);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "false | \"terms\" : \\[ 0,       | \"terms\" : [ 9999,",
                "false | \"terms\" : \\[ 0,       | \"terms\" : [",
                "false | \"cross_products\" : \\[ | \"cross_products\" : [ 1,",
                "false | \"residual_covariance\" : \\[ | \"residual_covariance\" : [ -",
                "false | \"names\" : \\[ \"\\w       | \"names\" : [ \"?",
                "true  | \"packed\" : \\[ \".       | \"packed\" : [ \"?",
                "true  | \"packed\" : \\[ \"[^\"]*\", | \"packed\" : ["
            })
    void aDamagedOneIsRefused(boolean bounded, String pattern, String replacement) throws IOException {
        Path file = stored(Models.fit(ECM + (bounded ? SLACK_BOUND : ""), DATA).result());
        String whole = Files.readString(file);
        String damaged = whole.replaceFirst(pattern + (replacement.endsWith("-") ? " " : ""), replacement);
        assertThat(damaged.equals(whole)).isFalse();
        Files.writeString(file, damaged);
        assertThatThrownBy(() -> Fit.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not fit the stored model");
    }
}
