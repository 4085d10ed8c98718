package dev.engel.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Times the workbench in real Chromium, from a change of the text to the frame that shows the new elasticities. */
final class EditLoop {
    private static final int WARM_UP = 20;
    private static final int EDITS = 21;

    /** Each edit imposes another value, so that no fit is remembered. The next waits for the slower parts, as a reader would. */
    private static final String EDIT = """
        const [sigma, done] = arguments;
        const editor = document.querySelector('.CodeMirror').CodeMirror;
        const settled = then => document.getElementById('status').textContent === 'Up to date' ? then() : setTimeout(settled, 20, then);
        settled(() => {
          const start = performance.now();
          const watcher = new MutationObserver(() => {
            watcher.disconnect();
            requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
          });
          watcher.observe(document.getElementById('main'), { childList: true });
          const line = editor.lineCount() - 1;
          editor.replaceRange(`restrict = ["sigma = ${sigma}"]`, { line, ch: 0 }, { line, ch: 999 });
        });
        """;

    private EditLoop() {}

    /** The median, in seconds, for a model whose last table is a CES stage. */
    static double seconds(Path model) throws IOException {
        Process server = new ProcessBuilder("./engel", "serve", model.toString(), "--no-browser").start();
        try (BufferedReader said = server.inputReader()) {
            String address = Objects.requireNonNull(said.readLine()).replaceFirst(".* ", "");
            ChromeOptions options = new ChromeOptions()
                    .setBinary("/usr/bin/chromium")
                    .addArguments(
                            "--headless",
                            "--window-size=1440,900",
                            "--disable-background-networking",
                            "--disable-component-update");
            if (System.getProperty("user.name").equals("root")) {
                options.addArguments("--no-sandbox");
            }
            ChromeDriver browser = new ChromeDriver(
                    new ChromeDriverService.Builder()
                            .usingDriverExecutable(
                                    Path.of("/usr/bin/chromedriver").toFile())
                            .build(),
                    options);
            try {
                browser.get(address);
                return IntStream.range(0, WARM_UP + EDITS)
                        .mapToDouble(k -> ((Number)
                                        Objects.requireNonNull(browser.executeAsyncScript(EDIT, (300 + k) / 1000.0)))
                                .doubleValue())
                        .skip(WARM_UP)
                        .sorted()
                        .toArray()[EDITS / 2];
            } finally {
                browser.quit();
            }
        } finally {
            server.destroy();
        }
    }
}
