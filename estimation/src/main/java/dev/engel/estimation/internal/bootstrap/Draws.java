package dev.engel.estimation.internal.bootstrap;

import dev.engel.EngelException;
import dev.engel.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * Repeats a random job on several threads. Each draw has its own generator, seeded by its number, so the results do not
 * depend on how many threads there are.
 *
 * @param progress called after each draw, from any thread; it may stop the job with a CancellationException
 */
public record Draws(int count, long seed, int threads, Runnable progress, Set<Correction> corrections) {
    public static final int MIN = 19;
    public static final int MAX = 100_000;
    private static final int MAX_THREADS = 1024;

    /**
     * The results in order of drawing, and how many draws failed for each cause.
     *
     * @param failures counts by message, with its numbers blanked so that like causes fall together
     */
    public record Outcome<T>(List<T> results, Map<String, Integer> failures) {
        public int failed() {
            return failures.values().stream().mapToInt(number -> number).sum();
        }

        /** Whether enough draws succeeded to say anything: most of them. */
        boolean isUsable() {
            return results.size() > failed();
        }

        /** As "12 of 999 draws failed. The commonest cause: ...". */
        public String describeFailures() {
            return failed() + " of " + (failed() + results.size()) + " draws failed."
                    + failures.entrySet().stream()
                            .max(Map.Entry.comparingByValue())
                            .map(cause -> " The commonest cause: " + cause.getKey())
                            .orElse("");
        }
    }

    /** With every correction. */
    public Draws(int count, long seed, int threads, Runnable progress) {
        this(count, seed, threads, progress, Set.of(Correction.values()));
    }

    public Draws {
        if (count < MIN || count > MAX) {
            throw new InputException(
                    "The number of draws must be from " + MIN + " to " + MAX + ", not " + count + ". 999 is usual.");
        }
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException(
                    "The number of threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
        }
    }

    /** Runs the draws, each with its number. Jobs that must not share random numbers take different streams. */
    public <T> Outcome<T> run(int stream, BiFunction<Integer, RandomGenerator, T> job) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicBoolean cancelled = new AtomicBoolean();
        // Making a generator costs more than seeding it again.
        ThreadLocal<RandomGenerator> generators = ThreadLocal.withInitial(() -> new Well19937c(0));
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(draw -> pool.submit(() -> {
                        if (cancelled.get()) {
                            throw new CancellationException("The job was cancelled");
                        }
                        try {
                            return job.apply(draw, seeded(generators.get(), stream, draw));
                        } finally {
                            advance(cancelled);
                        }
                    }))
                    .toList();
            Outcome<T> outcome = new Outcome<>(new ArrayList<>(), new TreeMap<>());
            futures.forEach(future -> collect(future, outcome));
            return outcome;
        } finally {
            pool.shutdownNow();
        }
    }

    private void advance(AtomicBoolean cancelled) {
        try {
            progress.run();
        } catch (CancellationException stop) {
            cancelled.set(true);
            throw stop;
        }
    }

    private RandomGenerator seeded(RandomGenerator generator, int stream, int draw) {
        // Neighbouring seeds would start the generator in related states, so they are scrambled first.
        long scrambled =
                new SplittableRandom(new SplittableRandom(seed).nextLong() + ((long) stream << 32) + draw).nextLong();
        SplittableRandom source = new SplittableRandom(scrambled);
        int[] state = new int[624];
        for (int k = 0; k < state.length; k++) {
            state[k] = source.nextInt();
        }
        generator.setSeed(state);
        return generator;
    }

    private static <T> void collect(Future<T> future, Outcome<T> outcome) {
        try {
            outcome.results.add(future.get());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof CancellationException cancelled) {
                throw cancelled;
            }
            if (!(e.getCause() instanceof EngelException failure)) {
                throw new IllegalStateException(e.getCause());
            }
            outcome.failures.merge(cause(failure), 1, Integer::sum);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while drawing", e);
        }
    }

    /** A failure's message with its numbers blanked. */
    static String cause(EngelException failure) {
        return String.valueOf(failure.getMessage()).replaceAll("(?<=is |in |after )-?\\d[\\d.EQM-]*(?<![.])", "…");
    }

    /** The same draws, each of which does the work of so many in the eyes of a monitor. */
    Draws countingAs(int rounds) {
        return new Draws(
                count, seed, threads, () -> IntStream.range(0, rounds).forEach(round -> progress.run()), corrections);
    }
}
