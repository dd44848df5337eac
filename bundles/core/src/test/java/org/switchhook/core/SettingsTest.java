package org.switchhook.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @Test
    void keysIgnoreCaseAndValuesAreTrimmed() {
        Settings settings = new Settings(Map.of("Shop.Phone", " 5550100 ", "SERVER.TIMESLOTS", 12));
        assertThat(settings.get("shop.phone")).contains("5550100");
        assertThat(settings.timeslots()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"server.timeslots, 0", "server.timeslots, many", "server.timeslots, 10001", "server.voice, ../x"})
    void aBadValueIsRefusedByItsKey(String key, String value) {
        assertThatThrownBy(() -> new Settings(Map.of(key, value))).hasMessageStartingWith(key + " is '" + value + "'");
    }
}
