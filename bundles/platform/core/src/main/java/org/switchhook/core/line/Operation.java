package org.switchhook.core.line;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.server.InvalidFileNameException;

/** One thing that a line does. It finishes exactly once, and its timer goes with it. */
abstract class Operation {
    private @Nullable Cancellable timer;
    private @Nullable Outcome outcome;

    /** The state of the line while this runs. */
    abstract LineState state();

    /** Whether the call must be answered first. */
    boolean needsAudio() {
        return true;
    }

    /** Whether early audio will not do. */
    boolean needsAnswer() {
        return true;
    }

    /** Runs as soon as it is asked for, before the line is answered for it. */
    void prepare() {}

    abstract void start();

    /** Runs once, however it has finished. */
    void finished() {}

    /** Ends it from outside. It may take a while to finish. */
    void abort(Outcome.Status status) {
        finish(Outcome.of(status));
    }

    /** Offers a key, and tells whether it was taken. */
    boolean key(char key) {
        return false;
    }

    void rang() {}

    void flashed() {}

    void formatChanged() {}

    final @Nullable Outcome outcome() {
        return outcome;
    }

    final void finish(Outcome result) {
        if (outcome == null) {
            outcome = result;
            cancelTimer();
            finished();
        }
    }

    final void setTimer(EventLoop loop, Duration delay, Runnable task) {
        cancelTimer();
        timer = loop.after(delay, task);
    }

    final void cancelTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    static Outcome refusal(InvalidFileNameException e) {
        Outcome.Status status = e.inOption() ? Outcome.Status.INVALID_AUDIO : Outcome.Status.INVALID_PATH;
        return new Outcome(status, String.valueOf(e.getMessage()), Duration.ZERO);
    }
}
