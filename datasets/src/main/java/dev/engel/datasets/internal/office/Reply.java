package dev.engel.datasets.internal.office;

import dev.engel.datasets.internal.format.OfficeMessage;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an office has answered, and what that asks of the client. */
record Reply(URI url, int status, HttpHeaders headers, byte[] body) {
    /** No notice is longer. */
    private static final int NOTICE_BYTES = 20_000;

    private static final Pattern QUEUED_ID =
            Pattern.compile("(?s)<(?:\\w+:)?queued\\b.*?<(?:\\w+:)?id>\\s*([\\w-]+)\\s*<");
    private static final Pattern QUEUE_STATUS = Pattern.compile("<(?:\\w+:)?status>\\s*([A-Z_]+)\\s*<");
    private static final Pattern FOOTER_LINK =
            Pattern.compile("(?s)<(?:\\w+:)?Message code=\"413\".*?>\\s*(https?://[^\\s<]+)\\s*<");
    private static final Pattern OBJECT_LINK = Pattern.compile("\"object\"\\s*:\\s*\"(https?:[^\"]+)\"");
    private static final Pattern JSON_QUEUED =
            Pattern.compile("(?s)\"warning\"\\s*:\\s*\\{[^}]*\"status\"\\s*:\\s*413");

    boolean isSuccess() {
        return status / 100 == 2;
    }

    private String head() {
        return new String(body, 0, Math.min(body.length, NOTICE_BYTES), StandardCharsets.UTF_8);
    }

    private Optional<String> find(Pattern pattern) {
        return body.length > NOTICE_BYTES
                ? Optional.empty()
                : pattern.matcher(head()).results().findFirst().map(found -> found.group(found.groupCount()));
    }

    /** The id under which Eurostat has queued the request. */
    Optional<String> queuedId() {
        return find(QUEUED_ID);
    }

    /** How far a queued request has come, such as PROCESSING. */
    Optional<String> queueStatus() {
        return find(QUEUE_STATUS);
    }

    /** Where the data will be: by an SDMX footer, by Statistics Canada's JSON, or by the header of a 202. */
    Optional<String> link() {
        return find(FOOTER_LINK)
                .map(link -> link.replace("&amp;", "&"))
                .or(() -> find(OBJECT_LINK).map(link -> link.replace("\\/", "/")))
                .or(() -> headers.firstValue("Location").filter(link -> status == 202));
    }

    /** Whether the same request is to be made again later. */
    boolean isPending() {
        return status == 202 || (isSuccess() && find(JSON_QUEUED).isPresent());
    }

    /** How long the office asks the client to wait before it tries again. */
    Optional<Duration> retryAfter() {
        return headers.firstValue("Retry-After").flatMap(Reply::duration).or(this::untilReset);
    }

    /** How long until the next call is allowed, if this one was the last. */
    Optional<Duration> untilReset() {
        return Stream.of("x-ratelimit-", "ratelimit-")
                .filter(prefix -> headers.firstValue(prefix + "remaining").equals(Optional.of("0")))
                .flatMap(prefix -> headers.firstValue(prefix + "reset").flatMap(Reply::duration).stream())
                .findFirst();
    }

    /** Seconds, seconds since 1970, or a date. */
    private static Optional<Duration> duration(String text) {
        Instant now = Instant.now();
        try {
            long seconds = text.strip().matches("\\d{1,12}")
                    ? Long.parseLong(text.strip())
                    : ZonedDateTime.parse(text.strip(), DateTimeFormatter.RFC_1123_DATE_TIME)
                            .toEpochSecond();
            return Optional.of(Duration.ofSeconds(
                    Math.max(0, 2 * seconds > now.getEpochSecond() ? seconds - now.getEpochSecond() : seconds)));
        } catch (DateTimeParseException unknown) {
            return Optional.empty();
        }
    }

    /** The status with the office's own words, and what to try. */
    String refusal() {
        return "the office answered with status " + status
                + OfficeMessage.in(head()).map(words -> ": \"" + words + "\".").orElse(".") + " "
                + switch (status) {
                    case 400, 404, 405, 410, 414, 422 -> "Check the url and the query against the office's site.";
                    case 401 -> "The table needs a key or a login.";
                    case 403, 413 ->
                        "Offices say so when a selection is too large. Ask for less, or split it over two sources.";
                    case 407 -> "The proxy wants a login. Set https_proxy to http://USER:PASSWORD@HOST:PORT.";
                    default ->
                        status / 100 == 3
                                ? "It redirects in a circle, or from https to http. Give the final address as the url."
                                : "Try again later.";
                };
    }
}
