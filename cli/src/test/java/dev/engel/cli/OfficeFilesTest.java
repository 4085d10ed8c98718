package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.internal.Faults;
import dev.engel.model.Model;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as statistical offices publish them. Each expected value was read from the file by another program. */
class OfficeFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            bea_table_1.1.5.csv##4 | Durable goods#1971Q4#107.3
            bea_table_1.1.9.csv##27 | Gross national product#1971Q4#21.482
            dst_FOLK1A_api_long.csv##Hele landet#2013Q3#5608784
            dst_NAN1_api_long.csv##P.7 Import af varer og tjenester#1966#112.2
            dst_municipal_budget_wide.csv##1 Driftskonti | Aalborg#2013#61530
            eurostat_nama_10_co3_p3_Data.csv##GEO=European Union - 28 countries (2013-2020)#1997#279339.9
            eurostat_tec00114_sdmx.csv##geo=BE#2024#117
            eurostat_tec00114.tsv##geo=AT#2005#125
            eurostat_tec00114.tsv##geo=AL#2004#NaN
            fred_PCECC96.csv##PCECC96#1958Q2#1833.319
            ons_cpi_D7BT.csv##D7BT#1990#55.9
            ons_cpi_D7BT.csv##D7BT#1989Q1#51.0
            ons_cpi_D7BT.csv##D7BT#2023M12#132.2
            scb_household_expenses_wide.csv##SKL1 storstäder (3) | fisk och skaldjur#2008#2100
            ssb_kpi_wide.csv##Klær og skotøy#1981#105.7
            statcan_1710000901.csv##Nova Scotia#2020Q2#977043
            nordic_NAAC01_national_accounts.px##NO | P31S14 | CLV10MEUR#2000#92518.20
            scb_HA0201E8_quarterly.px##2+4#2007Q2#115
            ssb_05333_goods_consumption.px##EL#2001M02#135.70000000
            ssb_07221.jsonstat2.json##Region=004 | Boligtype=03 | ContentsCode=Boligindeks#2023Q1#129.9
            ssb_09190_national_accounts.jsonstat1.json##Makrost=makrok.nrianv | ContentsCode=Volum#2025Q1#1.9
            ssb_api_status.jsonstat1.json##Kjonn=1 | Alder=25-29 | ContentsCode=Ansatte#2003#152
            ssb_api_status.jsonstat1.json##Kjonn=0 | Alder=30-34 | ContentsCode=Ansatte#2005#NaN
            dst_NAN1.xlsx##P.7 Import af varer og tjenester | Løbende priser, (mia. kr.)#1969#33.3
            bea_section2.xlsx#T20405-A#DPHMRC#1930#508
            bea_section2.xlsx#T20405-A#DAOPRC#1930#NaN
            bea_section2.xlsx#T20305-Q#DDURRC#1958Q4#40693
            insee_consumption_2024.xls#MEURcour#CP011#1973#14715.8
            """)
    void spotValues(String file, String sheet, String series, String period, double expected) {
        Period at = Period.parse(period);
        ReadOptions options = new ReadOptions(
                Optional.ofNullable(sheet),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(at.frequency()),
                Optional.empty());
        Faults faults = new Faults(file);
        assertThat(new DataFile(Shared.file("exports/" + file), options, faults)
                        .read()
                        .find(series)
                        .orElseThrow()
                        .series()
                        .get(at))
                .isCloseTo(expected, within(0.0));
        assertThat(faults.count()).isZero();
    }

    @Test
    void engelDataDescribesEveryOne() throws IOException {
        try (Stream<Path> listed = Files.list(Shared.file("exports"))) {
            List<Path> files =
                    listed.filter(file -> !file.toString().endsWith(".md")).toList();
            assertThat(files).hasSize(22);
            files.forEach(file -> assertThat(Engel.run("data", file).succeeds().out())
                    .contains("Read as:", " series over ")
                    .doesNotContain("is not a number"));
        }
    }

    private static void assertSameGroups(Dataset built, Dataset expected, int groups) {
        List<String> columns = expected.names().stream()
                .filter(name -> name.matches(".*_(value|price)"))
                .toList();
        assertThat(columns).hasSize(2 * groups);
        for (String name : columns) {
            expected.span()
                    .periods()
                    .forEach(period -> assertThat(built.get(name).get(period))
                            .as(name + " " + period)
                            .isCloseTo(expected.get(name).get(period), withinPercentage(1e-7)));
        }
    }

    @Test
    void beasWorkbookGivesTheAmericanGroupsAndEstimates() {
        Model model =
                Model.load(Models.EXAMPLES.resolve("us-bea.toml")).withData(Shared.file("exports/bea_section2.xlsx"));
        Dataset data = model.loadData();
        assertSameGroups(data, Dataset.read(Shared.file("data/us-annual.csv")), 15);
        Fit fit = Estimator.defaults().fit(model, data);
        for (Coefficient expected :
                Models.fit(Shared.file("models/us-free.toml")).coefficients()) {
            assertThat(fit.coefficient(expected.stage(), expected.parameter()).estimate())
                    .isCloseTo(expected.estimate(), within(1e-3 * expected.standardError()));
        }
    }

    @Test
    void inseesWorkbookGivesTheFrenchGroups() {
        assertSameGroups(
                Model.load(Models.EXAMPLES.resolve("france-insee.toml"))
                        .withData(Shared.file("exports/insee_consumption_2024.xls"))
                        .loadData(),
                Dataset.read(Shared.file("data/france-annual.csv")),
                14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data/us-annual.csv",
                "data/canada-quarterly.csv",
                "data/us-food-1947-1978.csv",
                "exports/dst_NAN1.xlsx"
            })
    void initWritesAModelThatRuns(String name) {
        Path file = Shared.file(name);
        Engel.run("init", file, "--out", folder).succeeds();
        Engel.run("elasticities", folder.resolve(Engel.stem(file) + ".toml"), "--out", folder.resolve("out"))
                .succeeds();
    }

    @Test
    void theMainAggregatesOfGdpAreNotTakenForGoods() {
        Engel run = Engel.run("init", Shared.file("exports/nordic_NAAC01_national_accounts.px"), "--out", folder);
        assertThat(run.exitCode()).isNotZero();
        assertThat(run.err()).contains("No two consumer goods", "is a skeleton");
    }
}
