package org.switchhook.core.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class CoderGuardTest {
    private int freed;
    private final CoderGuard guard = new CoderGuard(() -> freed++);

    @Test
    void aCoderIsFreedOnlyWhenTheThreadThatIsInItComesOut() {
        guard.enter();
        guard.close();
        guard.close();
        assertThat(freed).isZero();
        guard.leave();
        assertThat(freed).isOne();
    }

    @Test
    void aThreadThatComesBackCannotEnterOneThatWasFreed() {
        guard.close();
        guard.close();
        assertThat(freed).isOne();
        assertThatIllegalStateException().isThrownBy(guard::enter);
    }
}
