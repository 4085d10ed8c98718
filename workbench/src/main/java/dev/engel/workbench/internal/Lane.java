package dev.engel.workbench.internal;

import dev.engel.workflow.Monitor;
import dev.engel.workflow.Workflow;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one job at a time. A newer one cancels the one before, so none pile up. */
final class Lane implements Monitor, AutoCloseable {
    private final ThreadPoolExecutor worker =
            new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), job -> {
                Thread thread = new Thread(job, "workbench job");
                thread.setDaemon(true);
                return thread;
            });
    private final AtomicLong done = new AtomicLong();
    private volatile @Nullable Future<?> newest;
    private volatile AtomicBoolean cancelled = new AtomicBoolean();
    private AtomicBoolean newestCancelled = new AtomicBoolean();
    private volatile String task = "";
    private volatile long steps;

    /**
     * Waits for the result.
     *
     * @throws CancellationException if a newer job came first
     */
    <T> T run(Function<Workflow, T> job) {
        Future<T> future;
        synchronized (this) {
            cancel();
            AtomicBoolean own = new AtomicBoolean();
            newestCancelled = own;
            future = worker.submit(() -> {
                cancelled = own;
                return job.apply(Workflow.defaults().with(this));
            });
            newest = future;
        }
        try {
            return future.get();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException(failure.getCause());
        }
    }

    synchronized void cancel() {
        newestCancelled.set(true);
        Future<?> running = newest;
        if (running != null) {
            running.cancel(true);
        }
        worker.purge();
    }

    Answer progress() {
        return new Answer().with("task", task).with("done", done.get()).with("steps", steps);
    }

    @Override
    public void begin(String name, int rounds, int draws) {
        done.set(0);
        steps = (long) rounds * draws;
        task = name;
    }

    @Override
    public void advance() {
        done.incrementAndGet();
    }

    @Override
    public void end() {
        task = "";
    }

    @Override
    public boolean isCancelled() {
        return cancelled.get();
    }

    @Override
    public void close() {
        cancel();
        worker.shutdownNow();
    }
}
