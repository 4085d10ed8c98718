package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The translog as a stage of a budget tree. */
class TranslogTest {
    @TempDir
    Path folder;

    private List<Csv.Row> run(String name, String goods) throws IOException {
        Path model = Engel.model(
                folder, name, "[stage.total]\nform = 'translog'\nseasonal = true\ngoods = [" + goods + "]\n");
        Engel.run("run", model, "--data", Models.EXAMPLES.resolve("norway.csv"), "--out", folder.resolve(name))
                .succeeds();
        return Csv.read(folder.resolve(name + "/elasticities.csv"));
    }

    @Test
    void itsElasticitiesAreHomogeneousAndDoNotDependOnTheDroppedGood() throws IOException {
        Map<String, Double> turned = run("turned", "'housing', 'food', 'semi_durables'").stream()
                .collect(Collectors.toMap(
                        row -> row.text("good") + row.text("shock") + row.text("horizon"), row -> row.number("value")));
        List<Csv.Row> rows = run("plain", "'food', 'semi_durables', 'housing'");
        assertThat(rows)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number("value"))
                        .isCloseTo(
                                turned.get(row.text("good") + row.text("shock") + row.text("horizon")), within(1e-5)));
        // The shocks are of 1%, and not infinitely small.
        assertThat(rows.stream()
                        .filter(row -> row.text("good").equals("food") && row.number("horizon") == 20)
                        .mapToDouble(row -> row.number("value"))
                        .sum())
                .isCloseTo(0, within(0.02));
        assertThat(Files.readString(folder.resolve("plain/tests.csv"))).contains("symmetry");
    }
}
