package org.switchhook.driver.sip.internal;

import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** An executor whose timers run faster than the clock. */
final class FastTimers extends ScheduledThreadPoolExecutor {
    private final int speed;

    FastTimers(int speed) {
        super(1);
        this.speed = speed;
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return super.schedule(task, unit.toNanos(delay) / speed, TimeUnit.NANOSECONDS);
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        return super.scheduleAtFixedRate(
                task, unit.toNanos(delay) / speed, unit.toNanos(period) / speed, TimeUnit.NANOSECONDS);
    }
}
