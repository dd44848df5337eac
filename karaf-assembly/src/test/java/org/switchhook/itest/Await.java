package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another process does. The limits are generous: they end a failing test, and measure nothing. */
final class Await {
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(40);

    private Await() {}

    static void until(String what, Callable<Boolean> condition) {
        until(what, USUAL_LIMIT, condition);
    }

    static void until(String what, Duration limit, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!condition.call()) {
                assertThat(System.nanoTime() < deadline)
                        .as("within %s s: %s", limit.toSeconds(), what)
                        .isTrue();
                Thread.sleep(40);
            }
        } catch (Exception e) {
            throw new AssertionError("while waiting until " + what, e);
        }
    }
}
