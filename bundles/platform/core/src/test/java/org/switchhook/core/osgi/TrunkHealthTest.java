package org.switchhook.core.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.monitoring.Health;

class TrunkHealthTest {
    @ParameterizedTest
    @CsvSource({"IDLE, UP, 0, 0", "UP DOWN, DEGRADED, 2, 1", "DOWN IDLE, DOWN, 1, 1"})
    void idleTrunksDoNotCount(String trunks, Health.Status status, int expected, int down) {
        assertThat(TrunkHealth.of(Stream.of(trunks.split(" "))
                        .map(TrunkStatus.State::valueOf)
                        .toList()))
                .extracting(Health::status, Health::figures)
                .containsExactly(status, Map.of("trunks", expected, "trunksDown", down));
    }
}
