package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Period;
import dev.engel.estimation.Fit;
import dev.engel.model.Model;
import dev.engel.model.internal.expression.Variable;
import dev.engel.simulation.Elasticities;
import dev.engel.testing.Shared;
import dev.engel.workflow.Request;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** From a download to a sound model, with no editing. */
class DraftTest {
    @TempDir
    Path folder;

    private Path init(Path... files) throws IOException {
        Engel.run(Stream.concat(Stream.of("init", "--out", folder.resolve("draft")), Stream.of(files))
                        .toArray())
                .succeeds();
        try (Stream<Path> written = Files.list(folder.resolve("draft"))) {
            return written.findFirst().orElseThrow();
        }
    }

    /** Demand falls with its own price at every horizon, and no check finds spending counted twice. */
    private static Fit sound(Path file) {
        Model model = Model.load(file);
        Result result = Workflow.defaults().elasticities(Request.of(model));
        assertThat(result.hasFailed()).isFalse();
        assertThat(result.diagnoses()).noneMatch(one -> one.message().contains("counted twice"));
        Elasticities table = result.elasticities().orElseThrow();
        model.goods()
                .forEach(good -> table.horizons()
                        .forEach(years -> assertThat(table.value(good, good, years))
                                .as(good)
                                .isNegative()));
        return result.fits().get(0);
    }

    private static double spending(Fit fit, String period) {
        return fit.result().history().series(Variable.value("total")).get(Period.parse(period));
    }

    /** The totals are the offices' own, less what the draft says that it leaves out. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        exports/bea_section2.xlsx, 2019, 13988786, true
        exports/insee_consumption_2024.xls, 2019, 1271006, true
        downloads/insee_consumption_2020.xls, 2019, 1267251, true
        downloads/statcan_36100124_values.csv downloads/statcan_36100124_volumes.csv, 2019Q4, 326074, false
        downloads/eurostat_nama_10_co3_p3_eu27.csv, 2017, 6908145, false
        """)
    void anOfficesFileGivesASoundModelThatCoversSpendingOnce(String files, String period, double total, boolean pair)
            throws IOException {
        Path draft = init(Stream.of(files.split(" ")).map(Shared::file).toArray(Path[]::new));
        Fit fit = sound(draft);
        assertThat(spending(fit, period) / total).isCloseTo(1, within(5e-4));
        assertThat(!pair || fit.result().tree().stage("energy").goods().equals(List.of("electricity", "fuel")))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(Downloads.Language.class)
    void everyLanguageGivesTheSameTreeOverTheWholeTotal(Downloads.Language language) throws IOException {
        String table = Downloads.table(language, 1990, 2024, 1);
        Path draft = init(Files.writeString(folder.resolve("d.csv"), table));
        Fit fit = sound(draft);
        assertThat(fit.result().tree().leaves())
                .containsExactlyInAnyOrder(
                        "vehicles", "electricity", "fuel", "food", "clothing", "housing", "transport", "other");
        String total = table.lines().skip(1).findFirst().orElseThrow();
        assertThat(spending(fit, "2024"))
                .isCloseTo(Double.parseDouble(total.substring(total.lastIndexOf(',') + 1)), within(5.0));
        assertThat(draft).content().contains("priors = \"standard\"", "exclude = [\"2020..2022\"]");
    }

    @Test
    void withoutCodesTheSumsGiveTheHierarchyAndAnotherFileThePopulation() throws IOException {
        String table =
                Downloads.table(Downloads.Language.ENGLISH, 1990, 2019, 1).replaceAll(",(code|TOTAL|CP\\d+),", ",");
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                IntStream.rangeClosed(1990, 2019)
                        .mapToObj(year -> year + "," + (year * 10))
                        .collect(Collectors.joining("\n", "year,Population\n", "\n")));
        Path draft = init(Files.writeString(folder.resolve("d.csv"), table), people);
        assertThat(sound(draft).result().tree().leaves()).hasSize(8).contains("electricity", "vehicles");
        assertThat(draft).content().contains("population = ", "people.csv");
    }

    @Test
    void aChoiceAmongCountriesIsCalledAGuess() throws IOException {
        List<String> lines = Downloads.table(Downloads.Language.ENGLISH, 1990, 2019, 1)
                .lines()
                .toList();
        String table = "geo," + lines.get(0)
                + Stream.of("Atlantis", "Utopia")
                        .flatMap(country -> lines.stream().skip(1).map(line -> "\n" + country + "," + line))
                        .collect(Collectors.joining());
        Path draft = init(Files.writeString(folder.resolve("d.csv"), table));
        assertThat(draft).content().contains("As a guess, it takes \"Atlantis\"");
        assertThat(sound(draft).result().tree().leaves()).hasSize(8);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        faults/reading/init-q-and-p-names/meat.csv, pork beef
        faults/reading/init-q-and-p-names/forbrug.csv, cene cvar ctje
        faults/reading/init-values-and-prices-on-two-sheets/insee.xlsx, food
        faults/reading/init-parent-and-child/eurostat.csv, food alcohol_tobacco clothing
        faults/reading/abs-item-and-measure-in-one-label/abs.xlsx, food clothing
        """)
    void valuesArePairedAcrossNamesSheetsAndLabels(String file, String goods) throws IOException {
        assertThat(sound(init(Shared.file(file))).result().tree().leaves()).contains(goods.split(" "));
    }

    @Test
    void ofATableOfGdpOnlyConsumptionIsTaken() throws IOException {
        assertThat(init(Shared.file("exports/dst_NAN1.xlsx")))
                .content()
                .contains("Privatforbrug")
                .doesNotContain("Eksport", "Offentlige");
    }

    @Test
    void aFileOfOneMeasureIsToldWhatItLacks() {
        Engel.run("init", Shared.file("downloads/ons_consumer_trends_volumes.xls"), "--out", folder)
                .fails(2, "volumes alone", "in current prices");
    }

    @Test
    void seriesThatSayNothingGetASkeletonWithTheCandidates() throws IOException {
        Path file = Files.writeString(folder.resolve("d.csv"), "year,alpha,beta\n2000,1,2\n2001,2,3\n2002,3,5\n");
        Engel.run("init", file, "--out", folder).fails(1, "skeleton");
        assertThat(folder.resolve("d.toml")).content().contains("#   \"alpha\"", "[stage.total]");
    }
}
