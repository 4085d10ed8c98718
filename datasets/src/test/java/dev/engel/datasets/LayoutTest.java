package dev.engel.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.TableReader;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small table, saved in every way that people do. */
class LayoutTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("data.txt"), text.replace("/n", "\n"));
    }

    private Catalogue read(String text, ReadOptions options) throws IOException {
        Faults faults = new Faults("data.txt");
        Catalogue catalogue = new DataFile(file(text), options, faults).read();
        faults.throwIfAny();
        return catalogue;
    }

    private static void assertIsTheTable(Catalogue catalogue) {
        Series food = catalogue.find("food_value").orElseThrow().series();
        assertThat(food.span()).hasToString("1995Q3..1996Q1");
        assertThat(food.toArray()).containsExactly(1234.5, Double.NaN, -2000);
        assertThat(catalogue.find("fuel_value").orElseThrow().series().toArray())
                .containsExactly(1996, 1997, 0.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "period,food_value,fuel_value/n1995Q3,1234.5,1996/n1995Q4,,1997/n1996Q1,-2000,0.25",
                "A title, with commas; and more/n/n;Food Value; FUEL_VALUE /n1996K1;−2"
                        + " 000;0,25/n/n1995K4;..;1.997/n1995K3;1.234,5;1 996/nSource: 2020, table 1",
                "\t1995-Q3\t1995-Q4\t1996-Q1/nfood_value\t1,234.5 p\t: c\t(2,000)/nfuel_value\t1996 b\t1997*\t.25e",
                ",1995,,1996/n,Q3,Q4,Q1/nfood_value,\"1,234.5\",n/a,-2E3/nfuel_value,1996,1997,0.25/nNote"
                        + " 1: see the text",
                "sep=;/nyear;quarter;food;;fuel/n;;value;price;value/n1995;3;1234.5;1;1996/n;4;-;1;1997/n1996;1;-2000;1;0.25"
                        + "/nTotal;;1;3;3",
                "good,date,value,price/nfood,1995-07-01,1234.5,1/nfuel,1995-07-01,1996,1/nfuel,1995-10-01,1997,1"
                        + "/nfood,1996-01-01,-2000,1/nfuel,1996-01-01,0.25,1",
                "when|what|measure|amount/nQ3 1995|food|value|1234.5/nQ3 1995|fuel|value|1996/nQ4"
                        + " 1995|fuel|value|1997/nQ4 1995|food|value|NA/nQ1 1996|food|value|-2000/nQ1 1996|fuel|value|0.25",
                ",1995Q3,1995Q3,1995Q4,1995Q4,1996Q1,1996Q1/n,value,price,value,price,value,price/nfood,1234.5,1,,1,-2000,1"
                        + "/nfuel,1996,1,1997,1,0.25,1",
                ",date,food_value,fuel_value/n0,9/30/1995,1234.5,1996/n1,12/31/1995,,1997/n2,3/31/1996,-2000,0.25",
                "date,food_value,fuel_value/n01/07/1995,1234.5,1996/n01/10/1995,,1997/n01/01/1996,-2000,0.25/n",
                "freq,item\\TIME_PERIOD\t1995-Q3 \t1995-Q4 \t1996-Q1"
                        + " /nQ,food_value\t1234.5 \t: \t-2000 ep/nQ,fuel_value\t1996 \t1997 \t0.25 ",
                "STRUCTURE,STRUCTURE_ID,ACTION,ITEM: Item,TIME_PERIOD:"
                        + " Time,OBS_VALUE,UNIT_MULT,OBS_STATUS/ndataflow,A:B(1.0),I,F: food value,1995-Q3,1234.5,6,A"
                        + "/ndataflow,A:B(1.0),I,F: food value,1996-Q1,-2000,6,P/ndataflow,A:B(1.0),I,fuel_value:"
                        + " Fuel,1995-Q3,1996,6,A/ndataflow,A:B(1.0),I,fuel_value: Fuel,1995-Q4,1997,6,A"
                        + "/ndataflow,A:B(1.0),I,fuel_value: Fuel,1996-Q1,0.25,6,E",
                "{\"version\":\"2.0\",\"class\":\"dataset\",\"id\":[\"t\",\"geo\",\"item\"],\"size\":[3,1,2]"
                        + ",\"value\":{\"0\":1234.5,\"1\":1996,\"3\":1997,\"4\":-2000,\"5\":0.25},"
                        + "\"status\":\"a\",\"dimension\":{"
                        + "\"t\":{\"category\":{\"index\":{\"1996Q1\":2,\"1995Q3\":0,\"1995Q4\":1}}}"
                        + ",\"geo\":{\"category\":{\"label\":{\"NO\":\"Norway\"}}},"
                        + "\"item\":{\"category\":{\"index\":[\"food_value\",\"fuel_value\"]}}}}",
                "{\"bundle\":{\"value\":[1234.5,\"..\",-2000,1996,1997,0.25]"
                        + ",\"dimension\":{\"id\":[\"item\",\"t\"],\"size\":[2,3],\"role\":{\"time\":[\"t\"]},"
                        + "\"item\":{\"category\":{\"index\":[\"1\",\"2\"],\"label\":{\"1\":\"Food value\",\"2\":\"Fuel"
                        + " value\"}}},\"t\":{\"category\":{\"index\":[\"1995K3\",\"1995K4\",\"1996K1\"]}}}}}",
                "CHARSET=\"ANSI\";/nSTUB=\"item\";/nSTUB[sv]=\"vara\";/nHEADING=\"t\";/nNOTE=\"a; b ="
                        + " c\";/nVALUES(\"item\")=\"food \"/n\"value\",\"fuel value\";/nVALUES[sv](\"vara\")=\"mat\",\"olja\";"
                        + "/nTIMEVAL(\"t\")=TLIST(Q1,\"19953\"-\"19961\");/nDATA=/n1234.5 \"..\" -2000/n1996,1997\t0.25;",
                "AXIS-VERSION=\"2010\";/nSTUB=\"item\";/nHEADING=\"t\";/nVALUES(\"item\")=\"Food\",\"Rent\",\"Fuel\";"
                        + "/nCODES(\"item\")=\"food_value\",\"r\",\"fuel_value\";/nKEYS(\"item\")=CODES;"
                        + "/nVALUES(\"t\")=\"1995K3\",\"1995K4\",\"1996K1\";/nDATA=/n\"fuel_value\",1996"
                        + " 1997 0.25/n\"food_value\",1234.5 \".\" -2000/n;"
            })
    void everyLayoutGivesTheSameSeries(String text) throws IOException {
        assertIsTheTable(read(text, ReadOptions.NONE));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void soDoWorkbooksWithDatesAndFormulas(boolean xlsx) throws IOException {
        Path file = folder.resolve("data.bin");
        try (Workbook workbook = WorkbookFactory.create(xlsx);
                OutputStream out = Files.newOutputStream(file)) {
            workbook.createSheet("About").createRow(0).createCell(0).setCellValue("Notes");
            Sheet sheet = workbook.createSheet("Data");
            CellStyle date = workbook.createCellStyle();
            date.setDataFormat(workbook.createDataFormat().getFormat("mmm-yy"));
            CellStyle rounded = workbook.createCellStyle();
            rounded.setDataFormat(workbook.createDataFormat().getFormat("#,##0"));
            sheet.createRow(2).createCell(2).setCellValue("food_value");
            sheet.getRow(2).createCell(3).setCellValue("fuel_value");
            String[][] formulas = {{"1234.5", "1996"}, {"NA()", "D4+1"}, {"-2000", "1/4"}};
            for (int t = 0; t < 3; t++) {
                sheet.createRow(3 + t)
                        .createCell(1)
                        .setCellValue(LocalDate.of(1995, 7, 1).plusMonths(3L * t));
                sheet.getRow(3 + t).getCell(1).setCellStyle(date);
                for (int c = 0; c < 2; c++) {
                    sheet.getRow(3 + t).createCell(2 + c).setCellFormula(formulas[t][c]);
                    sheet.getRow(3 + t).getCell(2 + c).setCellStyle(rounded);
                }
            }
            workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
            workbook.write(out);
        }
        assertIsTheTable(new DataFile(file, ReadOptions.NONE, new Faults("")).read());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "period;a/n2000;1,234/n2001;5,678# line 2: \"1,234\" can be 1234 or 1.234",
                "period;a/n2000;1.234/n2001;5678# decimal = ",
                "period,a/n2000,\"1,234\"/n2001,5# decimal = ",
                "date,a/n01/02/2000,1/n02/01/2001,2/n01/03/2002,2# dates = ",
                "period,a/n2000,1/n2001,1/n2000Q1,1/n2000Q2,1# frequency = ",
                "period,a,b/n2000,1,2/n2001,1,5,2# no heading",
                "period,a/n2000,1/n2001,2/n2O02,3# \"2O02\" is not a period",
                "a,b/n1,2# no table was found",
                "<html><table># HTML or XML",
                "{\"id\":[\"t\"],\"size\":[2],\"value\":[1],\"dimension\":{\"t\":{\"category\":{\"index\":[\"2000\",\"2001\"]}}}}#"
                        + " does not have the 2 values",
                "CHARSET=\"ANSI\";HEADING=\"t\";VALUES(\"t\")=\"2000\",\"2001\";DATA=1;# fewer than the 2 values"
            })
    void whatIsAmbiguousOrBrokenIsRefusedByName(String text, String message) {
        assertThatThrownBy(() -> Dataset.read(file(text)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theKeysSettleIt() throws IOException {
        ReadOptions options = new ReadOptions(
                Optional.empty(),
                List.of("geo=NO"),
                Optional.of(ReadOptions.Decimal.COMMA),
                Optional.empty(),
                Optional.of(Frequency.ANNUAL),
                Optional.empty());
        Catalogue catalogue = read("geo;time;value/nNO;2000;1,234/nSE;2000;2,345/nNO;2000Q1;9", options);
        assertThat(catalogue.entries())
                .singleElement()
                .matches(entry -> entry.series().toArray()[0] == 1.234);
    }

    @Test
    void aUnitBesideANumberIsNotTakenForAFlag() throws IOException {
        assertThat(read("period,a/n2000,1/n2001,5 k/n2002,3 bn/n2003,4%/n2004,1/n2005,2", ReadOptions.NONE)
                        .entries()
                        .get(0)
                        .unread()
                        .values())
                .containsExactly("5 k", "3 bn", "4%");
    }

    @Property(seed = "1", tries = 300)
    void randomTablesComeBackHoweverTheyAreWritten(
            @ForAll long seed, @ForAll boolean across, @ForAll boolean comma, @ForAll boolean newestFirst) {
        Random random = new Random(seed);
        Frequency frequency = Frequency.values()[random.nextInt(3)];
        Period first = new Period(frequency, 1950 + random.nextInt(70), 1);
        Span span = new Span(first, first.plus(2 + random.nextInt(12)));
        // Half the values look like years, and the quarters keep the decimal mark from being ambiguous.
        double[][] values = new double[1 + random.nextInt(6)][span.length()];
        Arrays.stream(values)
                .forEach(row -> Arrays.setAll(
                        row,
                        t -> t > 0 && random.nextBoolean()
                                ? 1900 + random.nextInt(200)
                                : random.nextInt(3_000_000) + 0.25));
        NumberFormat format = NumberFormat.getInstance(comma ? Locale.GERMANY : Locale.US);
        format.setGroupingUsed(random.nextBoolean());
        List<List<String>> rows = new ArrayList<>(List.of(
                Stream.concat(Stream.of(""), IntStream.range(0, values.length).mapToObj(k -> "s" + k))
                        .toList()));
        for (Period period : span.periods()) {
            int t = span.indexOf(period);
            rows.add(
                    newestFirst ? 1 : rows.size(),
                    Stream.concat(
                                    Stream.of(period.toString()),
                                    Arrays.stream(values).map(row -> format.format(row[t])))
                            .toList());
        }
        List<Cells.Line> lines = IntStream.range(0, across ? values.length + 1 : rows.size())
                .mapToObj(r -> new Cells.Line(
                        r + 1,
                        (across ? rows.stream().map(row -> row.get(r)) : rows.get(r).stream())
                                .map(Cells.Content::of)
                                .toList()))
                .toList();
        Faults faults = new Faults("");
        Catalogue catalogue = TableReader.read(new Cells(lines, faults), "", ReadOptions.NONE, false, faults)
                .orElseThrow();
        assertThat(faults.count()).isZero();
        for (int k = 0; k < values.length; k++) {
            assertThat(catalogue.find("s" + k).orElseThrow().series().over(span).toArray())
                    .containsExactly(values[k]);
        }
    }

    @Property(seed = "2", tries = 600)
    void damagedFilesAreReadOrRefusedPlainly(@ForAll long seed) throws IOException, NoSuchMethodException {
        Random random = new Random(seed);
        String[] samples = LayoutTest.class
                .getDeclaredMethod("everyLayoutGivesTheSameSeries", String.class)
                .getAnnotation(ValueSource.class)
                .strings();
        StringBuilder text = new StringBuilder(samples[random.nextInt(samples.length)].replace("/n", "\n"));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), String.valueOf(",;\"\n-.019Q[]{}=(".charAt(random.nextInt(16))));
        }
        Path file = Files.writeString(Files.createTempFile("damaged", ".txt"), text);
        try {
            assertThat(Dataset.read(file).names()).isNotEmpty();
        } catch (InputException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void filesPastTheLimitsAreRefused() throws IOException {
        Path bomb = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte < 170; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> Dataset.read(bomb)).hasMessageContaining("160 MB");
        assertThatThrownBy(() -> Dataset.read(file("{\"a\":" + "[".repeat(100_000))))
                .hasMessageContaining("limit of 32");
        String many =
                IntStream.range(0, 400).mapToObj(k -> "\"" + (1600 + k) + "\"").collect(Collectors.joining(","));
        assertThatThrownBy(() -> Dataset.read(file("STUB=\"a\",\"b\";HEADING=\"c\";VALUES(\"a\")=" + many
                        + ";VALUES(\"b\")=" + many + ";VALUES(\"c\")=" + many + ";DATA=")))
                .hasMessageContaining("10000000 values");
    }
}
