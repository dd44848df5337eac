package org.switchhook.api.loop;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The threads for all work that blocks, and its timers; also a service. Any thread may call, and only {@link #await} blocks. A
 * plug-in cancels its timers and workers as it is deactivated, or they keep its classes in memory.
 */
@ProviderType
public interface Lanes {
    /** The monotonic clock, from which every duration comes. In a simulation it is not the machine's. */
    long nanoTime();

    /**
     * Runs work in a lane. The result fails with {@link java.util.concurrent.RejectedExecutionException} if the lane is
     * full, and with {@link java.util.concurrent.TimeoutException} at its deadline, when work that has begun is interrupted.
     */
    <T> CompletableFuture<T> submit(Lane lane, Callable<T> work);

    /** Runs work in a lane and waits for it, so that a thread which must not hang can run code that might. */
    default <T> T await(Lane lane, Callable<T> work) throws ExecutionException, InterruptedException {
        return submit(lane, work).get();
    }

    /** A lane as an executor. It throws if the lane is full, and logs work that fails or is late. */
    Executor executor(Lane lane);

    /** Runs a task in a lane after a delay. */
    Cancellable after(Duration delay, Lane lane, Runnable task);

    /**
     * Runs a task in a lane again and again. One that throws is logged, and tried again after a second.
     *
     * @param task tells how long to wait before its next run
     */
    Cancellable repeat(Duration delay, Lane lane, Supplier<Duration> task);

    /** Runs a task in a lane of its own, with this pause before each run. */
    default Cancellable every(Duration pause, String name, Runnable task) {
        return repeat(pause, Lane.serial(name), () -> {
            task.run();
            return pause;
        });
    }

    /** Starts work that blocks for as long as it lives, such as reading a device. */
    Worker start(String name, Runnable work);

    /** As {@link #start}, for work that the server cannot do without: whatever it throws is logged, and it runs again. */
    Worker supervise(String name, Runnable work);

    /** The lanes that have had work lately, by name. */
    List<LaneStatus> statuses();
}
