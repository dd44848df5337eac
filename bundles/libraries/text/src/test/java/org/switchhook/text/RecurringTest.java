package org.switchhook.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecurringTest {
    private long now;

    @Test
    void aFaultIsToldAtOnceAndThenCountedForAMinute() {
        List<String> log = new ArrayList<>();
        Recurring fault = new Recurring(() -> now, log::add);
        for (int second = 0; second < 100; second++) {
            now = Duration.ofSeconds(second).toNanos();
            fault.tell("no files");
        }
        assertThat(log).containsExactly("no files", "no files (and 59 more since the last such line)");
    }
}
