package dev.engel.workflow.internal;

import dev.engel.datasets.internal.DataHash;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.internal.document.TomlFile;
import dev.engel.numerics.internal.Probability;
import dev.engel.numerics.internal.SmallMatrices;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Loads slow libraries on a second core, while the first reads the model and its data. */
public final class LibraryPreloader {
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private LibraryPreloader() {}

    /** The libraries of a fit, in the order in which it needs them, and then any others. Only the first call does anything. */
    public static void start(Runnable... others) {
        if (STARTED.getAndSet(true)) {
            return;
        }
        Thread thread = new Thread(
                () -> {
                    TomlFile.parse("[a.b]\nc = \"d\"\ne = [\"f\", 1]\n", Path.of(""));
                    Delimited.lines("a,b\n", new Faults(""));
                    PeriodLabels.period("2000");

                    SmallMatrices.moduli(new double[][] {{1, 2}, {3, 4}});
                    Probability.chiSquare(Probability.twoSidedNormal(1), 1);
                    DataHash.of(Map.of("", new double[1]));
                    Words.exact(0.5);
                    Stream.of(others).forEach(Runnable::run);
                },
                "library preloader");
        thread.setDaemon(true);
        thread.start();
    }
}
