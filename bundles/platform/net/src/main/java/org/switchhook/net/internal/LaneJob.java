package org.switchhook.net.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Lane;

/** One piece of work in a lane. */
final class LaneJob<T> {
    private final Lane lane;
    private final Callable<T> work;
    private final long submitted = System.nanoTime();
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private @Nullable Thread thread;
    private volatile boolean late;

    LaneJob(Lane lane, Callable<T> work) {
        this.lane = lane;
        this.work = work;
    }

    Lane lane() {
        return lane;
    }

    CompletableFuture<T> result() {
        return result;
    }

    void run() {
        if (result.isDone() || !begin()) {
            return;
        }
        T value;
        try {
            value = work.call();
        } catch (Throwable e) {
            if (end()) {
                result.completeExceptionally(e);
            }
            return;
        }
        if (end()) {
            result.complete(value);
        }
    }

    /** Tells once that it has passed its deadline, and interrupts it. It must then be {@linkplain #failAsLate failed}. */
    synchronized boolean becomesLate(long now) {
        if (late
                || lane.deadline().isZero()
                || now - submitted < lane.deadline().toNanos()) {
            return false;
        }
        late = true;
        if (thread != null) {
            thread.interrupt();
        }
        return true;
    }

    void failAsLate() {
        result.completeExceptionally(new TimeoutException(
                lane.name() + " did not answer within " + lane.deadline().toMillis() + " ms"));
    }

    private synchronized boolean begin() {
        thread = late ? null : Thread.currentThread();
        return !late;
    }

    /** Tells whether it was in time. No interrupt comes after this. */
    private synchronized boolean end() {
        thread = null;
        Thread.interrupted();
        return !late;
    }
}
