package dev.engel.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Times calls in this process, and commands as whole processes. */
final class Stopwatch {
    private static final int BATCHES = 5;
    private static final double WARM_UP = 4;
    private static final double BATCH = 0.3;

    /** What a command printed, and how long it took. */
    record Finished(double seconds, String output) {}

    private Stopwatch() {}

    /** The seconds for one call once it is warm: the fastest of five batches, as in the script for gretl. */
    static double warm(Supplier<?> call) {
        mean(call, WARM_UP);
        return IntStream.range(0, BATCHES)
                .mapToDouble(batch -> mean(call, BATCH))
                .min()
                .orElseThrow();
    }

    private static double mean(Supplier<?> call, double seconds) {
        long start = System.nanoTime();
        int calls = 0;
        do {
            requireNonNull(call.get());
            calls++;
        } while (since(start) < seconds);
        return since(start) / calls;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    /** The run of median length. */
    static Finished median(int runs, ProcessBuilder command) throws IOException, InterruptedException {
        List<Finished> all = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            Process process = command.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command.command()) + " failed:\n" + output);
            }
            all.add(new Finished(since(start), output));
        }
        all.sort(Comparator.comparingDouble(Finished::seconds));
        return all.get(runs / 2);
    }
}
