package dev.engel.workflow;

/** Follows a job, and can stop it. */
public interface Monitor {
    /** A task of so many rounds of draws begins. Each draw is followed by {@link #advance}. */
    default void begin(String task, int rounds, int draws) {}

    /** A sentence on what the job is doing or waiting for. */
    default void tell(String news) {}

    /** Called from any thread. */
    default void advance() {}

    /** The task is over, whether or not it succeeded. */
    default void end() {}

    /** Asked between the parts of a job and after each draw, from any thread. True ends the job with a CancellationException. */
    default boolean isCancelled() {
        return false;
    }
}
