package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Crosses every kind of model with every command, and expects what the manual's table says. */
class EveryModelTest {
    private static final Path PAGE = Path.of("../docs/reference/commands-by-model.md");
    private static final Path KINDS = Path.of("src/test/resources/kinds");

    /** Each command's arguments after the model, and a file that it must write with some rows in it. */
    private static final Map<String, List<String>> COMMANDS = Map.ofEntries(
            Map.entry("estimate", List.of("", "coefficients.csv")),
            Map.entry("run", List.of("", "coefficients.csv")),
            Map.entry("elasticities", List.of("", "elasticities.csv")),
            Map.entry("compare", List.of("MODEL", "comparison.csv")),
            Map.entry("backtest", List.of("--horizon 2", "backtest.csv")),
            Map.entry("run --priors", List.of("standard", "priors.csv")),
            Map.entry("simulate, with fans", List.of("--scenario SCENARIO --draws 19", "fan.csv")),
            Map.entry("export", List.of("--format r", "r_expected.csv")),
            Map.entry("run --bootstrap", List.of("19", "bootstrap.csv")),
            Map.entry("run --holdout", List.of("4", "holdout.csv")),
            Map.entry("run --sample", List.of("1969Q1..1977Q4", "residuals.csv")),
            Map.entry("run --max-iterations", List.of("300", "steps.csv")),
            Map.entry("run --total", List.of("real", "validation.csv")),
            Map.entry("run --growth", List.of("1", "elasticities.csv")));

    @TempDir
    Path folder;

    private static List<String> cells(String line) {
        return Stream.of(line.replace("`", "").substring(1).split("\\|"))
                .map(String::strip)
                .toList();
    }

    static Stream<Arguments> table() throws IOException {
        List<String> lines = Files.readAllLines(PAGE).stream()
                .dropWhile(line -> !line.startsWith("|"))
                .takeWhile(line -> line.startsWith("|"))
                .toList();
        List<String> kinds = cells(lines.get(0));
        List<List<String>> rows =
                lines.stream().skip(2).map(EveryModelTest::cells).toList();
        assertThat(rows.stream().map(row -> row.get(0))).containsExactlyInAnyOrderElementsOf(COMMANDS.keySet());
        return rows.stream()
                .flatMap(row -> IntStream.range(1, kinds.size())
                        .mapToObj(k -> Arguments.of(kinds.get(k), row.get(0), row.get(k))));
    }

    private static Path model(String kind) {
        return switch (kind) {
            case "Cross-section" -> Models.EXAMPLES.resolve("households.toml");

            case "Panel" -> Models.EXAMPLES.resolve("households-panel.toml");
            default -> KINDS.resolve(kind.toLowerCase(Locale.ROOT).replace(' ', '-') + ".toml");
        };
    }

    private Engel run(String kind, Path model, String command, Path out) throws IOException {
        String input = kind.equals("Equations")
                ? "input = 'income'"
                : kind.startsWith("Durables") ? "input = 'other_services_price'" : "input = 'food_price'";
        Path scenario = Files.writeString(
                folder.resolve("scenario.toml"), "span = '1979..1980'\n[[shock]]\n" + input + "\npercent = 1\n");
        List<Object> words = new ArrayList<>(List.of(
                (command.replaceAll(",.*", "") + " " + COMMANDS.get(command).get(0))
                        .strip()
                        .split(" ")));
        words.add(1, model);
        words.replaceAll(word -> word.equals("MODEL") ? model : word.equals("SCENARIO") ? scenario : word);
        words.addAll(List.of("--out", out));
        return Engel.run(words.toArray());
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("table")
    void succeedsOrSaysWhyNot(String kind, String command, String expected) throws IOException {
        Path out = folder.resolve("out");
        Engel run = run(kind, model(kind), command, out);
        if (expected.equals("yes")) {
            run.succeeds();
            boolean onHouseholds = kind.equals("Household system") && command.startsWith("simulate");
            assertThat(Csv.read(out.resolve(
                            onHouseholds
                                    ? "incidence.csv"
                                    : COMMANDS.get(command).get(1))))
                    .isNotEmpty();
        } else {
            run.fails(2, expected);
            assertThat(out).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tree",
                "With priors",
                "Single goods",
                "Equations",
                "Durables",
                "Mixed",
                "Durables on top",
                "Undated",
                "Cross-section",
                "Panel",
                "Household system"
            })
    void aStoredFitGivesWhatItsModelGives(String kind) throws IOException {
        run(kind, model(kind), "run", folder.resolve("fresh")).succeeds();
        run(kind, folder.resolve("fresh/fit.json"), "run", folder.resolve("stored"))
                .succeeds();
        Map<String, String> stored = Engel.contents(folder.resolve("stored"));
        Engel.contents(folder.resolve("fresh")).forEach((name, text) -> {
            if (name.endsWith(".csv") && !name.equals("tests.csv") || name.equals("fit.json")) {
                assertThat(stored.get(name)).as(name).isEqualTo(text);
            }
        });
    }
}
