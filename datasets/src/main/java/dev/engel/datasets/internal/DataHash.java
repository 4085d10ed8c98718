package dev.engel.datasets.internal;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Dataset;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;

/** A fingerprint of a data set's periods, names and numbers, whatever the file and the order of its columns. */
public final class DataHash {
    private DataHash() {}

    public static String of(Dataset data) {
        return of(data.span().toString(), data.names(), name -> data.get(name).toArray());
    }

    /** For columns of one length whose rows are not periods. */
    public static String of(Map<String, double[]> columns) {
        int length = columns.values().iterator().next().length;
        return of(length == 1 ? "1" : "1.." + length, columns.keySet(), name -> requireNonNull(columns.get(name)));
    }

    private static String of(String rows, Collection<String> names, Function<String, double[]> columns) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
        digest.update(rows.getBytes(StandardCharsets.UTF_8));
        for (String name : new TreeSet<>(names)) {
            double[] values = columns.apply(name);
            digest.update(("\n" + name + "\n").getBytes(StandardCharsets.UTF_8));
            ByteBuffer numbers = ByteBuffer.allocate(Long.BYTES * values.length);
            for (double value : values) {
                numbers.putLong(Double.doubleToLongBits(Double.isFinite(value) ? value + 0.0 : Double.NaN));
            }
            digest.update(numbers.array());
        }
        return "sha256:" + HexFormat.of().formatHex(digest.digest());
    }
}
