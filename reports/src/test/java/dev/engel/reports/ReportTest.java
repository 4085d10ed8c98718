package dev.engel.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.datasets.Span;
import dev.engel.model.Model;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.workflow.Request;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** One set of results, as text, as tables and as files. */
class ReportTest {
    private static final String HOSTILE = "=<script>alert(1)</script>";
    private static final Request REQUEST = Request.of(
                    Model.parse("title = '" + HOSTILE + "'\n[data]\nsample = '1968Q1..1977Q4'\n"
                            + "[stage.total]\nform = 'aids'\ngoods = ['food', 'housing', 'other_services']\n"
                            + "[equation.'" + HOSTILE
                            + "']\nformula = 'ln(total_value) = a + b * ln(income)'\nparameters = ['a', 'b']\n"))
            .withData(Models.NORWAY);

    @TempDir
    Path folder;

    static Stream<Result> results() {
        Workflow workflow = Workflow.defaults();
        return Stream.of(
                workflow.run(REQUEST.withHoldout(4).withBootstrap(19)),
                workflow.compare(List.of(REQUEST, REQUEST.withSample(Span.parse("1970Q1..1977Q4")))),
                workflow.simulate(
                        REQUEST.withFanDraws(19),
                        "span = '1978..1979'\n[[shock]]\ninput =" + " 'income'\npercent = 1",
                        Path.of("scenario.toml")),
                workflow.run(Request.of(Model.load(Models.EXAMPLES.resolve("households.toml")))));
    }

    @ParameterizedTest
    @MethodSource("results")
    void everyFileOfResultsComesBackAsATable(Result result) throws IOException {
        Report report = Report.of(result);
        report.save(folder);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".csv"))
                            .map(name -> name.replace(".csv", "")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(report.tableNames());
        }
        for (String name : report.tableNames()) {
            Table table = report.table(name);
            assertThat(Files.readAllLines(folder.resolve(name + ".csv")))
                    .as(name)
                    .hasSize(1 + table.rowCount())
                    .first()
                    .isEqualTo(String.join(",", table.columnNames()));
            for (Column<?> column : table.isEmpty() ? List.<Column<?>>of() : table.columns()) {
                if (column instanceof DoubleColumn numbers) {
                    assertThat(Csv.read(folder.resolve(name + ".csv")).stream()
                                    .map(row -> row.number(column.name()) + 0.0))
                            .as(name + " " + column.name())
                            .containsExactlyElementsOf(Arrays.stream(numbers.asDoubleArray())
                                    .mapToObj(x -> x + 0.0)
                                    .toList());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("results")
    void thePageListsItsSectionsAndKeepsTextAsText(Result result) throws IOException {
        Report.of(result).save(folder);
        String page = Files.readString(folder.resolve("report.html"));
        Function<String, List<String>> all = regex -> Pattern.compile(regex)
                .matcher(page)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(all.apply("href=\"#section-\\d+\">([^<]*)"))
                .hasSizeGreaterThan(1)
                .isEqualTo(all.apply("<h2>([^<]*)"));
        assertThat(page).doesNotContain("<script>alert");
    }

    @Test
    void aFileGuardsAFormulaAndATableDoesNot() throws IOException {
        Report report = Report.of(Workflow.defaults().estimate(REQUEST));
        report.save(folder);
        assertThat(Files.readString(folder.resolve("coefficients.csv"))).contains("\n'" + HOSTILE + ",a,");
        assertThat(report.table("coefficients").stringColumn("stage").asList()).contains(HOSTILE);
        assertThatThrownBy(() -> report.table("coeficients"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean \"coefficients\"?");
    }
}
