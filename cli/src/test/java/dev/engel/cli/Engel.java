package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.Models;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One run of the command, in this process. */
record Engel(int exitCode, String out, String err) {
    static Engel run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Engel(code, out.toString(), err.toString());
    }

    Engel succeeds() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }

    void fails(int code, String... parts) {
        assertThat(err).contains(parts).doesNotContain("\tat ", "Exception");
        assertThat(exitCode).as(err).isEqualTo(code);
    }

    /** Writes a model file, with the Norwegian data beside it. */
    static Path model(Path folder, String name, String toml) throws IOException {
        Files.copy(
                Models.EXAMPLES.resolve("norway.csv"),
                folder.resolve("norway.csv"),
                StandardCopyOption.REPLACE_EXISTING);
        return Files.writeString(folder.resolve(name + ".toml"), toml);
    }

    /** Every file under a folder, with its text. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(
                        folder.relativize(file).toString().replace('\\', '/'),
                        Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** A file's name without its ending. */
    static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }
}
