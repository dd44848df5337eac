package org.switchhook.api.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({
        "5,5000",
        "5S,5000",
        "250ms,250",
        "2m,120000",
        "1h,3600000",
        "1.5,1500",
        "1:30,90000",
        "1:00:02.25,3602250"
    })
    void readsEveryForm(String text, long millis) {
        assertThat(Durations.parse(text)).contains(Duration.ofMillis(millis));
    }

    @ParameterizedTest
    @CsvSource({"soon,0", "-3,0", "7 days,7", "'',0"})
    void otherTextIsNoDurationButHasAnIntegerValue(String text, long seconds) {
        assertThat(Durations.parse(text)).isEmpty();
        assertThat(Durations.lenient(text)).hasSeconds(seconds);
    }
}
