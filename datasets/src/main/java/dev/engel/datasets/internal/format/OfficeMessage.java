package dev.engel.datasets.internal.format;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What an office's web service has sent in place of data: an error, or word that the request is queued. */
public final class OfficeMessage {
    private static final int SEARCHED = 20_000;
    private static final int LONGEST = 400;
    private static final Pattern JSON_NOTICE = Pattern.compile(
            "\"(?:errors?|warning|errorTypeCode|message|detail)\"\\s*:|\"status\"\\s*:\\s*(?:[45]\\d\\d|\"FAILED\")");
    private static final Pattern JSON_TEXT = Pattern.compile(
            "\"(?:error|warning|label|message|title|detail|object)\"\\s*:\\s*\"((?:[^\"\\\\]++|\\\\.)*+)\"");
    private static final Pattern XML_TEXT =
            Pattern.compile("(?i)<(?:\\w+:)?(?:Text|faultstring|title|h1)(?:\\s[^<>]*+)?>([^<]++)<");

    private OfficeMessage() {}

    /** The office's own words, on one line. */
    public static Optional<String> in(String reply) {
        String head = reply.substring(0, Math.min(reply.length(), SEARCHED)).strip();
        boolean json = head.startsWith("{") || head.startsWith("[");
        String words = json && !JSON_NOTICE.matcher(head).find()
                ? ""
                : json || head.startsWith("<")
                        ? (json ? JSON_TEXT : XML_TEXT)
                                .matcher(head)
                                .results()
                                .map(found ->
                                        found.group(1).replace("\\\"", "\"").strip())
                                .distinct()
                                .collect(Collectors.joining(" "))
                        : head;
        String line = words.replaceAll("[\\s\\p{Cntrl}]+", " ");
        return Optional.of(line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line)
                .filter(text -> !text.isBlank());
    }

    static String inPlaceOfData(String message) {
        return "this holds no data, but a message from the office: \"" + message
                + "\". Do as it says, and download the table again.";
    }
}
