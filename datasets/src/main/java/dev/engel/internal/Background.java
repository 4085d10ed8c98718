package dev.engel.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** A result that another thread works out meanwhile. Closing it stops work that is no longer wanted. */
public final class Background<T> implements AutoCloseable {
    private final FutureTask<T> task;

    private Background(FutureTask<T> task) {
        this.task = task;
    }

    public static <T> Background<T> start(String name, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return new Background<>(task);
    }

    /**
     * Waits for the result, and throws what the work threw.
     *
     * @throws CancellationException if this thread is interrupted
     */
    public T get() {
        try {
            return task.get();
        } catch (InterruptedException stop) {
            close();
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was cancelled");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException own ? own : new IllegalStateException(failure);
        }
    }

    @Override
    public void close() {
        task.cancel(true);
    }
}
