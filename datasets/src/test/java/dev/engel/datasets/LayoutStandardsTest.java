package dev.engel.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the specifications of the offices' formats allow. A backquote stands for a double quote. */
class LayoutStandardsTest {
    private static final String QUARTERS = "`t`:{`category`:{`index`:[`2000Q1`,`2000Q2`]}}";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(
                folder.resolve("data"), text.replace("/n", "\n").replace('`', '"'));
    }

    private Catalogue read(String text) throws IOException {
        Faults faults = new Faults("data");
        Catalogue catalogue = new DataFile(file(text), ReadOptions.NONE, faults).read();
        faults.throwIfAny();
        return catalogue;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // SDMX-CSV: names in columns of their own, keys, sub-fields, any order, other periods and rows of
                // attributes.
                "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,ITEM,Item,TIME_PERIOD,Time,OBS_VALUE,Value"
                        + "/nd,X,x,F,Food,2000-Q1,2000-Q1,1.5,/nd,X,x,F,Food,2000-Q2,2000-Q2,2,",
                "STRUCTURE[|];STRUCTURE_ID;OBS_KEY;ITEM: Item;TIME_PERIOD: Time;OBS_VALUE: Value"
                        + "/nd;X;F.2000-Q1;F: Food;2000-Q1: first;1,5/nd;X;F.2000-Q2;F: Food;2000-Q2: second;2",
                "STRUCTURE[;],STRUCTURE_ID,OBS_VALUE,NOTE[],ITEM,TIME_PERIOD/nd,X,1.5,a;b,food,2000-Q1"
                        + "/nd,X,2,a;b,food,2000-Q2/nd,X,7,a;b,fuel,2000-Q1",
                "STRUCTURE,STRUCTURE_ID,ITEM,TIME_PERIOD,OBS_VALUE,NOTE/nd,X,food,2000-Q1,1.5,/nd,X,food,~,,12"
                        + "/nd,X,food,2000-Q2,2,/nd,X,,2000-Q2,9,/nd,X,food,2000-T1,9,/nd,X,food,2000-S1,9,",
                "DATAFLOW,FREQ,ITEM,TIME_PERIOD,OBS_VALUE/nX,Q,food,2000-03-31,1.5/nX,Q,food,2000-06-30,2/nX,M,fuel,2000-01-31,9",
                // Eurostat: several frequencies, confidentiality, and periods down.
                "freq,item\\TIME_PERIOD\t2000 \t2000-Q1 \t2000-Q2 \t2000-S1 /nQ,food\t: \t1.5 bdep\t2 p@N\t: "
                        + "/nA,fuel\t9 \t: @C\t: \t: /nS,rent\t: \t: \t: \t4 ",
                "unit,time\\item\tfood \tfuel /nEUR,2000Q2\t2 \t: /nEUR,2000Q1\t1.5 e\t9 ",
                // PC-Axis: the main language by name, Spanish quarters, and TIMEVAL against labels that look like
                // months.
                "CHARSET=`ANSI`;LANGUAGE=`en`;STUB[en]=`i`;STUB[fi]=`x`;HEADING[en]=`t`"
                        + ";VALUES[en](`i`)=`food`;VALUES[en](`t`)=`2000TI`,`2000TII`;DATA=1.5 2;",
                "STUB=`i`;HEADING=`t`;VALUES(`i`)=`food`;VALUES(`t`)=`2000/01`,`2000/02`;TIMEVAL(`t`)=TLIST(Q1,"
                        + " `20001-20002`);DATA=1.5 2;",
                // JSON-stat: a shared role of time.
                "{`id`:[`b`,`i`,`t`],`size`:[1,1,2],`role`:{`time`:[`b`,`t`]},`value`:[1.5,2]"
                        + ",`dimension`:{`b`:{`category`:{`index`:[`2015`]}},`i`:{`category`:{`index`:[`food`]}},"
                        + QUARTERS + "}}",
                "period,food/n2000Q1,１．５/n2000Q2,２"
            })
    void everyFormGivesTheSameSeries(String text) throws IOException {
        Series food = read(text).find("food").orElseThrow().series();
        assertThat(food.span()).hasToString("2000Q1..2000Q2");
        assertThat(food.toArray()).containsExactly(1.5, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            STRUCTURE,STRUCTURE_ID,ACTION,TIME_PERIOD,OBS_VALUE/nd,X,M,2000,1/nd,X,D,2001,2#line 3: the ACTION is D
            DATAFLOW,TIME_PERIOD,OBS_VALUE/nX,2000-T1,1/nX,2000-T2,2#only years, quarters and months
            HEADING=`t`;VALUES(`t`)=`2000T1`,`2000T2`;TIMEVAL(`t`)=TLIST(T1),`20001`,`20002`;DATA=1 2;#thirds
            STUB=`i`;HEADING=`t`;VALUES(`i`)=`a`,`b`;VALUES(`t`)=`2000`;KEYS(`i`)=VALUES;DATA=`a`,1#semicolon
            STUB=`i`;HEADING=`t`;VALUES(`i`)=`a`;VALUES(`t`)=`2000`;KEYS(`i`)=VALUES;DATA=`a`,1 `a`,2;#an earlier one
            STUB=`a`;HEADING=`b`;VALUES(`a`)=`1950`,`1951`;VALUES(`b`)=`2000`,`2001`;DATA=1 2 3 4;#dimensions a and b
            STUB=`t`;HEADING=`t`;VALUES(`t`)=`2000`;DATA=1;#listed twice
            {`id`:[`t`],`size`:[2],`value`:[1,2],`dimension`:{`t`:{`category`:{`label`:{`2000`:`a`,`2001`:`b`}}}}}#has no "index"
            """)
    void whatCouldBeMisreadIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void jsonMayBePastedEditedOrSavedByPython() throws IOException {
        Path file = Files.writeString(
                folder.resolve("data"),
                "```json\n// A note\n"
                        + ("{`id`:[`t`],`size`:[2],`value`:[NaN,2,],`dimension`:{" + QUARTERS + "}}").replace('`', '"')
                        + "\n```\n");
        assertThat(Dataset.read(file).get("value").toArray()).containsExactly(Double.NaN, 2);
        assertThatThrownBy(() -> read("{}/n{}")).hasMessageContaining("line 2: more follows");
    }

    @Test
    void yearsAndQuartersInTwoDimensionsAreJoined() throws IOException {
        Series b = read("STUB=`quarter`,`i`;HEADING=`year`;VALUES(`quarter`)=`I`,`II`,`III`,`IV`;VALUES(`i`)=`a`,`b`;"
                        + "VALUES(`year`)=`2000`,`2001`;DATA=0 0 1 5 0 0 2 6 0 0 3 7 0 0 4 8;")
                .find("b")
                .orElseThrow()
                .series();
        assertThat(b.span()).hasToString("2000Q1..2001Q4");
        assertThat(b.toArray()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void jsonStatKeepsWrappedStatusesAndTextThatIsNoNumber() throws IOException {
        assertThat(
                        read("{`d`:{`value`:[1,`1,5`],`status`:{`value`:[`b`,null],`category`:{}},`dimension`:{`id`:[`t`],`size`:[2],"
                                        + QUARTERS + "}}}")
                                .entries())
                .singleElement()
                .satisfies(entry -> {
                    assertThat(entry.flags().values()).containsExactly("b");
                    assertThat(entry.unread().values()).containsExactly("1,5");
                });
    }

    @Test
    void dataSetsWithOneLabelAreBothOffered() throws IOException {
        String one = "{`label`:`x`,`id`:[`t`],`size`:[2],`value`:[1,2],`dimension`:{" + QUARTERS + "}}";
        assertThat(new DataFile(file("{`link`:{`item`:[" + one + "," + one + "]}}"), ReadOptions.NONE, new Faults(""))
                        .sheets())
                .containsExactly("x", "x 2");
    }

    @Test
    void thousandsAndMillionsAreKeptApart() throws IOException {
        Catalogue catalogue = read("DATAFLOW,TIME_PERIOD,OBS_VALUE,UNIT_MULT/nX,2000,1000,3/nX,2001,1,6");
        assertThat(catalogue.names()).containsExactly("3", "6");
        assertThat(catalogue.understood()).anyMatch(phrase -> phrase.contains("not multiplied by UNIT_MULT"));
    }

    @Test
    void eurostatsSurveyYearsNeedNotFollowOneAnother() throws IOException {
        assertThat(read("unit,geo\\time\t2015 \t2010 /nPM,NO\t12 \t13 ")
                        .find("geo=NO")
                        .orElseThrow()
                        .series()
                        .get(Period.parse("2010")))
                .isEqualTo(13);
    }

    @Test
    void gzipIsUnpackedWithinTheLimit() throws IOException {
        Path file = folder.resolve("data.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("period,a\n2000,1\n2001,2\n".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Dataset.read(file).get("a").toArray()).containsExactly(1, 2);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(new byte[(32 << 20) + 1]);
        }
        assertThatThrownBy(() -> Dataset.read(file)).hasMessageContaining("limit of 32 MB");
    }

    @Test
    void tooManyRowsAreRefused() {
        assertThatThrownBy(() -> read("1/n".repeat(700_001))).hasMessageContaining("limit of 700000 rows");
    }

    @Test
    void aFloodOfFaultsIsCutShort() {
        assertThatThrownBy(() -> read("period,a/n" + "2000,1/n".repeat(2000)))
                .hasMessageContaining("stopped after 1000 faults");
    }
}
