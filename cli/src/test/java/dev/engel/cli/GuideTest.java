package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The output and the figures that the guide quotes are what its commands print. */
class GuideTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$");

    @TempDir
    Path folder;

    private static String page(String name) throws IOException {
        return Files.readString(Path.of("../docs/guide/" + name + ".md"));
    }

    private void saveFiles(String page) throws IOException {
        Files.copy(Models.EXAMPLES.resolve("norway.csv"), folder.resolve("norway.csv"));
        for (MatchResult file : Pattern.compile("(?s)```toml\\n# (\\S+)\\n(.*?)```")
                .matcher(page)
                .results()
                .toList()) {
            Files.writeString(folder.resolve(file.group(1)), file.group(2));
        }
    }

    private Engel run(String command) {
        return Engel.run(Stream.concat(
                        Stream.of(command.strip().split(" "))
                                .skip(1)
                                .<Object>map(word ->
                                        word.endsWith(".toml") || word.endsWith(".xlsx") ? folder.resolve(word) : word),
                        Stream.of("--out", folder.resolve("out")))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-run", "choosing"})
    void eachOutputIsThatOfTheCommandBeforeIt(String name) throws IOException {
        String page = page(name);
        saveFiles(page);
        requireOutputs(page);
    }

    private void requireOutputs(String page) {
        StringBuilder quoted = new StringBuilder();
        String command = "";
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            if (block.group(1).equals("sh")) {
                command = block.group(2);
            } else if (block.group(1).equals("text")) {
                assertThat(run(command).succeeds().out()).contains(block.group(2));
                quoted.append(block.group(2));
            }
        }
        assertThat(quoted).isNotEmpty();
        assertThat(Pattern.compile("\\d+\\.\\d+")
                        .matcher(BLOCK.matcher(page).replaceAll(""))
                        .results()
                        .map(MatchResult::group))
                .allSatisfy(figure -> assertThat(quoted).contains(figure));
    }

    @Test
    void theErrorsAreWordForWord() throws IOException {
        saveFiles(page("first-run"));
        Files.writeString(
                folder.resolve("misspelt.toml"),
                Files.readString(folder.resolve("first.toml")).replace("housing", "housng"));
        assertThat(Pattern.compile("(?m)^\\$ (.*)\\n(.*)$")
                        .matcher(page("failures"))
                        .results())
                .hasSize(2)
                .allSatisfy(example -> assertThat(run(example.group(1)).err().replace(folder + File.separator, ""))
                        .contains(example.group(2)));
    }

    @Test
    void theTutorialShowsWhatItsCommandsPrint() throws IOException {
        Files.copy(Shared.file("exports/bea_section2.xlsx"), folder.resolve("bea_section2.xlsx"));
        Files.copy(Models.EXAMPLES.resolve("us-bea.toml"), folder.resolve("us-bea.toml"));
        requireOutputs(page("tutorial"));
    }
}
