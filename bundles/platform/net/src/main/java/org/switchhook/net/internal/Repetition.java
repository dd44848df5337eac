package org.switchhook.net.internal;

import java.time.Duration;
import java.util.function.Supplier;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;

/** A task that sets its own next timer until it is cancelled. */
final class Repetition implements Cancellable {
    private final Lanes lanes;
    private final Lane lane;
    private final Supplier<Duration> task;
    private final Duration afterFailure;
    private Cancellable timer = () -> {};
    private boolean cancelled;

    Repetition(Lanes lanes, Lane lane, Supplier<Duration> task, Duration afterFailure) {
        this.lanes = lanes;
        this.lane = lane;
        this.task = task;
        this.afterFailure = afterFailure;
    }

    synchronized void again(Duration pause) {
        if (!cancelled) {
            timer = lanes.after(pause, lane, this::run);
        }
    }

    @Override
    public synchronized void cancel() {
        cancelled = true;
        timer.cancel();
    }

    private void run() {
        Duration pause = afterFailure;
        try {
            pause = task.get();
        } finally {
            again(pause);
        }
    }
}
