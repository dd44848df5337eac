package org.switchhook.text.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AsciiJsonTest {
    @Test
    void aNumberThatJsonLacksIsNull() {
        assertThat(AsciiJson.of(List.of(Double.NaN, Float.POSITIVE_INFINITY, 0.5)))
                .isEqualTo("[null,null,0.5]");
    }

    @Test
    void textStaysTextWhateverItHolds() {
        assertThat(AsciiJson.of(List.of(Map.of("a\"\\", "<\n\u001b\u009bé\ud83d\ude00"), 3, true, Instant.EPOCH)))
                .isEqualTo(
                        "[{\"a\\\"\\\\\":\"<\\n\\u001b\\u009b\\u00e9\\ud83d\\ude00\"},3,true,\"1970-01-01T00:00:00Z\"]");
    }
}
