package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The reports in real Chromium. */
class BrowserTest {
    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = Chromium.start();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(Object... command) {
        Engel.run(Stream.concat(Stream.of(command), Stream.of("--out", folder.resolve("out")))
                        .toArray())
                .succeeds();
        browser.manage().window().setSize(new Dimension(1280, 800));
        browser.get(folder.resolve("out/report.html").toUri().toString());
        browser.executeScript("dispatchEvent(new Event('beforeprint'))");
    }

    private static long count(String script) {
        return (Long) browser.executeScript("return " + script);
    }

    private static void assertWellMade() {
        assertThat(count("performance.getEntriesByType('resource').length"))
                .as("outside resources")
                .isZero();
        assertThat(count("document.scripts.length"))
                .as("scripts, beside those that sort tables and open sections")
                .isEqualTo(count("['.sortable', '.overview'].filter(one => document.querySelector(one)).length"));
        assertThat(count("document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .as("sideways scrolling")
                .isZero();
        assertThat(
                        count(
                                "(ids => ids.length - new Set(ids).size)([...document.querySelectorAll('[id]')].map(e => e.id))"))
                .as("repeated ids")
                .isZero();
        assertThat(browser.executeScript("""
                return [...document.querySelectorAll('svg text')].filter(text => {
                  const inner = text.getBoundingClientRect(), outer = text.closest('svg').getBoundingClientRect();
                  return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
                }).map(text => text.textContent).join()""")).as("labels that are cut off").isEqualTo("");
        assertThat(browser.findElement(By.tagName("body")).getText()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void theReportHasItsChartsAndEquations() {
        open("run", "norway");
        assertWellMade();
        assertThat(browser.findElements(By.cssSelector("nav a")))
                .map(WebElement::getText)
                .startsWith("Verdict", "What needs attention", "Elasticities")
                .contains("Budget tree");
        assertThat(browser.findElement(By.cssSelector("svg[aria-label='food: response to 1%, per cent']"))
                        .getText())
                .contains("To its own price", "Years after");
        assertThat(browser.findElements(By.cssSelector("math msub")))
                .map(WebElement::getText)
                .anyMatch(text -> text.replaceAll("\\s", "").equals("γi,j"));
        assertThat(browser.findElement(By.className("findings")).getText()).contains("habit is 0.997");
        assertThat(browser.findElement(By.cssSelector("svg[aria-label='food: volume']"))
                        .getText())
                .contains("1970", "1978", "Observed", "Static", "Dynamic");
        assertThat(browser.findElement(By.cssSelector("svg[aria-label='After 20 years']"))
                        .getText())
                .contains("semi_durables", "−0.88");
        browser.get(
                folder.resolve("out/charts/simulation-food-volume.svg").toUri().toString());
        assertThat(count("document.querySelectorAll('parsererror').length")).isZero();
        assertThat(count("document.querySelectorAll('path').length")).isPositive();
    }

    @Test
    void theAnswerIsOnTheFirstScreenAndTheRestOpensByKeyboard() {
        open("run", Shared.file("models/us-restricted.toml"));
        browser.navigate().refresh();
        assertThat(count("Math.ceil(document.querySelector('.overview').getBoundingClientRect().bottom)"))
                .isLessThan(count("innerHeight"));
        assertThat(count("document.querySelectorAll('.overview circle').length"))
                .isEqualTo(26);
        assertThat(count("document.documentElement.scrollHeight")).isLessThan(1400);
        browser.findElement(By.linkText("Free and restricted")).sendKeys(Keys.ENTER);
        assertThat(browser.findElement(By.cssSelector("section > details[open]"))
                        .getText())
                .contains("Elasticities within stage energy", "Restricted");
        assertThat(count("Math.round(document.querySelector('nav').getBoundingClientRect().top)"))
                .isBetween(0L, 30L);
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        browser.executeScript("dispatchEvent(new Event('beforeprint'))");
        assertThat(count("document.documentElement.scrollWidth")).isEqualTo(375);
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }

    @Test
    void aComparisonOpensWithWhatTheImposedValuesCost() {
        open("compare", Shared.file("models/us-free.toml"), Shared.file("models/us-restricted.toml"));
        assertWellMade();
        assertThat(browser.findElement(By.id("section-1")).getText())
                .contains("gives up 3.6 in log-likelihood", "the CES estimates of energy differ", "beta[food] = -0.1");
    }

    @Test
    void aScenarioShowsItsEffectsWithFans() throws IOException {
        open(
                "simulate",
                Engel.model(folder, "model", Models.norwayWith("services", "restrict = ['sigma = 0.5']")),
                "--draws",
                39,
                "--scenario",
                Files.writeString(
                        folder.resolve("tax.toml"), "span = '1979..1982'\n[[shock]]\ntax = 'food'\nrate = 2"));
        assertWellMade();
        assertThat(browser.findElement(By.cssSelector("svg[aria-label='food: per cent from the reference']"))
                        .getText())
                .contains("Scenario", "90%", "1980");
    }

    @Test
    void aReportOn135GoodsIsLightAndItsTableSortsAndFilters() throws IOException {
        open("run", ManyGoods.model(folder, 135, "form = 'log-linear'\nconstant = 'random-walk'"));
        browser.executeScript("document.querySelectorAll('details').forEach(one => one.open = true)");
        assertWellMade();
        assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(1_500_000);
        assertThat(count("document.querySelectorAll('svg[aria-label$=\"smoothed level\"]').length"))
                .isEqualTo(133);

        WebElement table = browser.findElement(
                By.xpath("//section[.//h2[starts-with(., 'The forms')]]//div[contains(@class, 'sortable')]"));
        table.findElements(By.tagName("button")).get(3).click();
        List<?> sorted = (List<?>) browser.executeScript(
                "return [...arguments[0].querySelectorAll('tbody tr')].map(row => row.cells[3].textContent)", table);
        assertThat(sorted).hasSize(135).last().isEqualTo("");
        assertThat(sorted.subList(0, 134).stream()
                        .map(text -> Double.valueOf(text.toString().replace('−', '-')))
                        .toList())
                .isSorted()
                .anyMatch(value -> value < 0);
        assertThat(table.findElement(By.cssSelector("tbody td:nth-child(4)")).getDomAttribute("class"))
                .isEqualTo("flagged");
        table.findElement(By.tagName("input")).sendKeys("not fitted");
        assertThat(table.findElements(By.cssSelector("tbody tr:not([hidden]) th")))
                .map(WebElement::getText)
                .containsExactly("good_8", "good_10");
    }

    @Test
    void namesStayText() throws IOException {
        Path model = Engel.model(
                folder,
                "model",
                Models.norway("\"food\"", "'<img src=x>'", "\"housing\"", "'=1+1'", "Norway 1966", "</title><b>"));
        Files.writeString(
                folder.resolve("norway.csv"),
                Files.readString(folder.resolve("norway.csv"))
                        .replace("food_", "<img src=x>_")
                        .replace("housing_", "=1+1_"));
        open("run", model);
        assertThat(count("document.querySelectorAll('img, b').length")).isZero();
        assertThat(browser.findElement(By.className("tree")).getText()).contains("<img src=x>", "=1+1");
        assertThat(Files.readString(folder.resolve("out/validation.csv")))
                .contains(",'=1+1,")
                .doesNotContain(",=1+1");
    }
}
