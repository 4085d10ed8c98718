package dev.engel.reports.internal.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Hashes of contents, in hexadecimal. */
public final class Sha256 {
    private Sha256() {}

    /** The hash of what the content writes. It can serve as the fingerprint of a fit. */
    public static String of(FileSet.Content content) {
        try {
            return copy(content, OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty for a file that cannot be read, which then matches no record and is never taken for Engel's. */
    static String ofFile(Path file) {
        try {
            return Files.isRegularFile(file) ? copy(out -> Files.copy(file, out), OutputStream.nullOutputStream()) : "";
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** As {@link #ofFile}, by name and on all cores. */
    static Map<String, String> ofFiles(Set<String> names, Function<String, Path> file) {
        return List.copyOf(names).parallelStream()
                .collect(Collectors.toConcurrentMap(name -> name, name -> ofFile(file.apply(name))));
    }

    /** Writes the content, and gives its hash. */
    static String copy(FileSet.Content content, OutputStream out) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            content.writeTo(new DigestOutputStream(out, digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
