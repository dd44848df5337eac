package org.switchhook.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
    @ParameterizedTest
    @CsvSource({
        "5, 5, 0, 0, true", "5, 50, 0, 1, true", "20, 20, 5, 10, true", "5, 5000, 0, 100000, true",
        "4, 4, 0, 1000, false", "50, 50, 3, 3, false", "50, 100, 5, 10, false", "5, 5000, 0, 10, false"
    })
    void aVerdictNeedsSeveralFaultsThatTheOldVersionLacks(
            long faults, long calls, long oldFaults, long oldCalls, boolean worse) {
        assertThat(new Tally(calls, faults, 0).isClearlyWorseThan(new Tally(oldCalls, oldFaults, 0)))
                .isEqualTo(worse);
    }

    @Test
    void aSharedFaultSeldomTakesAVersionBack() {
        Random random = new Random(22);
        int takenBack = 0;
        for (int round = 0; round < 500; round++) {
            Tally old = new Tally(
                    1000, random.doubles(1000).filter(draw -> draw < 0.05).count(), 0);
            Conduct conduct = new Conduct();
            conduct.beginProbation(() -> old, () -> {});
            Throwable fault = new IllegalStateException();
            for (int call = 0; call < 1000; call++) {
                conduct.callBegan();
                if (random.nextDouble() < 0.05) {
                    conduct.callFailed(fault);
                }
            }
            takenBack += conduct.verdict().isPresent() ? 1 : 0;
        }
        assertThat(takenBack).isLessThan(10);
    }
}
