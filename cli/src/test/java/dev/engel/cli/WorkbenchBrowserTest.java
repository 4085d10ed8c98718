package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.internal.Words;
import dev.engel.testing.Csv;
import dev.engel.testing.Shared;
import dev.engel.workbench.Workbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The workbench in real Chromium. */
class WorkbenchBrowserTest {
    private static final String EDITOR = "document.querySelector('.CodeMirror').CodeMirror";
    private static final String SETTLED = "document.getElementById('status').textContent === 'Up to date'";

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void start() {
        browser = Chromium.start();
        browser.manage().window().setSize(new Dimension(1440, 900));
        browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
    }

    @AfterEach
    void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void until(String condition) {
        browser.executeAsyncScript("const done = arguments[0]; const look = () => (" + condition
                + ") ? done() : setTimeout(look, 20); look();");
    }

    private WebElement find(String selector) {
        WebElement element = browser.findElement(By.cssSelector(selector));
        browser.executeScript("arguments[0].scrollIntoView({ block: 'center' })", element);
        return element;
    }

    private String text() {
        return (String) browser.executeScript("return " + EDITOR + ".getValue()");
    }

    @Test
    void fromADroppedWorkbookToASavedModelThatRunsTheSame() throws IOException {
        byte[] workbook = Files.readAllBytes(Shared.file("downloads/insee_consumption_2020.xls"));
        try (Workbench workbench = Workbench.start(folder, Optional.empty(), 0)) {
            browser.get(workbench.address().toString());
            until("!document.getElementById('welcome').hidden");
            browser.executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), c => c.charCodeAt(0))], 'insee.xls'));
                document.getElementById('drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
                """, Base64.getEncoder().encodeToString(workbook));
            until(SETTLED);
            String draft = text();
            find("#pin").click();
            until(SETTLED);
            find("[data-name=sigma]").click();
            browser.switchTo().activeElement().sendKeys("0.5", Keys.ENTER);
            until("document.getElementById('comparison').textContent.includes('sigma = 0.5')");
            assertThat(text()).isEqualTo(draft + "restrict = [\"sigma = 0.5\"]\n");
            assertThat(find("#comparison").getText())
                    .contains("The log-likelihood of energy goes from", "elasticities that move most");
            String shown = find("#groups [data-name='beta[food]']").getDomAttribute("data-value");

            find("#tab-scenario").click();
            find("#amount").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
            until("document.getElementById('effects').textContent.includes('percent = 12')");
            assertThat(find("#effects svg[aria-label='electricity: per cent from the reference']")
                            .getText())
                    .contains("Scenario", "−");

            browser.navigate().refresh();
            until(SETTLED);
            assertThat(text()).contains("sigma = 0.5");
            assertThat(folder.resolve("insee.toml")).doesNotExist();
            find("#save").click();
            until("document.getElementById('saved').textContent === 'Saved'");

            String printed = Engel.run("run", folder.resolve("insee.toml"), "--out", folder.resolve("out"))
                    .succeeds()
                    .out();
            assertThat(Csv.read(folder.resolve("out/coefficients.csv")))
                    .filteredOn(row -> row.text("parameter").equals("beta[food]"))
                    .singleElement()
                    .satisfies(row ->
                            assertThat(Words.number(row.number("estimate"), 4)).isEqualTo(shown));
            assertThat(browser.findElements(By.cssSelector("#main tbody tr")))
                    .hasSize(15)
                    .allSatisfy(row -> {
                        List<String> figures = row.findElements(By.className("quantity")).stream()
                                .map(one -> one.getText().replace('−', '-'))
                                .toList();
                        assertThat(printed)
                                .containsPattern(
                                        "\n" + row.findElement(By.tagName("th")).getText() + " +" + figures.get(0)
                                                + " +\\S+ to \\S+ +" + figures.get(1) + " ");
                    });
        }
    }

    @Test
    void theEditorCompletesShowsFaultsOnTheirLinesAndUndoesARemedy() {
        try (Workbench workbench = Workbench.start(folder, Optional.of("norway"), 0)) {
            browser.get(workbench.address().toString());
            until(SETTLED);
            String example = text();
            find("#verdict .fix").click();
            until(EDITOR + ".getValue().includes('sigma = 0.5\"]')");
            find("#undo").click();
            assertThat(text()).isEqualTo(example);

            browser.executeScript(EDITOR + ".focus(); " + EDITOR + ".setCursor(9999, 0)");
            browser.switchTo().activeElement().sendKeys("rest");
            until("document.querySelector('.CodeMirror-hint')?.textContent === 'restrict = '");
            browser.switchTo().activeElement().sendKeys(Keys.ENTER, "['sgma = 1']");
            until("document.querySelector('.CodeMirror .fault')?.textContent.includes('Did you mean')");
            assertThat(find("#faults").getText())
                    .startsWith("Line " + text().lines().count() + ":");
        }
    }
}
