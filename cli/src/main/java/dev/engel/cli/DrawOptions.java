package dev.engel.cli;

import dev.engel.estimation.internal.bootstrap.Draws;
import dev.engel.internal.Words;
import java.util.function.Function;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import picocli.CommandLine.Option;

/** The options of every command that draws random numbers. */
final class DrawOptions {
    @Option(names = "--seed", paramLabel = "S", description = "The seed of the draws. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for the draws; the results do not depend on it. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** Runs a job that goes through so many rounds of draws, with a progress bar if there is a terminal to show it. */
    @SuppressWarnings("SystemConsoleNull") // From Java 22 a redirected run may get the bar too, which does no harm.
    <T> T draw(String task, int count, int rounds, Console console, Function<Draws, T> job) {
        Draws silent = new Draws(count, seed, threads, () -> {});
        if (System.console() == null) {
            console.err().println(task + ": " + Words.count(rounds, "round") + " of " + count + " draws");
            return job.apply(silent);
        }
        try (ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax((long) rounds * count)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .clearDisplayOnFinish()
                .build()) {
            return job.apply(new Draws(count, seed, threads, bar::step));
        }
    }
}
