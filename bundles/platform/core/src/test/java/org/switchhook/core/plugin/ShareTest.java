package org.switchhook.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShareTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 10})
    void everyNthCallHasTheSameShare(int rhythm) {
        Share share = new Share(20, List.of());
        assertThat(LongStream.rangeClosed(1, 100)
                        .filter(call -> share.has(call * rhythm))
                        .count())
                .isBetween(17L, 23L);
    }

    @Test
    void aNumberIsKnownHoweverItIsWritten() {
        Share share = new Share(0, List.of("+1 (555) 010-0"));
        assertThat(share.has(1, "demo", "15550100")).isTrue();
        assertThat(share.has(1, "sip:+15550100@example.com;user=phone")).isTrue();
        assertThat(share.has(1, "155501001", "")).isFalse();
    }
}
