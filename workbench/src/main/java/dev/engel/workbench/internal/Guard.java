package dev.engel.workbench.internal;

import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Lets only the workbench's own page in: another site that the browser has open can reach the loopback address too. */
public final class Guard {
    private static final int TOKEN_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String token;

    public Guard() {
        byte[] secret = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(secret);
        token = HexFormat.of().formatHex(secret);
    }

    public String token() {
        return token;
    }

    /** The page has the token in its query, and all else at the start of its path. A cookie would reach every port of this host. */
    public void check(Context context) {
        context.header(
                "Content-Security-Policy",
                "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'; base-uri"
                        + " 'none'; form-action 'none'");
        context.header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        int port = context.req().getLocalPort();
        String host = String.valueOf(context.header("Host"));
        if (!host.matches("(127\\.0\\.0\\.1|localhost)" + (port == 80 ? "(:80)?" : ":" + port))) {
            throw new ForbiddenResponse("The workbench answers only to 127.0.0.1 and localhost.");
        }
        String origin = context.header("Origin");
        if (origin != null && !origin.equals("http://" + host)) {
            throw new ForbiddenResponse("The workbench answers only to its own page.");
        }
        String given = context.path().equals("/")
                ? String.valueOf(context.queryParam("token"))
                : context.path().replaceFirst("^/([^/]*).*", "$1");
        if (!MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
            throw new ForbiddenResponse("Open the whole address that engel serve printed, with its token.");
        }
    }

    /** The body of a request, whether or not it states its length. */
    static byte[] body(Context context, int megabytes) throws IOException {
        int limit = megabytes << 20;
        byte[] bytes = context.req().getContentLengthLong() > limit
                ? null
                : context.bodyInputStream().readNBytes(limit + 1);
        if (bytes == null || bytes.length > limit) {
            throw new ContentTooLargeResponse("This is larger than the limit of " + megabytes + " MB.");
        }
        return bytes;
    }
}
