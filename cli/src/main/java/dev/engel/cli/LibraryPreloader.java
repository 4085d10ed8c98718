package dev.engel.cli;

import dev.engel.numerics.internal.Decompositions;
import dev.engel.reports.internal.chart.Svg;
import java.util.stream.Stream;

/** Loads slow libraries on a second core, while the first reads the model and its data. */
final class LibraryPreloader {
    private LibraryPreloader() {}

    static void forEstimates() {
        start(Decompositions::load);
    }

    static void forReport() {
        start(Decompositions::load, Svg::canDraw);
    }

    private static void start(Runnable... loads) {
        Thread thread = new Thread(() -> Stream.of(loads).forEach(Runnable::run), "head start");
        thread.setDaemon(true);
        thread.start();
    }
}
