package org.switchhook.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.testkit.FakeServer;

class HeapBudgetTest {
    private final HeapBudget budget = new HeapBudget(10 << 20, FakeServer.LANES);

    @Test
    void aConsumerThatCannotLetGoShieldsNoOther() {
        MemoryAccount transactions = budget.open("transactions");
        MemoryAccount small = budget.open("a small call", () -> {});
        MemoryAccount large = budget.open("a large call", () -> {});
        assertThat(transactions.add(2 << 20) && small.add(1 << 20)).isTrue();
        assertThat(large.add(3 << 19)).isFalse();
        assertThat(transactions.add(0) && small.add(0)).isTrue();
    }

    @Test
    void whatOutlastsItsCallIsNeitherRefusedNorCounted() {
        MemoryAccount call = budget.open("a call", () -> {});
        call.add(1 << 20);
        call.close();
        assertThat(call.add(1 << 20)).as("the answer to a status callback").isTrue();
        assertThat(budget.used()).isZero();
    }
}
