package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.testing.Csv;
import dev.engel.testing.Shared;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs exported scripts, and the manual's. */
final class Scripts {
    private Scripts() {}

    /** The first Python that can import a module. */
    static Path python(String module) throws IOException, InterruptedException {
        for (Path python : List.of(Path.of("/usr/bin/python3"), Shared.program("python3"))) {
            if (Files.isExecutable(python)
                    && new ProcessBuilder(python.toString(), "-c", "import " + module)
                                    .start()
                                    .waitFor()
                            == 0) {
                return python;
            }
        }
        return Shared.program("python3 with " + module);
    }

    /** Gives what the program printed. The folder comes first on its path. */
    static String run(Path folder, Path program, String... arguments) throws IOException, InterruptedException {
        Path log = folder.resolve("script.log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().merge("PATH", folder.toString(), (path, first) -> first + File.pathSeparator + path);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it finishes").isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroy();
        }
        return Files.readString(log);
    }

    /** Every series of the second file must be in the first, in all its periods. */
    static void assertAgree(Path found, Path expected) {
        Map<String, Csv.Row> rows =
                Csv.read(found).stream().collect(Collectors.toMap(row -> row.text("period"), row -> row));
        assertThat(Csv.read(expected))
                .isNotEmpty()
                .allSatisfy(row -> row.cells().forEach((name, cell) -> {
                    if (!name.equals("period") && !cell.equals("NA")) {
                        assertThat(rows.get(row.text("period")).number(name))
                                .as(name + " in " + row.text("period"))
                                .isCloseTo(row.number(name), within(1e-8 * Math.max(1, Math.abs(row.number(name)))));
                    }
                }));
    }
}
