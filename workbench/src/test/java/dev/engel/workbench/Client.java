package dev.engel.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Speaks to a workbench as its page does. */
final class Client {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final URI address;

    /** A reply. */
    record Reply(int status, String body) {
        String text(String field) {
            assertThat(status).as(body).isEqualTo(200);
            return ((Node.Text) Json.parse(body, new Faults("")).entries().get(field)).value();
        }
    }

    Client(Workbench workbench) {
        address = workbench.address();
    }

    String token() {
        return address.getQuery().replace("token=", "");
    }

    CompletableFuture<Reply> send(String call, HttpRequest.BodyPublisher body) {
        return HTTP.sendAsync(
                        HttpRequest.newBuilder(address.resolve("/" + token() + "/api/" + call))
                                .POST(body)
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .thenApply(response -> new Reply(response.statusCode(), response.body()));
    }

    /** The fields are names and values by turns. */
    CompletableFuture<Reply> start(String call, Object... fields) {
        return send(
                call,
                HttpRequest.BodyPublishers.ofString(IntStream.range(0, fields.length / 2)
                        .mapToObj(k -> json(fields[2 * k]) + ":" + json(fields[2 * k + 1]))
                        .collect(Collectors.joining(",", "{", "}"))));
    }

    Reply call(String call, Object... fields) {
        return start(call, fields).join();
    }

    private static String json(Object value) {
        return value instanceof List<?> list
                ? list.stream().map(Client::json).toList().toString()
                : value instanceof String text
                        ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"'
                        : value.toString();
    }

    /** The status for a request that is written out, since HttpClient sets some headers itself. */
    int raw(String line, String... headers) throws IOException {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return Integer.parseInt(
                    new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9));
        }
    }
}
