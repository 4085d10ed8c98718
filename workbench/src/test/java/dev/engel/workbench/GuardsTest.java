package dev.engel.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.testing.Models;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each guard refuses, on a server and files that the test sets up. */
class GuardsTest {
    private static final String MODEL =
            "[data]\nfile = '%s'\n[stage.total]\nform = 'ces'\ngoods = ['food', 'housing']\n";

    @TempDir
    Path root;

    private Path folder;
    private Workbench workbench;
    private Client client;

    @BeforeEach
    void start() throws IOException {
        folder = Files.createDirectory(root.resolve("models"));
        for (String name : List.of("named.csv", "private.csv", "models/own.csv")) {
            Files.copy(Models.EXAMPLES.resolve("norway.csv"), root.resolve(name));
        }
        workbench = Workbench.start(
                Files.writeString(folder.resolve("m.toml"), MODEL.formatted("../named.csv")), Optional.empty(), 0);
        client = new Client(workbench);
    }

    @AfterEach
    void stop() {
        workbench.close();
    }

    private Client.Reply fit(String text) {
        return client.call("fit", "name", "m.toml", "text", text);
    }

    @Test
    void theTokenTheHostAndTheOriginAreChecked() throws IOException {
        assertThat(workbench.address().getHost()).isEqualTo("127.0.0.1");
        String host = "Host: " + workbench.address().getAuthority();
        String page = "GET /?token=" + client.token();
        assertThat(client.raw(page, host)).isEqualTo(200);
        assertThat(client.raw(
                        page, host, "Origin: http://" + workbench.address().getAuthority()))
                .isEqualTo(200);
        for (String line : List.of(
                "GET /",
                "GET /?token=0",
                "GET /x/main.js",
                "POST /x/api/start",
                "POST /x/api/start?token=" + client.token())) {
            assertThat(client.raw(line, host)).as(line).isEqualTo(403);
        }
        assertThat(client.raw(page, "Host: other.example:" + workbench.address().getPort()))
                .isEqualTo(403);
        for (String origin : List.of("http://other.example", "null", "http://127.0.0.1:1")) {
            assertThat(client.raw("POST /" + client.token() + "/api/start", host, "Origin: " + origin))
                    .as(origin)
                    .isEqualTo(403);
        }
        assertThat(client.raw("GET /" + client.token() + "/Api.class", host)).isEqualTo(404);
    }

    @Test
    void onlyTheFolderAndTheFilesNamedAtTheStartAreRead() throws IOException {
        assertThat(fit(MODEL.formatted("../named.csv")).status()).isEqualTo(200);
        assertThat(fit(MODEL.formatted("own.csv")).status()).isEqualTo(200);
        Files.createSymbolicLink(folder.resolve("link.csv"), root.resolve("private.csv"));
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("own.csv.vintages")).resolve("2020-01-01.csv"),
                root.resolve("private.csv"));
        for (String text : List.of(
                MODEL.formatted("../private.csv"),
                MODEL.formatted("..\\private.csv"),
                MODEL.formatted(root.resolve("private.csv")),
                MODEL.formatted("link.csv"),
                MODEL.formatted("../absent.csv"),
                "coefficients = '../private.csv'\n" + MODEL.formatted("own.csv"),
                MODEL.formatted("own.csv") + "[source.s]\nfile = '../private.csv'",
                MODEL.formatted("own.csv'\nurl = 'http://127.0.0.1/x"))) {
            assertThat(fit(text).body()).as(text).contains("reads only its folder");
        }
        assertThat(client.call("draft", "files", List.of("link.csv")).body()).contains("not the plain name");
    }

    @Test
    void nothingIsWrittenOutsideTheFolderOrOverAnotherFile() throws IOException {
        Files.createSymbolicLink(
                folder.resolve("link.toml"), Files.writeString(root.resolve("private.toml"), "# mine"));
        for (String name :
                List.of("../x.toml", root.resolve("x.toml").toString(), "own.csv", ".hidden.toml", "link.toml")) {
            assertThat(client.call("save", "name", name, "text", "x", "version", "")
                            .status())
                    .as(name)
                    .isEqualTo(422);
            assertThat(client.call("open", "name", name).status()).as(name).isEqualTo(422);
        }
        HttpRequest.BodyPublisher table = HttpRequest.BodyPublishers.ofString("year,a\n2000,1\n2001,2\n");
        assertThat(client.send("drop?name=..%2Fx.csv", table).join().status()).isEqualTo(422);
        assertThat(client.send("drop?name=own.csv", table).join().text("file")).isEqualTo("own-2.csv");
        assertThat(folder.resolve("own.csv")).hasSameBinaryContentAs(root.resolve("named.csv"));
        assertThat(root).isDirectoryNotContaining("glob:**/x.*");
    }

    @Test
    void aSaveNoticesAChangeOnDiskAndKeepsLineEnds() throws IOException {
        String version = client.call("open", "name", "m.toml").text("version");
        Files.writeString(folder.resolve("m.toml"), "# theirs\r\n");
        assertThat(client.call("save", "name", "m.toml", "text", "# mine\n", "version", version)
                        .status())
                .isEqualTo(412);
        assertThat(client.call("save", "name", "m.toml", "text", "# mine\n", "version", "")
                        .status())
                .isEqualTo(412);
        assertThat(Files.readString(folder.resolve("m.toml"))).isEqualTo("# theirs\r\n");
        client.call(
                        "save",
                        "name",
                        "m.toml",
                        "text",
                        "# mine\n",
                        "version",
                        client.call("open", "name", "m.toml").text("version"))
                .text("version");
        assertThat(Files.readString(folder.resolve("m.toml"))).isEqualTo("# mine\r\n");
        assertThat(folder).isDirectoryNotContaining("glob:**/.engel-*");
    }

    @Test
    void requestsHaveLimits() throws IOException {
        String host = "Host: " + workbench.address().getAuthority();
        assertThat(client.raw("POST /" + client.token() + "/api/fit", host, "Content-Length: 5000000"))
                .isEqualTo(413);
        assertThat(client.raw("POST /" + client.token() + "/api/drop?name=a.csv", host, "Content-Length: 40000000"))
                .isEqualTo(413);
        assertThat(client.send(
                                "fit",
                                HttpRequest.BodyPublishers.ofInputStream(
                                        () -> new ByteArrayInputStream(new byte[(4 << 20) + 1])))
                        .join()
                        .status())
                .isEqualTo(413);
        assertThat(fit("#".repeat(1_100_000)).body()).contains("limit of 1 MB");
        assertThat(client.send("fit", HttpRequest.BodyPublishers.ofString("{\"a\":" + "[".repeat(100)))
                        .join()
                        .body())
                .contains("nested");
    }

    @Test
    void aUsersTextStaysText() {
        String text = "[labels]\nfood = '<img src=x>'\n[goods]\n'<b>' = 'housing'\n"
                + MODEL.formatted("own.csv").replace("'housing'", "'<b>'");
        assertThat(fit(text).text("main"))
                .contains("&lt;img src=x&gt;", "&lt;b&gt;")
                .doesNotContain("<img", "<b>");
        assertThat(client.call(
                                "section",
                                "name",
                                "m.toml",
                                "text",
                                text,
                                "of",
                                "run",
                                "headings",
                                List.of("Stage total", "Elasticities"))
                        .body())
                .contains("&lt;b&gt;")
                .doesNotContain("<img", "<b>");
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        assertThatThrownBy(() -> Workbench.start(
                        folder, Optional.empty(), workbench.address().getPort()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot listen on port");
    }
}
