package org.switchhook.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.testkit.FakeServer;

class HeapBudgetTest {
    private final HeapBudget budget = new HeapBudget(10 << 20, FakeServer.LANES);

    @Test
    void whatOutlastsItsCallIsNeitherRefusedNorCounted() {
        MemoryAccount call = budget.open("a call", () -> {});
        call.add(1 << 20);
        call.close();
        assertThat(call.add(1 << 20)).as("the answer to a status callback").isTrue();
        assertThat(budget.used()).isZero();
    }
}
