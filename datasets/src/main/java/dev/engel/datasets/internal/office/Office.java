package dev.engel.datasets.internal.office;

import dev.engel.InputException;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Words;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/** Downloads tables, one at a time, at the pace that the offices ask for. For one thread. */
public final class Office {
    /** For one table, with all its waiting. */
    public static final Duration TIME_LIMIT = Duration.ofMinutes(15);

    private static final Duration CONNECTING = Duration.ofSeconds(30);
    private static final Duration LONGEST_POLL = Duration.ofSeconds(30);
    private static final long TICK_MILLIS = 100;

    /** The waits when an office is busy and does not say for how long. Few, since some ban a client that insists. */
    private static final List<Integer> BACK_OFF_SECONDS = List.of(2, 10, 60);

    private static final int MAX_RETRIES = 6;

    private final Proxies proxies;
    private final Duration limit;
    private final Consumer<String> news;
    private final Runnable stopIfCancelled;

    /** When each host may be called again. */
    private final Map<String, Instant> allowed = new HashMap<>();

    /**
     * Sets up a client.
     *
     * @param environment the variables that may name a proxy
     * @param news takes a sentence before each wait
     */
    public Office(Map<String, String> environment, Duration limit, Consumer<String> news, Runnable stopIfCancelled) {
        this.proxies = new Proxies(environment);
        this.limit = limit;
        this.news = news;
        this.stopIfCancelled = stopIfCancelled;
    }

    /**
     * The table at an address, after any queue.
     *
     * @throws InputException with the cause, and the office's own words if it gave any
     */
    public byte[] download(URI url, Optional<String> query) {
        return new Exchange(url).table(query);
    }

    private final class Exchange {
        private final URI origin;
        private final HttpClient client;
        private final Instant deadline = Instant.now().plus(limit);
        private Duration poll = Duration.ofSeconds(1);

        Exchange(URI origin) {
            this.origin = origin;
            HttpClient.Builder builder = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .followRedirects(HttpClient.Redirect.NORMAL)
                    .connectTimeout(CONNECTING)
                    .proxy(proxies);
            proxies.login(origin).ifPresent(builder::authenticator);
            client = builder.build();
        }

        byte[] table(Optional<String> query) {
            Reply reply = ask(origin, query);
            while (reply.isPending()
                    && reply.link().isEmpty()
                    && reply.queuedId().isEmpty()) {
                reply = askLater(reply, origin, query);
            }
            require(reply);
            if (reply.queuedId().isPresent()) {
                reply = fromQueue(reply, reply.queuedId().get());
            } else if (reply.link().isPresent()) {
                URI link = atSameOffice(reply.link().get());
                boolean promised = reply.isPending() || reply.body()[0] != '{';
                reply = promised ? askLater(reply, link, Optional.empty()) : ask(link, Optional.empty());
                while (reply.isPending() || (promised && reply.status() == 404)) {
                    reply = askLater(reply, link, Optional.empty());
                }
            }
            if (require(reply).body().length == 0) {
                throw new InputException("the office sent an empty reply. Check that the selection has data.");
            }
            return reply.body();
        }

        private Reply require(Reply reply) {
            if (!reply.isSuccess()) {
                throw new InputException(reply.refusal());
            }
            return reply;
        }

        /** Eurostat's asynchronous service, which stands beside the one that was asked. */
        private Reply fromQueue(Reply first, String id) {
            String root = first.url().getRawPath().replaceFirst("(/(sdmx|statistics)/.*|/[^/]*)$", "") + "/1.0/async/";
            Reply reply = first;
            while (!reply.queueStatus().equals(Optional.of("AVAILABLE"))) {
                reply = require(askLater(reply, first.url().resolve(root + "status/" + id), Optional.empty()));
                String status = reply.queueStatus().orElse("unknown");
                if (!status.matches("SUBMITTED|PROCESSING|AVAILABLE")) {
                    throw new InputException("the office queued the request, and now gives its status as " + status
                            + ". Try again, or ask for less.");
                }
            }
            return ask(first.url().resolve(root + "data/" + id), Optional.empty());
        }

        /** A reply may send the client on within the office, but to no other host. */
        private URI atSameOffice(String link) {
            try {
                URI target = origin.resolve(new URI(link));
                if (origin.getHost().equalsIgnoreCase(target.getHost()) && origin.getPort() == target.getPort()) {
                    return new URI(origin.getScheme() + ":" + target.getRawSchemeSpecificPart());
                }
            } catch (URISyntaxException malformed) {
                throw new InputException(
                        "the office says that the data are at " + Words.quote(link) + ", which is no address.",
                        malformed);
            }
            throw new InputException("the office says that the data are at " + Words.quote(link)
                    + ", which is another host. If you trust it, give that as the url.");
        }

        private Reply askLater(Reply last, URI url, Optional<String> query) {
            pause(last.retryAfter().filter(asked -> asked.compareTo(poll) > 0).orElse(poll), "has queued the request");
            poll = Collections.min(List.of(poll.multipliedBy(2), LONGEST_POLL));
            return ask(url, query);
        }

        /** Asks, and again while the office says that it is busy. */
        private Reply ask(URI url, Optional<String> query) {
            for (int tries = 0; ; tries++) {
                pause(
                        Duration.between(Instant.now(), allowed.getOrDefault(url.getHost(), Instant.EPOCH)),
                        "allows no more calls yet");
                Reply reply = send(url, query);
                reply.untilReset()
                        .ifPresent(
                                wait -> allowed.put(url.getHost(), Instant.now().plus(wait)));
                int patience = reply.retryAfter().isPresent()
                        ? MAX_RETRIES
                        : reply.status() == 429 ? BACK_OFF_SECONDS.size() : 1;
                if (!Set.of(429, 502, 503, 504).contains(reply.status()) || tries >= patience) {
                    return reply;
                }
                Duration wait = reply.retryAfter()
                        .orElse(Duration.ofSeconds(BACK_OFF_SECONDS.get(Math.min(tries, BACK_OFF_SECONDS.size() - 1))));
                if (Instant.now().plus(wait).isAfter(deadline)) {
                    throw new InputException(reply.refusal() + " It asks for a wait of " + inWords(wait) + ".");
                }
                pause(wait, "is busy");
            }
        }

        private Reply send(URI url, Optional<String> query) {
            HttpRequest.Builder request =
                    HttpRequest.newBuilder(url).header("User-Agent", "Engel").header("Accept", "*/*");
            query.map(String::strip)
                    .ifPresent(text -> request.POST(HttpRequest.BodyPublishers.ofString(text))
                            .header(
                                    "Content-Type",
                                    text.startsWith("{") || text.startsWith("[")
                                            ? "application/json"
                                            : text.startsWith("<")
                                                    ? "application/xml"
                                                    : "application/x-www-form-urlencoded"));
            CompletableFuture<HttpResponse<byte[]>> pending =
                    client.sendAsync(request.build(), info -> new LimitedBody(DataFile.MAX_MEGABYTES));
            try {
                while (!pending.isDone()) {
                    if (Instant.now().isAfter(deadline)) {
                        throw new InputException("the download did not end within the limit of " + inWords(limit)
                                + ". Try again later, or ask for less.");
                    }
                    tick(TICK_MILLIS / 10);
                }
                HttpResponse<byte[]> response = pending.join();
                return new Reply(response.uri(), response.statusCode(), response.headers(), response.body());
            } catch (CompletionException failure) {
                throw unreached(url, failure);
            } finally {
                pending.cancel(true);
            }
        }

        private InputException unreached(URI url, CompletionException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException explained) {
                    return explained;
                }
            }
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            String route = proxies.named(url)
                    .map(proxy -> " through the proxy " + proxy.getHost())
                    .orElse("");
            return new InputException(
                    cause instanceof ConnectException || cause instanceof HttpTimeoutException
                            ? "there is no connection to " + url.getHost() + route
                                    + ". Check the url and the network, and set https_proxy if you need a proxy."
                            : cause instanceof SSLException
                                    ? "the secure connection to " + url.getHost() + route + " failed ("
                                            + cause.getMessage()
                                            + "). If your network inspects traffic, add its certificate to Java's trust store."
                                    : "the connection to " + url.getHost() + route + " broke off (" + cause.getMessage()
                                            + "). Try again.",
                    failure);
        }

        private void pause(Duration wait, String reason) {
            Instant end = Instant.now().plus(wait);
            if (wait.isNegative() || wait.isZero()) {
                return;
            }
            if (end.isAfter(deadline)) {
                throw new InputException("the office " + reason + ", and the limit of " + inWords(limit)
                        + " would pass. Try again later.");
            }
            news.accept("The office " + reason + ". Waiting " + inWords(wait) + ".");
            while (Instant.now().isBefore(end)) {
                tick(TICK_MILLIS);
            }
        }
    }

    private void tick(long millis) {
        stopIfCancelled.run();
        try {
            Thread.sleep(millis);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The download was interrupted");
        }
    }

    private static String inWords(Duration time) {
        return time.toMinutes() < 2
                ? Words.count((int) Math.max(1, time.toSeconds()), "second")
                : Words.count((int) time.toMinutes(), "minute");
    }
}
