package dev.engel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    @Test
    void itGivesTheResultOrTheVeryFailure() {
        assertThat(Background.start("sum", () -> 1 + 1).get()).isEqualTo(2);

        InputException failure = new InputException("No such series.");
        Background<Object> failing = Background.start("failing", () -> {
            throw failure;
        });
        assertThatThrownBy(failing::get).isSameAs(failure);
    }

    @Test
    void cancellingTheJobCancelsItsWork() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch stopped = new CountDownLatch(1);
        Background<Boolean> endless = Background.start("endless", () -> {
            started.countDown();
            while (!Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
            stopped.countDown();
            return true;
        });
        started.await();

        Thread.currentThread().interrupt();
        assertThatThrownBy(endless::get).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
    }
}
