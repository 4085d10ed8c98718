package dev.engel.workflow.internal;

import dev.engel.numerics.internal.Decompositions;
import java.util.stream.Stream;

/** Loads slow libraries on a second core, while the first reads the model and its data. */
public final class LibraryPreloader {
    private LibraryPreloader() {}

    /** The library of linear algebra, and then any others. */
    public static void start(Runnable... others) {
        Thread thread = new Thread(
                () -> {
                    Decompositions.load();
                    Stream.of(others).forEach(Runnable::run);
                },
                "library preloader");
        thread.setDaemon(true);
        thread.start();
    }
}
