package dev.engel.cli;

import static dev.engel.testing.MockOffice.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.MockOffice;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a new release to a comparison, against a server that the test starts. */
class UpdateTest {
    private static final String FIRST = Downloads.table(Downloads.Language.ENGLISH, 1990, 2017, 1);

    @TempDir
    Path folder;

    private final MockOffice office = new MockOffice();

    UpdateTest() throws IOException {}

    @AfterEach
    void stop() {
        office.close();
    }

    private Path model(String keys) throws IOException {
        return Files.writeString(
                folder.resolve("m.toml"),
                "[data]\n" + keys + "\nurl = '" + office.root() + "/t?codes[item]=æ *'\n" + """
            [source.values]
            select = ["Current prices"]
            holds = "value"
            [source.volumes]
            select = ["Chain linked volumes"]
            holds = "volume"
            [goods]
            food = ["CP01"]
            housing = ["CP04", "-CP045"]
            [stage.total]
            form = "aids"
            goods = ["food", "housing"]
            """);
    }

    private Engel update(Path model) {
        return Engel.run("update", model, "--out", folder.resolve("out"));
    }

    private List<String> names(String subfolder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(subfolder))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void eachVintageIsKeptAndComparedWithTheLastFit() throws IOException {
        Path model = model("query = '{\"table\":\"x\"}'");
        Engel.run("estimate", model).fails(2, "has not been downloaded yet", "engel update");
        assertThat(office.requests()).isEmpty();
        office.gives(reply(200, FIRST));
        assertThat(update(model).succeeds().out()).contains("no earlier fit");
        assertThat(office.requests()).containsExactly("POST /t?codes%5Bitem%5D=%C3%A6%20* {\"table\":\"x\"}");
        Map<String, String> before = Engel.contents(folder);

        office.gives(reply(200, FIRST.replace("\n", "\r\n")));
        assertThat(update(model).succeeds().out()).contains("Nothing has changed");
        assertThat(Engel.contents(folder)).isEqualTo(before);

        office.gives(reply(200, Downloads.table(Downloads.Language.ENGLISH, 1990, 2019, 1.05)));
        assertThat(update(model).succeeds().out()).contains("food_price: by 5.0% in 2015", "1990..2017 to 1990..2019");
        assertThat(names("m.data.vintages"))
                .hasSize(2)
                .allMatch(name -> name.matches("\\d{4}-\\d\\d-\\d\\d(_2)?\\.data"));
        assertThat(folder.resolve("out/superseded/fit.json"))
                .content(StandardCharsets.ISO_8859_1)
                .isEqualTo(before.get("out/fit.json"));
        assertThat(Engel.contents(folder).keySet()).anyMatch(name -> name.matches("out/update-[-\\d]+/report.html"));
        assertThat(Engel.run("estimate", model, "--out", folder.resolve("again"))
                        .succeeds()
                        .out())
                .contains("1990..2019");
        assertThat(office.requests()).hasSize(3);
    }

    @Test
    void aFailedDownloadChangesNothing() throws IOException {
        Files.writeString(folder.resolve("d.csv"), FIRST);
        Path model = model("file = 'd.csv'");
        Map<String, String> before = Engel.contents(folder);
        office.gives(reply(403, "Too many values selected"));
        update(model).fails(2, "source data", "Too many values selected", "last vintage stays");
        office.gives(reply(200, "<html><head><title>Down for maintenance</title></head><body></body></html>"));
        update(model).fails(2, "Down for maintenance");
        assertThat(Engel.contents(folder)).isEqualTo(before);
    }

    @Test
    void aCodeThatStandsForAnotherItemIsNoticed() throws IOException {
        Files.writeString(folder.resolve("d.csv"), FIRST);
        office.gives(
                reply(200, FIRST.replace("CP01", "CPxx").replace("CP03", "CP01").replace("CPxx", "CP03")));
        assertThat(update(model("file = 'd.csv'")).succeeds().err())
                .containsPattern("\"CP01\" was .*Food.* and is now .*Clothing");
        assertThat(folder.resolve("d.csv")).hasContent(FIRST);
    }

    @ParameterizedTest
    @CsvSource({"url = 'ftp://x/y', starts with https://", "query = 'x', needs a url", "'', no source has a url"})
    void aSourceThatCannotBeDownloadedIsRefused(String key, String words) throws IOException {
        update(Engel.model(
                        folder,
                        "m",
                        "[data]\nfile = 'norway.csv'\n" + key
                                + "\n[stage.total]\nform = 'aids'\ngoods = ['food', 'housing']"))
                .fails(2, words);
    }

    @Test
    void inseesNewBaseIsMetWithTheExactChangesAndThenWithItsRevisions() throws IOException {
        Path file = Files.copy(Shared.file("downloads/insee_consumption_2020.xls"), folder.resolve("insee.xls"));
        Engel.run("init", file, "--out", folder).succeeds();
        Path model = folder.resolve("insee.toml");
        String text = Files.readString(model).replace("[data]\n", "[data]\nurl = '" + office.root() + "/insee.xls'\n");
        Files.writeString(model, text);
        office.gives(reply(200, Files.readAllBytes(Shared.file("exports/insee_consumption_2024.xls"))));
        Engel refused = update(model);
        refused.fails(
                1,
                "Under [source.values], write sheet = \"MEURcour\"",
                "Under [source.volumes], write sheet = \"MEUR2020\"",
                "food = [\"CP01\"]");
        assertThat(Engel.run("data", model).succeeds().out()).contains("2019").doesNotContain("2023");

        text = text.replace("M€cour", "MEURcour").replace("M€2014", "MEUR2020");
        for (MatchResult change : Pattern.compile("Under \\[goods], write (\\w+) = (.*)")
                .matcher(refused.err())
                .results()
                .toList()) {
            text = text.replaceFirst(
                    "(?m)^" + change.group(1) + " = \\[[^]]*]",
                    Matcher.quoteReplacement(change.group(1) + " = " + change.group(2)));
        }
        Files.writeString(model, text);
        Engel done = update(model);
        assertThat(done.succeeds().out()).contains("From last fit to", "series were revised");
    }
}
