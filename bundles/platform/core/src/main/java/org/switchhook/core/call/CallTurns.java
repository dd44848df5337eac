package org.switchhook.core.call;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoop;

/**
 * A call's share of its loop. Everything that a call does runs as a turn here, so that whatever throws or hangs fails
 * that call alone, and nothing runs once the call is over.
 */
final class CallTurns implements EventLoop {
    /** The call that takes the turns. */
    interface Owner {
        /** Runs after each task, to let the script react. */
        void settle();

        void threw(Throwable failure);

        /** A turn never returned, and the loop has a new thread. */
        void hung(Throwable where);
    }

    /** Unwinds a thread that comes back from a turn after its loop was given to another. */
    private static final class Evicted extends Error {
        private static final long serialVersionUID = 1L;

        Evicted() {
            super("a plug-in that hung has returned; its thread ends", null, false, false);
        }
    }

    /** A call's first turns are its dearest. Of the later ones, a sample costs less than reading the clock for each frame. */
    private static final int TURNS_ALL_TIMED = 64;

    private static final int TIMED_ONE_IN = 17;

    private final CallLoop callLoop;
    private final Owner owner;
    private final Set<Timer> timers = ConcurrentHashMap.newKeySet();
    private @Nullable List<Runnable> early = new ArrayList<>();
    private @Nullable Thread thread;
    private long taken;
    private long nanosSpent;
    private volatile boolean closed;
    private volatile boolean abandoned;

    CallTurns(CallLoop callLoop, Owner owner) {
        this.callLoop = callLoop;
        this.owner = owner;
    }

    /** Runs a first task, then those that were submitted before it. */
    synchronized void open(Runnable first) {
        List<Runnable> waiting = requireNonNull(early);
        early = null;
        execute(first);
        waiting.forEach(this::execute);
    }

    /** Drops all timers, so that they do not keep the call's plug-ins in memory, and ignores all later tasks. */
    void close() {
        closed = true;
        timers.forEach(Timer::cancel);
    }

    /** About how much of its loop's time the call has had. */
    long nanosSpent() {
        return nanosSpent;
    }

    /** Runs a task now; the current thread must be the loop's, and not in a turn. */
    void run(Runnable task) {
        if (!abandoned) {
            turn(task);
        }
    }

    private void turn(Runnable task) {
        if (closed) {
            return;
        }
        thread = Thread.currentThread();
        callLoop.enter(this);
        int weight = ++taken <= TURNS_ALL_TIMED ? 1 : taken % TIMED_ONE_IN == 0 ? TIMED_ONE_IN : 0;
        long began = weight == 0 ? 0 : System.nanoTime();
        Throwable failure = attempt(task);
        if (weight > 0) {
            nanosSpent += weight * (System.nanoTime() - began);
        }
        while (failure != null && !closed && thread == Thread.currentThread()) {
            Throwable thrown = failure;
            failure = attempt(() -> owner.threw(thrown));
        }
        if (thread != Thread.currentThread() || !callLoop.leave(this)) {
            throw new Evicted();
        }
    }

    private @Nullable Throwable attempt(Runnable task) {
        try {
            task.run();
            if (!closed && thread == Thread.currentThread()) {
                owner.settle();
            }
            return null;
        } catch (RuntimeException | Error e) {
            return e;
        } catch (Exception undeclared) {
            return new CompletionException(undeclared);
        }
    }

    /** Called by the watchdog before it replaces the loop's thread. */
    void abandon(Duration after) {
        Throwable where = new TimeoutException("a plug-in held the loop for over " + after.toMillis() + " ms");
        Thread stuck = thread;
        if (stuck != null) {
            where.setStackTrace(stuck.getStackTrace());
        }
        thread = null;
        abandoned = true;
        callLoop.loop().execute(() -> turn(() -> owner.hung(where)));
    }

    @Override
    public synchronized void execute(Runnable task) {
        if (early != null) {
            early.add(task);
        } else if (!closed) {
            callLoop.loop().execute(() -> run(task));
        }
    }

    @Override
    public Cancellable at(long deadlineNanos, Runnable task) {
        Timer timer = new Timer(task);
        timers.add(timer);
        timer.scheduled = callLoop.loop().at(deadlineNanos, timer);
        if (closed) {
            timer.cancel();
        }
        return timer;
    }

    private synchronized boolean keptForLater(Runnable task) {
        return early != null && early.add(task);
    }

    @Override
    public long nanoTime() {
        return callLoop.loop().nanoTime();
    }

    @Override
    public boolean inLoop() {
        return callLoop.loop().inLoop();
    }

    private final class Timer implements Cancellable, Runnable {
        private final Runnable task;
        private volatile @Nullable Cancellable scheduled;

        Timer(Runnable task) {
            this.task = task;
        }

        @Override
        public void run() {
            if (timers.remove(this) && !keptForLater(task)) {
                CallTurns.this.run(task);
            }
        }

        @Override
        public void cancel() {
            timers.remove(this);
            Cancellable onLoop = scheduled;
            if (onLoop != null) {
                onLoop.cancel();
            }
        }
    }
}
