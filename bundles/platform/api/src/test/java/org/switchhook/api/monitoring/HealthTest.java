package org.switchhook.api.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HealthTest {
    @Test
    void whatCouldBreakOrSwellThePageIsRefused() {
        Map<String, Object> many = IntStream.range(0, 33).boxed().collect(Collectors.toMap(n -> "n" + n, n -> n));
        assertThatThrownBy(() -> new Health("rooms", Health.Status.UP, "", many))
                .hasMessageContaining("32 figures");
        assertThatThrownBy(() -> Health.up("rooms").with("names", "ann, bob"))
                .hasMessageContaining("a number or a boolean");
        assertThatThrownBy(() -> Health.up("rooms").with("n".repeat(256), 1)).hasMessageContaining("one word");
        assertThatThrownBy(() -> Health.up("")).hasMessageContaining("one word");
    }

    @Test
    void aLongReasonIsCutAndKeepsItsStatus() {
        Health health = Health.down("rooms", "x".repeat(5000)).with("open", 3);
        assertThat(health).isEqualTo(new Health("rooms", Health.Status.DOWN, "x".repeat(1000), Map.of("open", 3)));
    }
}
