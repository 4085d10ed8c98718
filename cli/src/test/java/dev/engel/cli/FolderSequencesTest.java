package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random commands into one folder, while a user saves, edits and links files in it. */
class FolderSequencesTest {
    private static final int STEPS = 20;
    private static final List<String> NAMES = List.of(
            "coefficients.csv",
            "tests.csv",
            "elasticities.csv",
            "report.html",
            "results.xlsx",
            "notes.txt",
            "charts/mine.svg",
            "export/r_model.R",
            "tax/scenario.csv",
            "variant/steps.csv",
            "comparison/report.html",
            "superseded/tests.csv",
            "norway.toml",
            ".engel-manifest");

    @TempDir
    Path folder;

    private final List<String> history = new ArrayList<>();
    private final List<String> usersTexts = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void noByteIsLostThatEngelDidNotWrite(int seed) throws IOException {
        Random random = new Random(seed);
        Path out = folder.resolve("out");
        // With an even seed the inputs lie among the results.
        SmallProject project = SmallProject.in(seed % 2 == 0 ? out : folder.resolve("project"));
        Files.createDirectories(out);
        usersTexts.addAll(Engel.contents(folder).values());
        int succeeded = 0;
        for (int step = 0; step < STEPS; step++) {
            meddle(random, out, "the user's text " + step);
            Object[] command = command(random, project, out);
            history.add(List.of(command).toString());
            Map<String, String> before = Engel.contents(folder);
            Engel result = Engel.run(command);
            Map<String, String> after = Engel.contents(folder);
            check(result, before, after);
            if (result.exitCode() == 0) {
                succeeded++;
                if (random.nextInt(4) == 0) {
                    Engel.run(command).succeeds();
                    assertThat(Engel.contents(folder).equals(after))
                            .as("repeating the last of %s changes nothing", history)
                            .isTrue();
                }
            }
        }
        assertThat(succeeded).as("%s", history).isGreaterThan(STEPS / 2);
    }

    private void check(Engel result, Map<String, String> before, Map<String, String> after) {
        String story = String.join("\n", history) + "\n" + result.err();
        assertThat(result.err()).as(story).doesNotContain("fault in Engel");
        assertThat(usersTexts).as(story).allMatch(after::containsValue);
        assertThat(after.keySet()).as(story).noneMatch(name -> name.matches(".*\\.engel-\\d.*"));
        for (Map.Entry<String, String> file : before.entrySet()) {
            boolean stayed = file.getValue().equals(after.get(file.getKey()));
            if (result.exitCode() == 2
                    || file.getKey().contains("superseded/")
                    || !file.getKey().startsWith("out/")) {
                assertThat(stayed)
                        .as("%s is untouched after %s", file.getKey(), story)
                        .isTrue();
            } else if (!stayed && usersTexts.contains(file.getValue())) {
                assertThat(result.err()).as(story).contains("moved to");
            } else if (file.getKey().endsWith("bootstrap.csv")) {
                assertThat(after.containsValue(file.getValue()))
                        .as("the bootstrap survives %s", story)
                        .isTrue();
            }
        }
    }

    private void meddle(Random random, Path out, String text) throws IOException {
        Path file = out.resolve(NAMES.get(random.nextInt(NAMES.size())));
        int deed = random.nextInt(6);
        String present = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        if (deed > 3 || usersTexts.contains(present)) {
            return;
        }
        history.add(List.of("save", "edit", "link", "delete").get(deed) + " " + file);
        Files.createDirectories(file.getParent());
        if (deed != 1) {
            Files.deleteIfExists(file);
        }
        if (deed == 2) {
            Files.createSymbolicLink(file, Files.writeString(folder.resolve(text), text));
            usersTexts.add(text);
        } else if (deed < 2) {
            usersTexts.add(deed == 1 ? present + text : text);
            Files.writeString(file, deed == 1 ? present + text : text, StandardCharsets.ISO_8859_1);
        }
    }

    private static Object[] command(Random random, SmallProject project, Path out) {
        Path model = random.nextBoolean() && Files.exists(out.resolve("fit.json"), LinkOption.NOFOLLOW_LINKS)
                ? out
                : project.model();
        List<List<Object>> commands = List.of(
                List.of("run", model),
                List.of("estimate", model),
                List.of("estimate", model, "--sample", 1996 + random.nextInt(3) + "..2019"),
                List.of("estimate", model, "--data", project.file("new.csv")),
                List.of("elasticities", model, "--bootstrap", 19),
                List.of("elasticities", model, "--total", random.nextBoolean() ? "real" : "nominal"),
                List.of("export", model, "--format", random.nextBoolean() ? "r" : "gekko"),
                List.of("simulate", model, "--scenario", project.file("tax.toml"), "--draws", 0),
                List.of("compare", model, project.model()),
                List.of("data", project.model()),
                List.of("init", project.file("new.csv")),
                List.of("examples", "norway"));
        return Stream.concat(commands.get(random.nextInt(commands.size())).stream(), Stream.of("--out", out))
                .toArray();
    }
}
