package org.switchhook.standalone;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.LaneStatus;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;

/**
 * Lanes whose work runs in line on a virtual loop. It takes no virtual time, so none is full or late.
 *
 * @param threads for what blocks as long as it lives
 */
record VirtualLanes(VirtualLoop loop, Lanes threads) implements Lanes {
    @Override
    public long nanoTime() {
        return loop.nanoTime();
    }

    @Override
    public <T> CompletableFuture<T> submit(Lane lane, Callable<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        loop.execute(() -> {
            try {
                result.complete(work.call());
            } catch (Exception | Error e) {
                result.completeExceptionally(e);
            }
        });
        return result;
    }

    @Override
    public Executor executor(Lane lane) {
        return loop;
    }

    @Override
    public Cancellable after(Duration delay, Lane lane, Runnable task) {
        return loop.after(delay, task);
    }

    @Override
    public Cancellable repeat(Duration delay, Lane lane, Supplier<Duration> task) {
        AtomicBoolean cancelled = new AtomicBoolean();
        repeat(delay, task, cancelled);
        return () -> cancelled.set(true);
    }

    private void repeat(Duration delay, Supplier<Duration> task, AtomicBoolean cancelled) {
        loop.after(delay, () -> {
            if (!cancelled.get()) {
                repeat(task.get(), task, cancelled);
            }
        });
    }

    @Override
    public Worker start(String name, Runnable work) {
        return threads.start(name, work);
    }

    @Override
    public Worker supervise(String name, Runnable work) {
        return threads.supervise(name, work);
    }

    @Override
    public <T> T await(Lane lane, Callable<T> work) throws ExecutionException {
        try {
            return work.call();
        } catch (Exception | Error e) {
            throw new ExecutionException(e);
        }
    }

    @Override
    public List<LaneStatus> statuses() {
        return List.of();
    }
}
