package dev.engel.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop of edit and refit. */
class EditingTest {
    private static final String MODEL = """
        [data]
        file = "norway.csv"

        [stage.total]    # the top
        form = "aids"
        goods = ["food", "vehicles", "rest"]
        restrict = ["beta[vehicles] = 0"]

        [stage.rest]
        form = "aids"
        goods = ["housing", "other_services"]
        """;

    @TempDir
    Path folder;

    private Workbench workbench;
    private Client client;

    @BeforeEach
    void start() throws IOException {
        Files.copy(Models.EXAMPLES.resolve("norway.csv"), folder.resolve("norway.csv"));
        workbench = Workbench.start(folder, Optional.empty(), 0);
        client = new Client(workbench);
    }

    @AfterEach
    void stop() {
        workbench.close();
    }

    private Client.Reply call(String call, String text, Object... more) {
        return client.call(
                call,
                Stream.concat(Stream.of("name", "m.toml", "text", text), Stream.of(more))
                        .toArray());
    }

    @Test
    void aClickedElasticityTakesItsValueAndEachClickReplacesTheLast() {
        Object[] quantity = {
            "group", "total", "quantity", "engel[food]", "value", 0.25, "lower", 0, "upper", 1.5, "mean", 0.5, "sd", 0.1
        };
        BiFunction<String, String, String> click = (text, action) -> call(
                        "edit",
                        text,
                        Stream.concat(Stream.of("action", action), Stream.of(quantity))
                                .toArray())
                .text("text");
        String fixed = click.apply(MODEL, "fix");
        assertThat(fixed).isEqualTo(MODEL.replace("= 0\"]", "= 0\", \"engel[food] = 0.25\"]"));
        assertThat(call("fit", fixed).text("main")).contains("data-name=\"engel[food]\" data-value=\"0.25\"");
        String bounded = click.apply(fixed, "bound");
        assertThat(bounded).contains("0 <= engel[food] <= 1.5").doesNotContain("0.25");
        String believed = click.apply(bounded, "prior");
        assertThat(believed)
                .contains("prior = [\"engel[food] ~ normal(0.5, 0.1)\"]")
                .doesNotContain("1.5");
        assertThat(List.of(call("fit", bounded), call("fit", believed))).allMatch(reply -> reply.status() == 200);
        assertThat(click.apply(believed, "free")).isEqualTo(MODEL);
    }

    @Test
    void aMovedGoodLeavesItsRestrictionsBehind() {
        String moved = call("edit", MODEL, "action", "move", "good", "vehicles", "stage", "rest")
                .text("text");
        assertThat(moved)
                .contains("# the top", "[\"food\", \"rest\"]", "\"other_services\", \"vehicles\"]")
                .doesNotContain("beta");
        assertThat(call("fit", moved).status()).isEqualTo(200);
    }

    @Test
    void everyRemedyOfTheNorwegianExampleGivesAModelThatFits() throws IOException {
        String text = Files.readString(Models.EXAMPLES.resolve("norway.toml"));
        List<MatchResult> fixes = Pattern.compile(
                        "data-kind=\"(.*?)\" data-table=\"\\[(.*?)]\" data-key=\"(.*?)\" data-value=\"(.*?)\"")
                .matcher(call("details", text).text("verdict"))
                .results()
                .toList();
        assertThat(fixes).hasSizeGreaterThan(2);
        for (MatchResult fix : fixes) {
            String mended = call(
                            "edit",
                            text,
                            "action",
                            "remedy",
                            "kind",
                            fix.group(1),
                            "table",
                            Pattern.compile("&quot;(\\w+)")
                                    .matcher(fix.group(2))
                                    .results()
                                    .map(part -> part.group(1))
                                    .toList(),
                            "key",
                            fix.group(3),
                            "value",
                            fix.group(4)
                                    .replace("&quot;", "\"")
                                    .replace("&lt;", "<")
                                    .replace("&gt;", ">"))
                    .text("text");
            assertThat(mended).isNotEqualTo(text);
            assertThat(call("fit", mended).text("main")).contains("circle");
        }
    }

    @Test
    void faultsComeWithTheirLinesAndKeysWithTheirChoices() {
        assertThat(call("fit", MODEL + "sesonal = true\n").body().replaceAll("\\s+", " "))
                .contains("\"line\" : 12", "Did you mean");
        assertThat(call("words", MODEL, "table", List.of("stage", "rest")).body())
                .contains("price_index", "tornqvist", "quaids");
    }

    @Test
    void aChangedDataFileIsReadAgain() throws IOException {
        String before = call("fit", MODEL).text("scope");
        List<String> lines = Files.readAllLines(folder.resolve("norway.csv"));
        Files.write(folder.resolve("norway.csv"), lines.subList(0, lines.size() - 4));
        assertThat(call("fit", MODEL).text("scope")).isNotEqualTo(before).contains("1977Q4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"modag-2012", "kvarts-linked", "households", "paid-help", "norway-nested-ces"})
    void everyKindOfModelHasItsResults(String example) {
        String text = client.call("example", "name", example).text("text");
        assertThat(call("fit", text).body()).contains("quantity");
        assertThat(call("details", text, "pinned", text).text("verdict")).contains("Convergence");
    }

    @Test
    void aLongJobShowsItsProgressAndAnEditCancelsIt() {
        CompletableFuture<Client.Reply> job =
                client.start("bootstrap", "name", "m.toml", "text", MODEL, "draws", 100_000);
        while (client.call("progress").text("task").isEmpty()) {
            assertThat(job).isNotDone();
        }
        call("fit", MODEL + "# an edit");
        assertThat(job.join().status()).isEqualTo(409);
        assertThat(call("bootstrap", MODEL, "draws", 19).body()).contains("bootstrap intervals");
        assertThat(call("download", MODEL, "what", "report").body())
                .startsWith("<!DOCTYPE html>")
                .contains("Bootstrap of");
        assertThat(call("download", MODEL, "what", "gekko").body())
                .startsWith("PK")
                .contains("gekko_");
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** In bursts, so that some are overtaken and some are fitted. */
    private void edit(int from, int to) {
        for (int first = from; first < to; first += 4) {
            List<CompletableFuture<Client.Reply>> burst = IntStream.range(first, first + 4)
                    .mapToObj(k ->
                            client.start("fit", "name", "m.toml", "text", MODEL.replace("= 0\"", "= " + k + "e-5\"")))
                    .toList();
            assertThat(burst.stream().map(reply -> reply.join().status()))
                    .isSubsetOf(200, 409)
                    .contains(200);
        }
    }

    @Test
    void aThousandQuickEditsLeaveNothingBehind() {
        edit(0, 100);
        long heap = heapInUse();
        int threads = Thread.activeCount();
        edit(100, 1100);
        assertThat(call("fit", MODEL).text("main")).contains("circle");
        assertThat(heapInUse() - heap).isLessThan(4 << 20);
        assertThat(Thread.activeCount() - threads).isLessThan(20);
    }

    @Test
    void theScriptsPassTheTypeChecker() throws IOException, InterruptedException {
        Process checker = new ProcessBuilder(Shared.program("tsc").toString(), "-p", ".")
                .redirectErrorStream(true)
                .start();
        assertThat(new String(checker.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEmpty();
        assertThat(checker.waitFor()).isZero();
    }
}
