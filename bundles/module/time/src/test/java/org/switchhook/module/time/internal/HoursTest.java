package org.switchhook.module.time.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoursTest {
    /** 2 March 2026 is a Monday. */
    @ParameterizedTest
    @CsvSource({
        "9:00-17:00, 02T09:00, true", "9:00-17:00, 02T17:00:59, true", "9:00-17:00, 02T17:01, false",
                "9:30-, 02T09:29, false",
        "-12:00, 02T00:00, true", "22:00-6:00, 02T23:00, true", "22:00-6:00, 02T12:00, false",
                "8:00- -9:00, 02T10:00, false",
        "MON wed, 02T12:00, true", "tue sun, 02T12:00, false", "weekday, 06T12:00, true", "weekday, 07T12:00, false",
        "weekend 10:00-14:00, 08T12:00, true", "weekend 10:00-14:00, 08T15:00, false"
    })
    void aMomentIsWithinEveryRangeOnAListedDay(String spec, String moment, boolean within) {
        assertThat(Hours.include(spec, java.time.LocalDateTime.parse("2026-03-" + moment)))
                .isEqualTo(within);
    }
}
