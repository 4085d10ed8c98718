package dev.engel.internal;

import java.util.concurrent.CancellationException;

/** Lets a long search end when its thread is interrupted. */
public final class Cancellation {
    private Cancellation() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The job was cancelled");
        }
    }
}
