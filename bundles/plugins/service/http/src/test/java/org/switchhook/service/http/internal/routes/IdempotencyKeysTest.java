package org.switchhook.service.http.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.operations.OperationException;

class IdempotencyKeysTest {
    @TempDir
    Path folder;

    private IdempotencyKeys after(Duration time) {
        return new IdempotencyKeys(folder, Clock.offset(Clock.systemUTC(), time), System::nanoTime, this);
    }

    @Test
    void aKeyLastsADay() {
        after(Duration.ZERO).once("k", "request", () -> "first");
        assertThat(after(Duration.ofHours(23))
                        .once("k", "request", () -> "second")
                        .id())
                .isEqualTo("first");
        assertThat(after(Duration.ofHours(25))
                        .once("k", "request", () -> "second")
                        .id())
                .isEqualTo("second");
    }

    @Test
    void aRefusalFreesItsKeyAndACrashDoesNot() {
        IdempotencyKeys keys = after(Duration.ZERO);
        assertThatThrownBy(() -> keys.once("k", "request", () -> {
                    throw new OperationException(OperationException.Kind.UNAVAILABLE, "draining");
                }))
                .hasMessage("draining");
        assertThatThrownBy(() -> keys.once("k", "request", () -> {
                    throw new IllegalStateException("crash");
                }))
                .hasMessage("crash");
        assertThatThrownBy(() -> keys.once("k", "request", () -> "again")).hasMessageContaining("stopped as it placed");
    }
}
