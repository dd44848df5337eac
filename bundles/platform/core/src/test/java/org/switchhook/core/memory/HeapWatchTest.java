package org.switchhook.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    private double live;
    private double garbage;
    private int ends;
    private final HeapWatch watch = new HeapWatch(() -> live + garbage, () -> garbage = 0, () -> ends++);

    private void pass(int seconds) {
        IntStream.range(0, seconds).forEach(second -> watch.look());
    }

    @Test
    void garbageIsNoShortage() {
        garbage = 0.99;
        pass(1);
        assertThat(watch.isNearlyFull()).isFalse();
    }

    @Test
    void aShortageThatPassesOnlyRefusesCallsAndOneThatStaysEndsTheProcess() {
        live = 0.95;
        pass(19);
        assertThat(watch.isNearlyFull()).isTrue();
        live = 0.5;
        pass(1);
        assertThat(watch.isNearlyFull()).isFalse();
        assertThat(ends).isZero();

        live = 0.95;
        pass(20);
        assertThat(ends).isOne();
    }
}
