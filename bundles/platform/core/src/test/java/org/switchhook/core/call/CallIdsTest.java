package org.switchhook.core.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.server.Server;
import org.switchhook.testkit.FakeServer;

class CallIdsTest {
    private static final Instant NOW = Instant.ofEpochSecond(0x6b2a0000);

    @Test
    void noIdRepeatsOnABusyTimeslotOrWhenTheClockStepsBack() {
        CallIds ids = new CallIds();
        List<String> made = IntStream.range(0, 1000)
                .mapToObj(i -> ids.next(7, NOW.minusSeconds(i / 100)))
                .toList();
        assertThat(made)
                .startsWith("0007-6b2a000000", "0007-6b2a000001")
                .doesNotHaveDuplicates()
                .isSorted();
    }

    @Test
    void nodesThatUseOneTimeslotInOneSecondMakeDifferentIds() {
        Server locks = FakeServer.at(Path.of("unused"));
        List<String> made = new ArrayList<>();
        for (int node = 1; node <= 32; node++) {
            CallIds ids = new CallIds();
            while (Holdings.of(locks).locks().size() < node) {
                ids.keepApart(locks, true);
            }
            IntStream.range(0, 20).forEach(call -> made.add(ids.next(0, NOW)));
        }
        assertThat(made).doesNotHaveDuplicates().allMatch(CallTable::isId);
    }
}
