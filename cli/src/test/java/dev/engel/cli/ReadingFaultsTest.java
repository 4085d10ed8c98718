package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.model.Model;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case of {@code faults/reading} and {@code faults/typing} gives its right result. */
class ReadingFaultsTest {
    @TempDir
    Path folder;

    private static Path reading(String name) {
        return Shared.file("faults/reading/" + name);
    }

    private List<String> plain(Path file, String... options) throws IOException {
        Engel.run(Stream.concat(Stream.of("data", file, "--out", folder), Stream.of(options))
                        .toArray())
                .succeeds();
        return Files.readAllLines(folder.resolve("data.csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        dst-code-and-value/dst-codeandvalue.csv; 5; 2019,104
        fiscal-years-as-months/fiscal.csv; 10; 2001,101
        fiscal-years-as-months/fiscal-long.csv; 8; 2015,115
        fiscal-years-as-months/jsonstat-q-month.json; 4; 2007,1
        merged-heading-spills/merged-ends.xlsx; 5; period,Current prices | Food,Current prices | Clothing,Population
        nil-dash/dash.json; 4; 2016,0
        nil-dash/dash.px; 4; 2017,0
        ons-v4/ons-v4.csv; 4; 2018,1003,2003
        period-spellings/eviews-dates.csv; 8; 2018Q4,104
        period-spellings/footnote-year.csv; 4; 2019,103,53
        period-spellings/german-months.csv; 24; 2018M03,102
        period-spellings/sdmx-range.csv; 5; 2010,100
        period-spellings/worldbank.csv; 3; 2017,5276968
        px-numbered-quarters/px-year-quarter.px; 8; 2019Q1,5
        pxweb-csv/pxv2.csv; 3; 2019,108,52
        pxweb-csv/pxweb-csv.csv; 3; period,Mat | Løpende priser
        rds-and-dta/canada.dta; 0; 1981Q2,5689,719
        sdmx-ml/insee.xml; 2; 2019,104
        space-separated-table/meat.tab; 0; 1976Q1,
        stacked-blocks/stacked-blocks.csv; 0; 2015,100,50,,
        statcan-quarters-as-months/statcan-q.csv; 8; 2018Q2,2007,3007
        statcan-quarters-as-months/abs-months.csv; 8; 2018Q4,103
        strict-xlsx/strict.xlsx; 4; 2018,103
        xlsx-superscript/superscript.xlsx; 5; 2019,1240
        xlsx-superscript/superscript-year.xlsx; 4; 2019,103,53
        year-not-above-first-quarter/year-above-q2.xlsx; 8; 2020Q1,5,15
        zip-csv/statcan.zip; 6; 2015,2007,3007
        zip-download/eurostat.zip; 0; period,European Union
        """)
    void aFileGivesItsNumbers(String file, int periods, String start) throws IOException {
        List<String> lines = plain(reading(file));
        assertThat(lines)
                .anyMatch(line -> line.equals(start)
                        || (line.startsWith(start) && !Character.isDigit(start.charAt(start.length() - 1))));
        assertThat(periods == 0 ? 0 : lines.size() - 1).isEqualTo(periods);
    }

    @Test
    void aCellOfSpacesIsBlank() throws IOException {
        assertThat(plain(Files.writeString(folder.resolve("d.csv"), "year, a, b\n2000, 1, \n2001, , 4\n2002, 5, 6\n")))
                .containsExactly("period,a,b", "2000,1,", "2001,,4", "2002,5,6");
    }

    @Test
    void aSuperscriptIsNoDecimal() throws IOException {
        assertThat(plain(reading("xlsx-superscript/sup2.xlsx"))).contains("2019,1.4");
    }

    @Test
    void yearsBesideQuartersAreChosenByFrequency() throws IOException {
        Path file = reading("annual-beside-quarters/annual-beside-quarters.xlsx");
        assertThat(plain(file, "--frequency", "annual"))
                .anyMatch(line -> line.startsWith("2019,"))
                .noneMatch(line -> line.contains("Q1"));
        assertThat(plain(file, "--frequency", "quarterly")).anyMatch(line -> line.startsWith("2019Q1,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        abs-index-sheet-read-as-data/abs.xlsx; sheet Data1
        brackets-negative/brackets.csv; brackets
        nil-dash/dash.csv; dash
        sdmx-break-flag/sdmx-break.csv; break in 2014
        shared-labels-hidden/dst.xlsx; 2010-priser, kædede værdier
        item-counted-twice/model.toml; the item "02.1" is in
        item-counted-twice/model.toml; is a part of "01"
        previous-year-100-taken-as-price-level/wrong.toml; price-link
        same-series-as-value-and-volume/model.toml; same series
        """)
    void aDoubtIsShown(String file, String words) {
        assertThat(Engel.run("data", reading(file)).succeeds().out()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        reading/api-notice/async.json; ASYNCHRONOUS_RESPONSE
        reading/half-years-as-quarters/half-year.csv; half-years
        reading/nothing-looks-wrong-then-faults/one_year.xls; of one period, 2010
        reading/rds-and-dta/canada.rds; write.csv
        reading/ambiguous-name-did-you-mean-itself/model.toml; fits 2 series
        typing/formula-hints/upper.toml; Did you mean "log"?
        typing/formula-hints/ma.toml; "ma" is not a function
        typing/typed-model-messages/Form.toml; should be "form"
        typing/typed-model-messages/True.toml; Write symmetry = true
        typing/typed-model-messages/comma.toml; Write alpha0 = 1.5
        typing/typed-model-messages/curly.toml; straight quotes
        typing/typed-model-messages/sample.toml; Write sample = "1996..2019"
        typing/typed-model-messages/stage.toml; Write [stage."næring"]
        typing/typed-model-messages/unquoted.toml; Write form = "aids"
        typing/windows-path/b.toml; Users/kari/food.csv: there is no such file
        """)
    void aRefusalHasOneCauseAndItsRemedy(String file, String words) {
        Engel run = Engel.run("data", Shared.file("faults/" + file));
        run.fails(2, words);
        assertThat(run.err().strip().lines()).hasSize(1);
        assertThat(run.out()).doesNotContain("Nothing looks wrong");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reading/abs-item-and-measure-in-one-label/model.toml",
                "reading/every-source-has-a-file/model.toml",
                "typing/typed-model-messages/open.toml",
                "typing/windows-path/a.toml"
            })
    void aModelAsPeopleWriteItIsEstimated(String file) {
        Engel.run("estimate", Shared.file("faults/" + file), "--out", folder).succeeds();
        assertThat(folder.resolve("coefficients.csv")).isNotEmptyFile();
    }

    @Test
    void anAssumedEncodingAndAFaultyRowAreNamed() {
        assertThat(Engel.run("estimate", Shared.file("faults/typing/legacy-encoding/m.toml"), "--out", folder)
                        .succeeds()
                        .err())
                .contains("Windows-1252");
        assertThat(Engel.run("estimate", Shared.file("faults/typing/formula-hints/row.toml"), "--out", folder)
                        .err())
                .contains("in row 1");
    }

    @Test
    void aYearMayEndASampleOfQuarters() throws IOException {
        Path model = Engel.model(
                folder,
                "m",
                "[data]\nfile = 'norway.csv'\nsample = '1968Q2..1975'\n[stage.total]\nform = 'aids'\ngoods = ['food', 'housing']");
        assertThat(Engel.run("estimate", model, "--out", folder.resolve("o"))
                        .succeeds()
                        .out())
                .contains("1968Q2..1975Q4");
    }

    @Test
    void chainedLinksGiveThePricesThatTheOfficePublishes() throws IOException {
        Path wrong = reading("previous-year-100-taken-as-price-level/wrong.toml");
        Path linked = Files.writeString(
                folder.resolve("linked.toml"),
                Files.readString(wrong)
                        .replace(
                                "\"insee.xlsx\"",
                                "'" + wrong.resolveSibling("insee.xlsx").toAbsolutePath() + "'")
                        .replace("holds = \"price\"", "holds = \"price-link\""));
        List<Dataset> both = Stream.of(linked, wrong.resolveSibling("right.toml"))
                .map(model ->
                        ((ModelData.Dated) DataLoader.load(Model.load(model).definition())).series())
                .toList();
        List<String> prices = both.get(0).names().stream()
                .filter(name -> name.endsWith("_price"))
                .toList();
        assertThat(prices).hasSizeGreaterThan(1);
        for (String price : prices) {
            double[] growth = both.stream()
                    .mapToDouble(data -> data.get(price).get(Period.parse("2015"))
                            / data.get(price).get(Period.parse("1965")))
                    .toArray();
            // The links are rounded, and there are fifty.
            assertThat(growth[0] / growth[1]).as(price).isCloseTo(1, within(1e-3));
        }
    }

    @Test
    void goodsThatMissAPublishedTotalAreNoted() throws IOException {
        Files.writeString(folder.resolve("d.csv"), Downloads.table(Downloads.Language.ENGLISH, 2000, 2019, 1));
        Path model = Files.writeString(folder.resolve("m.toml"), """
            [data]
            file = "d.csv"
            [source.values]
            select = ["Current prices"]
            holds = "value"
            [source.volumes]
            select = ["Chain linked volumes"]
            holds = "volume"
            [goods]
            food = ["CP01"]
            housing = ["CP04"]
            transport = ["CP07"]
            other = ["CP12"]
            [stage.total]
            form = "aids"
            goods = ["food", "housing", "transport", "other"]
            """);
        assertThat(Engel.run("data", model).succeeds().out().replaceAll("\\s+", " "))
                .contains("The goods add up to", "In no good: \"03 Clothing");
    }
}
