package dev.engel.cli;

import java.io.FilterWriter;
import java.io.PrintWriter;

/**
 * Shows in a terminal that a long command is still at work. The line appears once nothing has been printed for two seconds, and is wiped
 * before anything else is.
 */
final class Heartbeat implements AutoCloseable {
    private static final long QUIET_NANOS = 2_000_000_000L;
    private static final int TICK_MILLIS = 250;

    private final PrintWriter terminal;
    private final long start = System.nanoTime();
    private final Thread ticker = new Thread(this::tick, "heartbeat");
    private long lastOutput = start;
    private int shown;
    private boolean paused;

    Heartbeat(PrintWriter terminal) {
        this.terminal = terminal;
    }

    void start() {
        ticker.setDaemon(true);
        ticker.start();
    }

    private void tick() {
        try {
            while (true) {
                Thread.sleep(TICK_MILLIS);
                beat(System.nanoTime());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void beat(long now) {
        if (!paused && now - lastOutput >= QUIET_NANOS) {
            String line = "Working, " + (now - start) / 1_000_000_000L + " s. Ctrl+C stops it.";
            terminal.print("\r" + line);
            terminal.flush();
            shown = line.length();
        }
    }

    private synchronized void wipe() {
        if (shown > 0) {
            terminal.print("\r" + " ".repeat(shown) + "\r");
            terminal.flush();
            shown = 0;
        }
        lastOutput = System.nanoTime();
    }

    /** While a progress bar has the line, or a server waits. */
    synchronized void pause(boolean pause) {
        wipe();
        paused = pause;
    }

    /** A writer that wipes the line first. */
    PrintWriter before(PrintWriter target) {
        return new PrintWriter(
                new FilterWriter(target) {
                    @Override
                    public void write(String text, int from, int length) {
                        synchronized (Heartbeat.this) {
                            wipe();
                            target.write(text, from, length);
                            target.flush();
                        }
                    }
                },
                true);
    }

    @Override
    public void close() {
        pause(true);
        ticker.interrupt();
    }
}
