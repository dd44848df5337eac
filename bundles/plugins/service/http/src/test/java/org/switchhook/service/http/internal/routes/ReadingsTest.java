package org.switchhook.service.http.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.monitoring.Metrics;

class ReadingsTest {
    @Test
    void aSourceMayGiveManyValuesButNotAnyAmountOfText() {
        assertThat(Readings.of(rooms(50_000, 40))).containsOnlyKeys("switchhook_room_size");
        assertThatThrownBy(() -> Readings.of(rooms(50_001, 1))).hasMessageContaining("50000 values");
        assertThatThrownBy(() -> Readings.of(rooms(500, 10_000))).hasMessageContaining("4000000 characters");
    }

    private static Metrics rooms(int count, int nameLength) {
        String help = "Members ".repeat(20);
        return meter -> IntStream.range(0, count)
                .forEach(n -> meter.gauge("room_size", help, 1, "room", n + "x".repeat(nameLength)));
    }
}
