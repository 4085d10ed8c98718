package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.estimation.Fit;
import dev.engel.internal.TextFile;
import dev.engel.reports.Report;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples in the README and the docs, run as a reader would run them. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Path README = ROOT.resolve("README.md");
    private static final Pattern CLASS_NAME = Pattern.compile("public class (\\w+)");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w+)\\n(.*?)^ *```$");
    private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.toml)\\n");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");
    private static final String WORKBOOK = "bea_section2.xlsx";

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(README),
                files(ROOT.resolve("docs")).stream()
                        .filter(file -> file.toString().endsWith(".md")));
    }

    private static List<Path> files(Path parent) throws IOException {
        try (Stream<Path> files = Files.walk(parent)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    static Stream<Path> pagesWithExamples() throws IOException {
        return pages().filter(page -> TextFile.read(page, 1).matches("(?s).*```(toml\\n|sh\\n *engel ).*"));
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void theExamplesRun(Path page) throws IOException, InterruptedException {
        for (String data : List.of("norway.csv", "households.csv", "households-energy.csv")) {
            Files.copy(Models.EXAMPLES.resolve(data), folder.resolve(data));
        }
        if (Files.readString(page).contains(WORKBOOK)) {
            Files.copy(Shared.file("exports/" + WORKBOOK), folder.resolve(WORKBOOK));
            Files.copy(folder.resolve(WORKBOOK), folder.resolve("new_section2.xlsx"));
        }
        // Blocks that build or benchmark Engel are run by .ci/run, or take minutes.
        String script = blocks(page, "sh").stream()
                .filter(block -> block.strip().startsWith("engel "))
                .collect(Collectors.joining());
        for (String toml : blocks(page, "toml")) {
            Matcher name = FILE_NAME.matcher(toml);
            if (name.lookingAt()) {
                assertThat(script).contains(name.group(1));
                Files.writeString(folder.resolve(name.group(1)), toml);
            } else if (toml.startsWith("[data]")) {
                Engel run = Engel.run(
                                "run",
                                Files.writeString(folder.resolve("model.toml"), toml),
                                "--out",
                                folder.resolve("out"))
                        .succeeds();
                shownAfter(toml, page).ifPresent(shown -> assertThat(run.out()).contains(shown));
            } else {
                assertThat(files(Models.EXAMPLES))
                        .as("a bundled example with " + toml)
                        .anyMatch(example -> settings(TextFile.read(example, 1)).containsAll(settings(toml)));
            }
        }
        if (!script.isEmpty()) {
            runInShell(script);
        }
    }

    /** The output that a page shows for a model: a block of text, with one paragraph between the two. */
    private static Optional<String> shownAfter(String toml, Path page) throws IOException {
        return Pattern.compile(Pattern.quote(toml) + "```\n\n(?:.+\n)+\n```text\n([^`]*)```")
                .matcher(Files.readString(page))
                .results()
                .map(shown -> shown.group(1))
                .findFirst();
    }

    private static List<String> settings(String toml) {
        return toml.lines().map(line -> line.replaceFirst("#.*", "").strip()).toList();
    }

    private void runInShell(String script) throws IOException, InterruptedException {
        if (script.contains("Rscript")) {
            Shared.program("Rscript");
        }
        String java = "\"$JAVA\" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Djava.awt.headless=true ";
        List<String> plain =
                script.lines().map(line -> line.replaceFirst(" +#.*", "")).toList();
        ProcessBuilder shell = new ProcessBuilder(
                Shared.program("sh").toString(),
                "-ec",
                plain.stream().allMatch(line -> line.matches(" *engel [\\w ./=-]*"))
                        ? java + Commands.class.getName() + " '" + String.join("' '", plain) + "'"
                        : "engel() { " + java + Main.class.getName() + " \"$@\"; }\n" + script);
        shell.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process =
                shell.directory(folder.toFile()).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    static Stream<Named<String>> javaExamples() throws IOException {
        List<Named<String>> examples = new ArrayList<>();
        for (Path page : pages().toList()) {
            blocks(page, "java").forEach(program -> examples.add(Named.of(className(program), program)));
        }
        return examples.stream();
    }

    private static String className(String program) {
        return CLASS_NAME.matcher(program).results().findFirst().orElseThrow().group(1);
    }

    @ParameterizedTest
    @MethodSource("javaExamples")
    void theJavaExamplesCompileAndRun(String program) throws IOException, ReflectiveOperationException {
        runJava(program);
    }

    /** Every program takes the Norwegian model and a folder. */
    private void runJava(String program) throws IOException, ReflectiveOperationException {
        String name = className(program);
        Path source = Files.writeString(folder.resolve(name + ".java"), program);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            String[] arguments = {
                Models.EXAMPLES.resolve("norway.toml").toString(),
                folder.resolve("out").toString()
            };
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
        }
    }

    @Test
    void theReadmesProgramStoresItsFit() throws IOException, ReflectiveOperationException {
        runJava(blocks(README, "java").get(0));
        Fit fit = Fit.load(folder.resolve("out/fit.json"));
        assertThat(fit.coefficients())
                .isEqualTo(Models.fit(Models.EXAMPLES.resolve("norway.toml")).coefficients());
        assertThat(Report.of(fit)
                        .with(Simulator.of(fit.system()).dynamic(fit.data(), fit.sample()))
                        .summary())
                .contains("Dynamic")
                .doesNotContain("Static");
    }

    /** A page without its blocks of code, where a comment looks like a heading. */
    private static String prose(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<MatchResult> links(Path page) throws IOException {
        return LINK.matcher(prose(page).replaceAll("(?m)^    .*|`[^`\\n]*`", "x"))
                .results()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksLeadSomewhere(Path page) throws IOException {
        for (MatchResult link : links(page)) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).as(link.group()).exists();
            if (link.group(2) != null) {
                assertThat(prose(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(heading -> heading.replaceAll("[^\\w -]", "")
                                        .strip()
                                        .toLowerCase(Locale.ROOT)
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(links(README).stream().map(link -> ROOT.resolve(link.group(1))))
                .containsAll(files(ROOT.resolve("docs")).stream()
                        .filter(file -> file.toString().endsWith(".md"))
                        .toList());
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(Engel.run("completion").succeeds().out())
                .contains("simulate", "--bootstrap", "--scenario", "complete -F");
    }
}
