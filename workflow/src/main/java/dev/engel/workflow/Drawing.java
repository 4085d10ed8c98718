package dev.engel.workflow;

import dev.engel.estimation.internal.bootstrap.Draws;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Runs the parts of a job that draw random numbers, under a monitor. */
record Drawing(Options options, Monitor monitor) {

    void stopIfCancelled() {
        if (monitor.isCancelled()) {
            throw new CancellationException("The job was cancelled");
        }
    }

    /** Runs a task that goes through so many rounds of draws. */
    <T> T draw(String task, int count, int rounds, Function<Draws, T> job) {
        Draws draws = new Draws(count, options.seed, options.threads, () -> {
            monitor.advance();
            stopIfCancelled();
        });
        stopIfCancelled();
        monitor.begin(task, rounds, count);
        try {
            return job.apply(draws);
        } finally {
            monitor.end();
        }
    }
}
