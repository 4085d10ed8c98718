package dev.engel.testing;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A server on the loopback address that gives prepared answers in turn, and the last one for ever. */
public final class MockOffice implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<HttpHandler> answers = new CopyOnWriteArrayList<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();

    public MockOffice() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add((exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                                + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8))
                        .strip());
                (answers.size() > 1 ? answers.remove(0) : answers.get(0)).handle(exchange);
            }
        });
        server.start();
    }

    public String root() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public void gives(HttpHandler... inTurn) {
        answers.clear();
        answers.addAll(List.of(inTurn));
    }

    /** The method, the address and the body of each. */
    public List<String> requests() {
        return requests;
    }

    /** The headers are names and values by turns. */
    public static HttpHandler reply(int status, String body, String... headers) {
        return reply(status, body.getBytes(StandardCharsets.UTF_8), headers);
    }

    public static HttpHandler reply(int status, byte[] body, String... headers) {
        return exchange -> {
            for (int k = 0; k < headers.length; k += 2) {
                exchange.getResponseHeaders().add(headers[k], headers[k + 1]);
            }
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        };
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
