package dev.engel.workflow;

import static dev.engel.testing.MockOffice.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.datasets.internal.office.Office;
import dev.engel.testing.MockOffice;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Downloads from a server that the test starts. */
class OfficeTest {
    private static final String TABLE = "year,food\n2000,1\n2001,2\n";

    private final MockOffice server = new MockOffice();
    private final List<String> news = new ArrayList<>();

    OfficeTest() throws IOException {}

    @AfterEach
    void stop() {
        server.close();
    }

    private String download(String url, Map<String, String> environment, Duration limit) {
        return new String(
                new Office(environment, limit, news::add, () -> {}).download(URI.create(url), Optional.empty()),
                StandardCharsets.UTF_8);
    }

    private String download(String path) {
        return download(server.root() + path, Map.of(), Office.TIME_LIMIT);
    }

    @Test
    void aBusyOfficeIsAskedAgainWhenItSays() {
        server.gives(reply(429, "", "Retry-After", "1"), reply(200, TABLE));
        assertThat(download("/t")).isEqualTo(TABLE);
        assertThat(news).containsExactly("The office is busy. Waiting 1 second.");
    }

    @Test
    void aWaitPastTheLimitIsNotBegun() {
        server.gives(reply(429, "{\"error\":\"Slow down\"}", "Retry-After", "3600"));
        assertThatThrownBy(() -> download("/t")).hasMessageContainingAll("429", "Slow down", "60 minutes");
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void theLastAllowedCallDelaysTheNextTable() {
        server.gives(reply(200, TABLE, "x-ratelimit-remaining", "0", "x-ratelimit-reset", "5000"));
        Office office = new Office(Map.of(), Office.TIME_LIMIT, news::add, () -> {});
        office.download(URI.create(server.root()), Optional.empty());
        assertThatThrownBy(() -> office.download(URI.create(server.root()), Optional.empty()))
                .hasMessageContaining("allows no more calls");
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void eurostatsQueueIsFollowed() {
        server.gives(
                reply(200, "<queued><id>ab-12</id><status>SUBMITTED</status></queued>"),
                reply(200, "<ns1:status><ns1:key>ab-12</ns1:key><ns1:status>AVAILABLE</ns1:status></ns1:status>"),
                reply(200, TABLE));
        assertThat(download("/api/dissemination/sdmx/2.1/data/x?format=TSV")).isEqualTo(TABLE);
        assertThat(server.requests())
                .endsWith(
                        "GET /api/dissemination/1.0/async/status/ab-12", "GET /api/dissemination/1.0/async/data/ab-12");
    }

    @Test
    void aPromisedFileIsFetchedLater() {
        server.gives(
                reply(
                        200,
                        "<m><footer:Message code=\"413\"><c:Text>Wait.</c:Text><c:Text>" + server.root()
                                + "/file/7</c:Text></footer:Message></m>"),
                reply(200, TABLE));
        assertThat(download("/t")).isEqualTo(TABLE);
        assertThat(server.requests()).endsWith("GET /file/7");
    }

    @Test
    void aLinkIsFollowedWithinTheOfficeAlone() throws IOException {
        server.gives(
                reply(200, "{\"status\":\"SUCCESS\",\"object\":\"" + server.root() + "/a.zip\"}"), reply(200, TABLE));
        assertThat(download("/t")).isEqualTo(TABLE);
        try (MockOffice other = new MockOffice()) {
            server.gives(reply(200, "{\"object\":\"" + other.root() + "/a.zip\"}"));
            assertThatThrownBy(() -> download("/t")).hasMessageContaining("another host");
            assertThat(other.requests()).isEmpty();
        }
    }

    @Test
    void theOfficesOwnErrorIsQuoted() {
        server.gives(reply(400, "{\"errorTypeCode\":\"EXTRACT-NOTFOUND\",\"message\":\"No such value: 2031\"}"));
        assertThatThrownBy(() -> download("/t"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("400", "No such value: 2031", "Check the url");
    }

    @Test
    void anEndlessReplyIsStoppedAtTheLimitOfSize() {
        server.gives(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[1 << 16]);
            }
        });
        assertThatThrownBy(() -> download("/t")).hasMessageContaining("limit of 32 MB");
    }

    @Test
    void aReplyThatStallsIsStoppedAtTheLimitOfTime() {
        server.gives(exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMinutes(1).toNanos());
        });
        assertThatThrownBy(() -> download(server.root(), Map.of(), Duration.ofMillis(300)))
                .hasMessageContaining("did not end within");
    }

    @Test
    void aReplyThatBreaksOffIsNoTable() {
        server.gives(exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write(TABLE.getBytes(StandardCharsets.UTF_8));
        });
        assertThatThrownBy(() -> download("/t")).hasMessageContaining("broke off");
    }

    @Test
    void theEnvironmentsProxyIsAskedForOtherHostsOnly() throws IOException {
        server.gives(reply(200, TABLE));
        Map<String, String> environment = Map.of("HTTP_PROXY", server.root());
        assertThat(download("http://office.invalid/t", environment, Office.TIME_LIMIT))
                .isEqualTo(TABLE);
        try (MockOffice local = new MockOffice()) {
            local.gives(reply(200, "local"));
            assertThat(download(local.root(), environment, Office.TIME_LIMIT)).isEqualTo("local");
        }
        assertThat(server.requests()).containsExactly("GET http://office.invalid/t");
    }
}
