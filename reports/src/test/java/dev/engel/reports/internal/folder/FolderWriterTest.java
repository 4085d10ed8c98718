package dev.engel.reports.internal.folder;

import static dev.engel.reports.internal.folder.Folders.contents;
import static dev.engel.reports.internal.folder.Folders.files;
import static dev.engel.reports.internal.folder.Folders.fit;
import static dev.engel.reports.internal.folder.Folders.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes that fail, are interrupted or run side by side. */
class FolderWriterTest {
    @TempDir
    Path out;

    /** Stalls in the middle of a write, until it is ended. */
    static final class Stalled {
        public static void main(String[] arguments) {
            Delivery.ofData(files("a.csv=1").add("b.csv", bytes -> {
                        System.out.println();
                        System.in.read();
                    }))
                    .writeTo(Path.of(arguments[0]));
        }
    }

    private static Process stalledIn(Path folder) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Stalled.class.getName(),
                        folder.toString())
                .start();
        assertThat(process.getInputStream().read()).isNotNegative();
        return process;
    }

    @Test
    void aWrappedFailureIsAFailedWriteAndLeavesNoFolder() {
        FileSet files = files("a.csv=1").add("b.xlsx", bytes -> {
            throw new IllegalStateException(new UncheckedIOException(new IOException("File too large")));
        });
        assertThatThrownBy(() -> Delivery.ofData(files).writeTo(out.resolve("new/deep")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("Cannot write")
                .hasMessageContaining("File too large");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aFaultInEngelIsNotBlamedOnTheDisk() {
        FileSet files = new FileSet().add("a.csv", bytes -> {
            throw new IllegalStateException("bug");
        });
        assertThatThrownBy(() -> Delivery.ofData(files).writeTo(out)).isInstanceOf(IllegalStateException.class);
        assertThat(out).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "late.csv"})
    void aFileSavedAfterPlanningUndoesEveryMove(String saved) throws IOException {
        fit("A", "a.csv=1", "left.csv=1").writeTo(out);
        put(out, "charts", "a file where a folder is needed");
        Delivery next = fit("B", "charts/a.svg=2", "a.csv=2", "late.csv=2");
        Map<String, String> expected = contents(out);
        expected.put(saved, "just saved");
        try (Scratch scratch = new Scratch(out)) {
            scratch.open();
            Map<String, String> hashes = new LinkedHashMap<>();
            for (Map.Entry<String, FileSet.Content> file : next.files().entrySet()) {
                hashes.put(file.getKey(), scratch.stage(file.getKey(), file.getValue()));
            }
            Plan plan = Planner.plan(out, next, hashes);
            put(out, saved, "just saved");
            assertThatThrownBy(() -> new FolderWriter(out, scratch).commit(plan))
                    .hasMessageContaining(saved);
        }
        assertThat(contents(out)).isEqualTo(expected);
        assertThat(out.resolve("superseded")).doesNotExist();
        assertThat(Inventory.of(out, "").recorded()).isTrue();
    }

    @Test
    void anInterruptedWriteLeavesNothing() throws IOException, InterruptedException {
        Process process = stalledIn(out.resolve("new"));
        assertThat(out.resolve("new")).isNotEmptyDirectory();
        process.toHandle().destroy();
        process.waitFor();
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aScratchFolderIsSweptOnlyOnceItsOwnerIsDead() throws IOException, InterruptedException {
        Process process = stalledIn(out);
        try {
            fit("A").writeTo(out);
            assertThat(contents(out)).hasSize(3);
        } finally {
            process.toHandle().destroyForcibly();
            process.waitFor();
        }
        String lookalike = ".engel-" + process.pid() + "-1/notes.txt";
        put(out, lookalike, "mine");
        fit("A").writeTo(out);
        assertThat(contents(out)).containsOnlyKeys("fit.json", lookalike);
    }

    @Test
    void writersTakeTurns() throws IOException, InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (int round = 0; round < 10; round++) {
                put(out, "a.csv", "mine " + round);
                List<Callable<Receipt>> writers = new ArrayList<>();
                for (String name : List.of("A", "B", "C", "D")) {
                    writers.add(
                            () -> fit(name, "a.csv=" + name, "b.csv=" + name).writeTo(out));
                }
                for (Future<Receipt> writer : pool.invokeAll(writers)) {
                    writer.get();
                }
                Map<String, String> after = contents(out);
                assertThat(after)
                        .containsValue("mine " + round)
                        .containsEntry("a.csv", after.get("fit.json"))
                        .containsEntry("b.csv", after.get("fit.json"))
                        .hasSize(4 + round);
            }
        } finally {
            pool.shutdown();
        }
    }
}
