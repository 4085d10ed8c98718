package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.model.Model;
import dev.engel.reports.internal.section.DataReport;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Goods built from sources, on small synthetic files whose answers can be worked out by hand. */
class SourcesTest {
    private static final String STAGE = "\n[stage.s]\nform = 'aids'\ngoods = ['a', 'b']\n";
    private static final String ITEMS = "period,x_value,x_price,y_value,y_price,b_value,b_price\n"
            + "2000,60,100,40,100,5,1\n2001,66,110,60,120,6,2\n";

    @TempDir
    Path folder;

    private Dataset load(String data, String toml) throws IOException {
        Files.writeString(folder.resolve("data.csv"), data);
        return Model.load(Files.writeString(folder.resolve("model.toml"), "[data]\nfile = 'data.csv'\n" + toml + STAGE))
                .loadData();
    }

    @Test
    void itemsAreChainedByEachFormula() throws IOException {
        double paasche = 126.0 / 110;
        Map<String, Double> links = Map.of(
                "paasche",
                paasche,
                "fisher",
                Math.sqrt(paasche * 1.14),
                "tornqvist",
                Math.exp((0.6 + 66.0 / 126) / 2 * Math.log(1.1) + (0.4 + 60.0 / 126) / 2 * Math.log(1.2)));
        for (String index : links.keySet()) {
            Dataset data = load(ITEMS, "base = 2000\nindex = '" + index + "'\n[goods]\na = ['x', 'y']");
            assertThat(data.get("a_value").toArray()).containsExactly(100, 126);
            assertThat(data.get("a_price").toArray())
                    .containsExactly(new double[] {1, links.get(index)}, within(1e-14));
        }
    }

    @Test
    void aDifferenceGivesThePartBack() throws IOException {
        Dataset data = load(
                ITEMS.replace("60,100,40", "100,100,40").replace("66,110", "126," + 12600.0 / 110),
                "index = 'paasche'\n[goods]\na = ['x', '-y']");
        assertThat(data.get("a_value").toArray()).containsExactly(60, 66);
        assertThat(data.get("a_price").toArray()).containsExactly(new double[] {100, 110}, within(1e-10));
    }

    @Test
    void previousYearPricesAreChained() throws IOException {
        Dataset data = load(
                "period,a_value,a_previous_year,b_value,b_volume\n2000,100,,5,5\n2001,121,110,6,5\n2002,150,125,7,4",
                "base = 2001");
        assertThat(data.get("a_price").toArray()).containsExactly(new double[] {1 / 1.1, 1, 1.2}, within(1e-14));
    }

    @Test
    void quartersAddUpToYears() throws IOException {
        Dataset data = load(
                "period,people,a_value,a_price,b_value,b_price\n1999Q4,1,1,1,1,1\n"
                        + "2000Q1,1,10,1,1,1\n2000Q2,2,10,1,1,1\n2000Q3,3,20,2,1,1\n2000Q4,4,40,2,1,1",
                "annual = true\npopulation = 'people'");
        Period year = Period.parse("2000");
        assertThat(Stream.of("a_value", "a_price", "people")
                        .map(name -> data.get(name).get(year)))
                .containsExactly(80.0, 1.6, 2.5);
        assertThat(data.get("a_value").get(Period.parse("1999"))).isNaN();
    }

    @Test
    void anOldVintageIsSplicedOnAndOtherSourcesAreMapped() throws IOException {
        Files.writeString(
                folder.resolve("old.csv"),
                "period,x_value,x_price,b_value,b_price\n1999,27,45,4,1\n2000,30,50,5,1\n2001,1,1,1,1");
        Files.writeString(
                folder.resolve("people.csv"),
                "geo;time;value\nNO;1999;4,4\nNO;2000;4,5\nNO;2001;4,6\nSE;1999;8\nSE;2000;9\nSE;2001;9");
        Dataset data = load(ITEMS, """
                population = 'population'
                [source.old]
                file = 'old.csv'
                extends = 'data'
                [source.people]
                file = 'people.csv'
                select = { geo = 'NO' }
                scale = 1000
                [series]
                population = { source = 'people', name = 'NO' }
                [goods]
                a = 'x'
                """);
        assertThat(data.get("a_value").toArray()).containsExactly(54, 60, 66);
        assertThat(data.get("a_price").toArray()).containsExactly(90, 100, 110);
        assertThat(data.get("population").toArray()).containsExactly(4400, 4500, 4600);
    }

    @Test
    void visitorsAreTakenOutByTheirKeys() throws IOException {
        Dataset data = load(
                "period,a_value,a_price,b_value,b_price,tourists\n2000,100,2,50,1,10\n2001,100,2,60,1,20",
                "remove_visitors = true\n[accounts]\nvisitors = 'tourists'\nvisitor_keys = { a = 0.25, b = 0.75 }");
        assertThat(data.get("a_value").toArray()).containsExactly(95, 90);
        assertThat(data.get("b_value").toArray()).containsExactly(42.5, 45);
    }

    @Test
    void faultsOfItemsAreNamed() {
        assertThatThrownBy(() ->
                        load(ITEMS.replace("60,120", ",120"), "sample = '2000..2001'\n[goods]\na = ['x', 'y', 'z']"))
                .hasMessageContainingAll(
                        "item \"y\" of a has no value or no price in 2001",
                        "blank_is_zero",
                        "item \"z\" of a needs two");
        assertThatThrownBy(() -> load("geo,item,time,value\nNO,a_value,2000,1\nSE,a_value,2000,1", ""))
                .hasMessageContainingAll("fits 2 series", "\"NO\" and \"SE\"", "select");
    }

    @Test
    void engelDataFindsWhatLooksWrong() throws IOException {
        Dataset data =
                Models.changed(Models.scaled(Models.NORWAY, "vehicles_price", 100), "food_volume", "1972Q2", 40_000);
        double[] housing = data.get("housing_volume").toArray();
        Arrays.setAll(housing, t -> t < 30 ? housing[t] : 1.5 * housing[t]);
        Path file = Files.writeString(
                folder.resolve("data.csv"),
                DataReport.plain(data.with(
                                Series.of("housing_volume", data.span().first(), housing)))
                        .toCsv());
        assertThat(Engel.run("data", file, "--total", "total_volume", "--items", "food_volume,housing_volume")
                        .succeeds()
                        .out())
                .contains(
                        "food_volume has an outlier in 1972Q2",
                        "housing_volume has a break in 1973Q3",
                        "no common base",
                        "but not vehicles",
                        "The sum of 2 items misses total_volume");
        assertThat(Engel.run("data", Models.EXAMPLES.resolve("norway.csv"))
                        .succeeds()
                        .out())
                .contains("quarterly series over 1966Q1..1978Q4")
                .doesNotContain("no common base", "_volume has");
    }

    @Test
    void initWritesAModelThatRunsAndNeverOverwrites() throws IOException {
        Path file = Files.copy(Models.EXAMPLES.resolve("norway.csv"), folder.resolve("accounts.csv"));
        Engel.run("init", file, "--out", folder).succeeds();
        assertThat(Files.readString(folder.resolve("accounts.toml")))
                .contains("file = \"accounts.csv\"", "seasonal = true")
                .doesNotContainPattern("goods = .*\"total\"");
        Engel.run("run", folder.resolve("accounts.toml"), "--out", folder.resolve("out"))
                .succeeds();
        Files.writeString(folder.resolve("accounts.toml"), "# mine");
        Engel.run("init", file, "--out", folder).fails(2, "would overwrite");
    }

    @Test
    void theWorkbookHasTheTablesWithNamesAsText() throws IOException {
        Path model = Engel.model(
                folder,
                "model",
                "[data]\nfile = 'norway.csv'\n[goods]\n'=1+1' = 'food'\n'<b>'"
                        + " = 'housing'\n[stage.s]\nform = 'aids'\ngoods = ['=1+1', '<b>']");
        Engel.run("run", model, "--out", folder.resolve("out")).succeeds();
        try (InputStream in = Files.newInputStream(folder.resolve("out/results.xlsx"));
                XSSFWorkbook workbook = new XSSFWorkbook(in)) {
            assertThat(workbook.getSheet("validation").getRow(1).getCell(1))
                    .matches(cell -> cell.getCellType() == CellType.STRING
                            && cell.getStringCellValue().equals("=1+1"));
            assertThat(workbook.getSheet("coefficients").getRow(1).getCell(2).getNumericCellValue())
                    .isEqualTo(Csv.read(folder.resolve("out/coefficients.csv"))
                            .get(0)
                            .number("estimate"));
        }
    }
}
