package org.switchhook.driver.sip.internal;

import static org.switchhook.testkit.FakeServer.LANES;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.LaneStatus;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;

/** Lanes whose timers run faster than the clock. */
final class FastTimers implements Lanes {
    /** What has been asked for, by which a time is checked without timing it. */
    final Set<Duration> delays = ConcurrentHashMap.newKeySet();

    private final int speed;

    FastTimers(int speed) {
        this.speed = speed;
    }

    @Override
    public Cancellable after(Duration delay, Lane lane, Runnable task) {
        delays.add(delay);
        return LANES.after(delay.dividedBy(speed), lane, task);
    }

    @Override
    public Cancellable repeat(Duration delay, Lane lane, Supplier<Duration> task) {
        return LANES.repeat(delay.dividedBy(speed), lane, () -> task.get().dividedBy(speed));
    }

    @Override
    public long nanoTime() {
        return LANES.nanoTime();
    }

    @Override
    public <T> CompletableFuture<T> submit(Lane lane, Callable<T> work) {
        return LANES.submit(lane, work);
    }

    @Override
    public Executor executor(Lane lane) {
        return LANES.executor(lane);
    }

    @Override
    public Worker start(String name, Runnable work) {
        return LANES.start(name, work);
    }

    @Override
    public Worker supervise(String name, Runnable work) {
        return LANES.supervise(name, work);
    }

    @Override
    public List<LaneStatus> statuses() {
        return LANES.statuses();
    }
}
