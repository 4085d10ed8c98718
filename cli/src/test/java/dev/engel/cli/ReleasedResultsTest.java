package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.internal.table.Delimited;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Model files and stored fits give the numbers and the columns that the release gave. */
class ReleasedResultsTest {
    private static final Path RESOURCES = Path.of("src/test/resources");

    /** Relative. The released lines have ten digits, and a search stops within about 1e-7 standard errors. */
    private static final double SAME = 1e-6;

    @TempDir
    Path folder;

    static Stream<Arguments> cases() throws IOException {
        return Files.readAllLines(RESOURCES.resolve("format-1/results.txt")).stream()
                .skip(1)
                .map(line -> line.split(";", 3))
                .collect(Collectors.groupingBy(
                        line -> line[0],
                        LinkedHashMap::new,
                        Collectors.groupingBy(
                                line -> line[1], Collectors.mapping(line -> line[2], Collectors.toList()))))
                .entrySet()
                .stream()
                .map(one -> Arguments.of(one.getKey(), one.getValue()));
    }

    private static List<List<String>> rows(List<String> lines) {
        return Delimited.rows(String.join("\n", lines), new Faults("")).stream()
                .map(Delimited.Row::cells)
                .toList();
    }

    private static boolean same(String released, String found) {
        String number = "-?[\\d.]+([eE][-+]?\\d+)?";
        return released.equals(found)
                || (released.matches(number)
                        && found.matches(number)
                        && Math.abs(Double.parseDouble(released) - Double.parseDouble(found))
                                <= SAME * Math.abs(Double.parseDouble(released)) + 1e-12);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void everyReleasedLineIsStillWritten(String model, Map<String, List<String>> files) throws IOException {
        Engel.run("run", model.contains("/") ? RESOURCES.resolve(model) : model, "--out", folder)
                .succeeds();
        for (Map.Entry<String, List<String>> file : files.entrySet()) {
            List<List<String>> released = rows(file.getValue());
            List<List<String>> found = rows(Files.readAllLines(folder.resolve(file.getKey())));
            assertThat(found.get(0))
                    .as(file.getKey())
                    .startsWith(released.get(0).toArray(String[]::new));
            for (List<String> line : released) {
                assertThat(found.stream()
                                .anyMatch(row ->
                                        IntStream.range(0, line.size()).allMatch(c -> same(line.get(c), row.get(c)))))
                        .as(file.getKey() + " has " + line)
                        .isTrue();
            }
        }
    }
}
