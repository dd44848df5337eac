package org.switchhook.dialect.ccscript.internal.run;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.KeyListener;
import org.switchhook.api.module.Wait;

/** The wait in progress. */
final class Suspension implements Wait {
    private static final Duration RETRY = Duration.ofMillis(5);

    private final Interpreter run;
    private @Nullable Runnable stop;
    private @Nullable KeyListener keys;
    private boolean interrupted;
    private boolean barrier;

    Suspension(Interpreter run) {
        this.run = run;
    }

    @Override
    public Wait onInterrupt(Runnable stopper) {
        stop = stopper;
        return this;
    }

    @Override
    public Wait onKey(KeyListener listener) {
        keys = listener;
        return this;
    }

    @Override
    public boolean interrupted() {
        return interrupted;
    }

    @Override
    public void resume(Action then) {
        if (equals(run.waiting) && !interrupted && run.mustWaitFor(run.top.step())) {
            run.call().after(RETRY, () -> resume(then));
        } else if (equals(run.waiting)) {
            run.waiting = null;
            if (!interrupted) {
                run.perform(then);
            }
        }
    }

    @Override
    public <T> void offload(Callable<T> work, Consumer<? super T> done, Consumer<Exception> failed) {
        run.call().offload(work, resuming(done), resuming(failed));
    }

    @Override
    public <T> void offload(Lane lane, Callable<T> work, Consumer<? super T> done, Consumer<Exception> failed) {
        run.call().offload(lane, work, resuming(done), resuming(failed));
    }

    private <T> Consumer<T> resuming(Consumer<? super T> then) {
        return result -> resume(context -> then.accept(result));
    }

    @Override
    public Wait behindBarrier() {
        barrier = true;
        return this;
    }

    boolean hidesHandlers() {
        return barrier && !interrupted;
    }

    /** Whether it would take a key that it has no use for yet. */
    boolean hoardsKeys() {
        return !interrupted && keys != null && !keys.expectsKeys();
    }

    boolean listens() {
        return !interrupted && keys != null;
    }

    boolean isMenuChoice(char key) {
        return keys != null && keys.isMenuChoice(key);
    }

    boolean takes(char key) {
        return !interrupted && keys != null && keys.pressed(key);
    }

    void interrupt() {
        if (interrupted) {
            return;
        }
        interrupted = true;
        if (stop == null) {
            run.waiting = null;
        } else {
            stop.run();
        }
    }
}
