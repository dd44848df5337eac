package org.switchhook.net.internal;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.DatagramBatch;
import org.switchhook.api.loop.EventLoop;

/** An event loop on a thread of its own, which starts with the first task and sleeps whenever nothing is due. */
final class ThreadLoop implements EventLoop {
    /** How long queued tasks may keep the timers, and so the media clock, waiting. */
    private static final long TASK_TURN_NANOS = 1_000_000;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** For each thread, since one that replaces another must not share memory that the old one may still write. */
    private static final ThreadLocal<LazyBatch> BATCHES = ThreadLocal.withInitial(LazyBatch::new);

    private final String name;
    private final boolean batching;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Timers timers = new Timers();
    private volatile @Nullable Thread thread;
    private volatile boolean sleeping;
    private boolean stopped;

    ThreadLoop(String name, boolean batching) {
        this.name = name;
        this.batching = batching;
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        wake();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public long processorNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    @Override
    public Cancellable at(long deadlineNanos, Runnable task) {
        Cancellable timer = timers.add(deadlineNanos, requireNonNull(task));
        wake();
        return timer;
    }

    @Override
    public boolean inLoop() {
        return Thread.currentThread() == thread;
    }

    @Override
    public Optional<DatagramBatch> batch() {
        return batching && inLoop() ? BATCHES.get().get() : Optional.empty();
    }

    synchronized void replaceThread() {
        Thread old = thread;
        if (!stopped) {
            Thread next = Daemons.create(name, this::run);
            thread = next;
            next.start();
        }
        if (old != null) {
            old.setName(name + "-abandoned");
            old.interrupt();
        }
    }

    /** Ends the thread once its present task has; what is still queued never runs. */
    synchronized void stop() {
        Thread old = thread;
        stopped = true;
        thread = null;
        LockSupport.unpark(old);
    }

    private void wake() {
        if (thread == null) {
            startOnce();
        } else if (sleeping) {
            LockSupport.unpark(thread);
        }
    }

    private synchronized void startOnce() {
        if (thread == null) {
            replaceThread();
        } else {
            LockSupport.unpark(thread);
        }
    }

    private void run() {
        while (inLoop()) {
            try {
                runDueTimers();
                runQueuedTasks();
                sleepUntilNeeded();
            } catch (Throwable failure) {
                NetThreads.logFailure(failure);
            }
        }
        BATCHES.get().dispose();
    }

    private void runDueTimers() {
        long now = nanoTime();
        boolean more = true;
        while (more && inLoop()) {
            more = runGuarded(timers.pollDue(now));
        }
    }

    private void runQueuedTasks() {
        long turnEnds = nanoTime() + TASK_TURN_NANOS;
        boolean more = true;
        while (more && inLoop()) {
            more = runGuarded(tasks.poll()) && nanoTime() - turnEnds < 0;
        }
    }

    private static boolean runGuarded(@Nullable Runnable task) {
        if (task == null) {
            return false;
        }
        try {
            task.run();
        } catch (Throwable failure) {
            NetThreads.logFailure(failure);
        }
        return true;
    }

    private void sleepUntilNeeded() {
        NetThreads.restoreCurrent();
        if (!inLoop()) {
            return;
        }
        // Raised before looking for work, so that whoever adds some afterwards sees it and wakes us.
        sleeping = true;
        if (tasks.isEmpty()) {
            long wait = timers.nanosUntilNext(nanoTime());
            if (wait == Long.MAX_VALUE) {
                LockSupport.park(this);
            } else {
                LockSupport.parkNanos(this, wait);
            }
        }
        if (inLoop()) {
            sleeping = false;
        }
    }
}
