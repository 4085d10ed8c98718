package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    @Test
    void itAppearsAfterASilenceAndIsWipedBeforeOtherText() {
        StringWriter screen = new StringWriter();
        PrintWriter terminal = new PrintWriter(screen);
        try (Heartbeat heartbeat = new Heartbeat(terminal)) {
            heartbeat.beat(System.nanoTime() - 60_000_000_000L);
            assertThat(screen.toString()).isEmpty();
            heartbeat.beat(System.nanoTime() + 3_000_000_000L);
            heartbeat.before(terminal).print("done");
            heartbeat.pause(true);
            heartbeat.beat(System.nanoTime() + 9_000_000_000L);
        }
        assertThat(screen.toString()).matches("\rWorking, \\d+ s[^\r]*\r +\rdone");
    }

    /** A test has no console, like a command whose results are sent to a file. */
    @Test
    void progressIsShownWhereverTheLauncherFindsStandardErrorATerminal() {
        assertThat(Progress.hasTerminal()).isFalse();
        System.setProperty("engel.progress", "true");
        try {
            assertThat(Progress.hasTerminal()).isTrue();
        } finally {
            System.clearProperty("engel.progress");
        }
    }
}
