package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * NIST's certified problems, through users' own equations. It demands the digits that the manual claims, which it reads from the
 * manual's table. Those measured go to {@code target/nist-*.csv}.
 */
class NistTest {
    private static final Path MANUAL = Path.of("../docs/validation/nist.md");
    private static final Pattern CLAIM = Pattern.compile("\\| ([A-Z]\\w+) \\| (\\d+\\.\\d) \\| (\\d+\\.\\d) (?=\\|)");

    /** The fewest correct digits among a problem's estimates, and among its standard errors. */
    private record Digits(double estimates, double errors) {}

    @TempDir
    Path folder;

    @Test
    void everyLinearProblemHasSevenDigitsAndThoseOfTheManual() throws IOException {
        check("linear", 11, List.of(0), 7);
    }

    @Test
    void everyNonlinearProblemHasTenDigitsAndThoseOfTheManualFromBothStarts() throws IOException {
        check("nonlinear", 27, List.of(1, 2), 10);
    }

    private static Map<String, Digits> claims() throws IOException {
        return CLAIM.matcher(Files.readString(MANUAL))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1),
                        row -> new Digits(Double.parseDouble(row.group(2)), Double.parseDouble(row.group(3)))));
    }

    private void check(String kind, int count, List<Integer> starts, double headline) throws IOException {
        List<NistProblem> problems = NistProblem.all(kind);
        assertThat(problems).hasSize(count);
        Map<String, Digits> claims = claims();
        List<String> shortfalls = new ArrayList<>();
        StringBuilder table = new StringBuilder("problem,start,estimates,standard_errors\n");
        for (NistProblem problem : problems) {
            Digits claimed = claims.get(problem.name());
            for (int start : starts) {
                Path own = Files.createDirectory(folder.resolve(problem.name() + start));
                problem.estimate(own, start).succeeds();
                Digits found = new Digits(problem.digits(own, false), problem.digits(own, true));
                table.append(String.format(
                        Locale.ROOT, "%s,%d,%.4f,%.4f%n", problem.name(), start, found.estimates, found.errors));
                if (claimed == null
                        || !(found.estimates >= Math.max(headline, claimed.estimates)
                                && found.errors >= claimed.errors)) {
                    shortfalls.add(
                            problem.name() + " from start " + start + " has " + found + ", and the manual " + claimed);
                }
            }
        }
        Files.writeString(Path.of("target", "nist-" + kind + ".csv"), table);
        assertThat(shortfalls).isEmpty();
    }
}
