package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Section;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The document of {@code --json}, and the manual's functions that read it. */
class JsonTest {
    @TempDir
    Path folder;

    private static Section document(Engel run) {
        Section document = new Section(Json.parse(run.out(), new Faults("out")), new Faults("out"));
        assertThat(document.text("format")).contains("engel-result");
        assertThat(document.number("exit_code")).contains((double) run.exitCode());
        return document;
    }

    @ParameterizedTest
    @CsvSource({
        "run norway,elasticities",
        "estimate households,coefficients",
        "elasticities norway,elasticities",
        "compare norway norway,comparison",
        "backtest norway --priors standard --from 1977Q4 --horizon 1,backtest",
        "simulate modag-2012 --scenario electricity-tax,revenue",
        "export norway --format dynare,dynare_names",
        "data ../examples/norway.csv,data",
        "examples,examples"
    })
    void aCommandGivesItsTables(String command, String table) {
        Engel run = Engel.run(Stream.concat(Stream.of(command.split(" ")), Stream.of("--json", "--out", folder))
                        .toArray())
                .succeeds();
        assertThat(document(run).section("tables").sections(table)).isNotEmpty();
    }

    @Test
    void theTablesAreThoseOfTheFilesAndTheSummaryHasTheVerdict() {
        Section document =
                document(Engel.run("--json", "run", "norway", "--out", folder).succeeds());
        assertThat(document.section("tables").sections("coefficients").stream()
                        .map(row -> row.number("estimate").orElseThrow()))
                .containsExactlyElementsOf(Csv.read(folder.resolve("coefficients.csv")).stream()
                        .map(row -> row.number("estimate"))
                        .toList());
        assertThat(document.sections("summary").stream()
                        .map(part -> part.text("kind").orElseThrow()))
                .contains("verdict", "table", "text");
        assertThat(document.sections("findings"))
                .anyMatch(finding -> finding.text("severity").equals(Optional.of("warning")));
        assertThat(document.texts("files")).anyMatch(file -> file.value().endsWith("report.html"));
    }

    @Test
    void errorsHelpAndDraftsAreDocumentsToo() {
        assertThat(document(Engel.run("run", "no-such-model", "--json"))
                        .text("error")
                        .orElseThrow())
                .contains("no-such-model");
        assertThat(document(Engel.run("run", "norway", "--bootstrp", "--json"))
                        .text("error")
                        .orElseThrow())
                .contains("--bootstrap");
        assertThat(document(Engel.run("run", "--help", "--json")).text("text").orElseThrow())
                .contains("--holdout");
        assertThat(document(Engel.run("init", Models.EXAMPLES.resolve("norway.csv"), "--json", "--out", folder))
                        .texts("files"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r", "python"})
    void theManualsFunctionGivesDataFrames(String language) throws Exception {
        String page = Files.readString(Path.of("../docs/reference/json.md"));
        Files.writeString(
                folder.resolve("example"),
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                        .matcher(page)
                        .results()
                        .map(block -> block.group(1))
                        .collect(Collectors.joining()));
        Files.copy(Models.EXAMPLES.resolve("norway.csv"), folder.resolve("norway.csv"));
        Path launcher = Files.writeString(
                folder.resolve("engel"),
                "#!/bin/sh\nexec '" + Path.of(System.getProperty("java.home"), "bin", "java")
                        + "' -XX:TieredStopAtLevel=1 -cp '" + System.getProperty("java.class.path")
                        + "' dev.engel.cli.Main \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        String printed = Scripts.run(
                folder, language.equals("r") ? Shared.program("Rscript") : Scripts.python("pandas"), "example");
        double own = Models.fit(
                        "[data]\nfile = 'norway.csv'\n[stage.total]\nform = 'aids'\ngoods = ['food', 'semi_durables',"
                                + " 'housing']\nseasonal = true\n")
                .coefficient("total", "beta[food]")
                .estimate();
        assertThat(printed).contains("beta[food]", Double.toString(own).substring(0, 6));
    }
}
