package dev.engel.cli;

import dev.engel.workflow.Monitor;
import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far the draws have come: as a bar if there is a terminal, and otherwise as one line. */
final class Progress implements Monitor {
    private final PrintWriter err;
    private volatile @Nullable ProgressBar bar;

    private final Heartbeat heartbeat;

    Progress(PrintWriter err, Heartbeat heartbeat) {
        this.err = err;
        this.heartbeat = heartbeat;
    }

    /** The launcher says whether standard error is a terminal. Without it, Java knows only of standard input and output. */
    @SuppressWarnings("SystemConsoleNull") // From Java 22 a redirected run may get the bar too, which does no harm.
    static boolean hasTerminal() {
        String told = System.getProperty("engel.progress");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    @Override
    public void begin(String task, int rounds, int draws) {
        if (!hasTerminal()) {
            err.println(
                    task.startsWith("Backtest")
                            ? task + ": " + draws + (draws == 1 ? " origin" : " origins")
                            : task + ": " + rounds + (rounds == 1 ? " round" : " rounds") + " of " + draws + " draws");
            return;
        }
        heartbeat.pause(true);
        bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax((long) rounds * draws)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .clearDisplayOnFinish()
                .build();
    }

    @Override
    public void tell(String news) {
        err.println(news);
        err.flush();
    }

    @Override
    public void advance() {
        ProgressBar shown = bar;
        if (shown != null) {
            shown.step();
        }
    }

    @Override
    public void end() {
        ProgressBar shown = bar;
        bar = null;
        if (shown != null) {
            shown.close();
            heartbeat.pause(false);
        }
    }
}
