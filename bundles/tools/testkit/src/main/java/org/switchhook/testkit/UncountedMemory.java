package org.switchhook.testkit;

import java.util.List;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.MemoryBudget;

/** A budget of 16 MiB that counts nothing, so that no consumer is told to fail. */
final class UncountedMemory implements MemoryBudget {
    @Override
    public MemoryAccount open(String consumer, Runnable fail) {
        return MemoryAccount.UNCOUNTED;
    }

    @Override
    public MemoryAccount open(String consumer) {
        return MemoryAccount.UNCOUNTED;
    }

    @Override
    public long limit() {
        return 16 << 20;
    }

    @Override
    public long used() {
        return 0;
    }

    @Override
    public List<Holding> holdings() {
        return List.of();
    }
}
