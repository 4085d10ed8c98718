package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a command could lose a file. */
class FolderFaultsTest {
    @TempDir
    Path folder;

    private SmallProject project;
    private Path out;

    @BeforeEach
    void writeProject() throws IOException {
        project = SmallProject.in(folder.resolve("project"));
        out = folder.resolve("out");
    }

    private void isRefused(String file, Object... arguments) throws IOException {
        Map<String, String> before = Engel.contents(folder);
        Engel.run(arguments).fails(2, file, "was read");
        assertThat(Engel.contents(folder)).isEqualTo(before);
    }

    @Test
    void dataNeverDestroysItsSourceOrAnotherFile() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), project.folder());
        isRefused("data.csv", "data", project.model(), "--out", project.folder());
        isRefused("data.csv", "data", project.model(), "--out", link);
        String source = Files.readString(project.file("data.csv"));
        assertThat(Engel.run("data", project.file("new.csv"), "--out", link)
                        .succeeds()
                        .err())
                .contains("superseded");
        assertThat(project.file("superseded/data.csv")).hasContent(source);
    }

    @Test
    void resultsNeverReplaceAScenariosPathOrGivenCoefficients() throws IOException {
        isRefused(
                "scenario.csv",
                "simulate",
                project.model(),
                "--scenario",
                project.file("tax.toml"),
                "--draws",
                0,
                "--out",
                project.folder());
        Files.writeString(project.file("coefficients.csv"), "stage,parameter,value\ntotal,beta[food],-0.1\n");
        Files.writeString(project.model(), "coefficients = 'coefficients.csv'\n" + SmallProject.MODEL);
        isRefused("coefficients.csv", "estimate", project.model(), "--out", project.folder());
    }

    @Test
    void aUsersFilesAreSetAsideOnlyIfTheyAreInTheWay() throws IOException {
        Files.createDirectories(out.resolve("charts"));
        Files.writeString(out.resolve("charts/mine.svg"), "my chart");
        Files.writeString(out.resolve("report.html"), "my report");
        Files.writeString(out.resolve("results.xlsx"), "my workbook");
        assertThat(Engel.run("run", project.model(), "--out", out).succeeds().err())
                .contains("report.html and results.xlsx", "superseded");
        Engel.run("estimate", project.model(), "--sample", "2000..2019", "--out", out)
                .succeeds();
        assertThat(Engel.contents(out))
                .containsEntry("charts/mine.svg", "my chart")
                .containsEntry("superseded/report.html", "my report")
                .containsEntry("superseded/results.xlsx", "my workbook")
                .doesNotContainKey("report.html");
    }

    @Test
    void lookingAtAStoredFitKeepsItsBootstrapWithOrWithoutAManifest() throws IOException {
        Engel.run("run", project.model(), "--bootstrap", 19, "--out", out).succeeds();
        for (int round = 0; round < 2; round++) {
            Map<String, String> before = Engel.contents(out);
            before.keySet().removeIf(name -> name.startsWith("variant/"));
            assertThat(Engel.run("elasticities", out, "--total", "real", "--out", out)
                            .succeeds()
                            .err())
                    .contains("variant");
            assertThat(out.resolve("variant/elasticities.csv")).exists();
            Engel.run("estimate", out, "--out", out).succeeds();
            assertThat(Engel.contents(out)).containsAllEntriesOf(before);
            Files.deleteIfExists(out.resolve(".engel-manifest"));
        }
    }

    @Test
    void aStoredFitIsEstimatedAgainInItsOwnFolder() throws IOException {
        Engel.run("estimate", project.model(), "--out", out).succeeds();
        assertThat(Engel.run("export", out, "--format", "r", "--out", out)
                        .succeeds()
                        .err())
                .doesNotContain("another fit");
        Map<String, String> before = Engel.contents(out);
        before.keySet().removeIf(name -> name.endsWith(".engel-manifest"));
        for (int round = 0; round < 2; round++) {
            Engel.run("estimate", out, "--data", project.file("new.csv"), "--out", out)
                    .succeeds();
            assertThat(Engel.contents(out.resolve("superseded"))).isEqualTo(before);
        }
        assertThat(out.resolve("export")).doesNotExist();
    }

    @Test
    void examplesShareTheirData() {
        Engel.run("examples", "norway", "--out", out).succeeds();
        assertThat(Engel.run("examples", "kvarts-stock", "--out", out)
                        .succeeds()
                        .out())
                .contains("kvarts-stock.toml")
                .doesNotContain("norway.csv");
    }

    @Test
    void aFailedWriteSaysSoAndLeavesNoLitter() throws IOException, InterruptedException {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        // A limit on the size of files needs a process of its own.
        Process process = new ProcessBuilder(
                        Shared.program("sh").toString(),
                        "-c",
                        "ulimit -f 8; exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.engel.cli.Main",
                        "run",
                        project.model().toString(),
                        "--out",
                        out.toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        new Engel(process.waitFor(), "", said).fails(2, "Cannot write");
        assertThat(out).doesNotExist();
        assertThat(temporary).isEmptyDirectory();
    }
}
