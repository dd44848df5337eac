package org.switchhook.core.media;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps a coder open for as long as a thread is in it. The watchdog ends a call whose thread is stuck, and a native coder
 * that was freed under that thread would crash the process when it came back.
 */
final class CoderGuard {
    private static final int IN_USE = 1;
    private static final int CLOSED = 2;

    private final Runnable free;
    private final AtomicInteger state = new AtomicInteger();

    CoderGuard(Runnable free) {
        this.free = free;
    }

    void enter() {
        if (!state.compareAndSet(0, IN_USE)) {
            throw new IllegalStateException("the coder is closed, or a thread is stuck in it");
        }
    }

    void leave() {
        if (state.addAndGet(-IN_USE) == CLOSED) {
            free.run();
        }
    }

    void close() {
        if (state.getAndUpdate(now -> now | CLOSED) == 0) {
            free.run();
        }
    }
}
