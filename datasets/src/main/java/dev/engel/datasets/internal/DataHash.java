package dev.engel.datasets.internal;

import dev.engel.datasets.Dataset;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.TreeSet;

/** A fingerprint of a data set's periods, names and numbers, whatever the file and the order of its columns. */
public final class DataHash {
    private DataHash() {}

    public static String of(Dataset data) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
        digest.update(data.span().toString().getBytes(StandardCharsets.UTF_8));
        for (String name : new TreeSet<>(data.names())) {
            digest.update(("\n" + name + "\n").getBytes(StandardCharsets.UTF_8));
            ByteBuffer numbers = ByteBuffer.allocate(Long.BYTES * data.span().length());
            for (double value : data.get(name).toArray()) {
                numbers.putLong(Double.doubleToLongBits(Double.isFinite(value) ? value + 0.0 : Double.NaN));
            }
            digest.update(numbers.array());
        }
        return "sha256:" + HexFormat.of().formatHex(digest.digest());
    }
}
