package org.switchhook.net.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.LaneStatus;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;

/** The server's lanes. They borrow threads from one pool, so a lane without work costs none. */
@Component(service = Lanes.class, immediate = true)
public final class ThreadLanes implements Lanes, AutoCloseable {
    private static final String THREAD_PREFIX = "switchhook-";
    private static final int MOST_THREADS = 1024;
    private static final int SECONDS_IDLE = 5;
    private static final int MOST_LISTED = 256;
    private static final Duration PAUSE_AFTER_A_FAILURE = Duration.ofSeconds(1);

    /** One look for all deadlines costs less than a timer for each. */
    private static final long MILLIS_BETWEEN_SWEEPS = 50;

    /** What is told of a deadline is a plug-in's code, which must not run on the timers' thread. */
    private static final Lane DEADLINES = new Lane("deadlines", 4, Integer.MAX_VALUE, Duration.ZERO);

    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            0,
            MOST_THREADS,
            SECONDS_IDLE,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Daemons.named(THREAD_PREFIX + "lane"));
    private final ScheduledThreadPoolExecutor timers = new ScheduledThreadPoolExecutor(
            1, Daemons.named(THREAD_PREFIX + "timers"), new ThreadPoolExecutor.DiscardPolicy());
    private final Map<String, LaneQueue> lanes = new LinkedHashMap<>(16, 0.75f, true);
    private boolean sweeping;

    public ThreadLanes() {
        timers.setRemoveOnCancelPolicy(true);
    }

    @Deactivate
    @Override
    public void close() {
        timers.shutdownNow();
        threads.shutdown();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public <T> CompletableFuture<T> submit(Lane lane, Callable<T> work) {
        LaneJob<T> job = new LaneJob<>(lane, work);
        enterOrFail(job);
        return job.result();
    }

    @Override
    public Executor executor(Lane lane) {
        return task -> {
            LaneJob<Object> job = new LaneJob<>(lane, Executors.callable(task));
            var unused = job.result().whenComplete((none, failure) -> {
                if (failure != null) {
                    NetThreads.logFailure(failure);
                }
            });
            enter(job);
        };
    }

    @Override
    public Cancellable after(Duration delay, Lane lane, Runnable task) {
        AtomicReference<@Nullable Runnable> wanted = new AtomicReference<>(task);
        Future<?> timer =
                timers.schedule(NetThreads.vital(() -> handOver(lane, wanted)), delay.toNanos(), TimeUnit.NANOSECONDS);
        return () -> {
            wanted.set(null);
            timer.cancel(false);
        };
    }

    /** A timer is never lost: it waits for room in its lane, and its deadline begins when it is taken. */
    private void handOver(Lane lane, AtomicReference<@Nullable Runnable> wanted) {
        LaneJob<Boolean> job = new LaneJob<>(lane, () -> {
            Runnable task = wanted.getAndSet(null);
            if (task != null) {
                task.run();
            }
            return true;
        });
        var unused = job.result().whenComplete((ran, failure) -> {
            if (wanted.get() != null) {
                var unusedTimer = timers.schedule(
                        () -> handOver(lane, wanted), PAUSE_AFTER_A_FAILURE.toNanos(), TimeUnit.NANOSECONDS);
            } else if (failure != null) {
                NetThreads.logFailure(failure);
            }
        });
        enterOrFail(job);
    }

    @Override
    public Cancellable repeat(Duration delay, Lane lane, Supplier<Duration> task) {
        Repetition repetition = new Repetition(this, lane, task, PAUSE_AFTER_A_FAILURE);
        repetition.again(delay);
        return repetition;
    }

    @Override
    public Worker supervise(String name, Runnable work) {
        return start(name, () -> NetThreads.persist(work, PAUSE_AFTER_A_FAILURE));
    }

    @Override
    public Worker start(String name, Runnable work) {
        Thread thread = Daemons.start(THREAD_PREFIX + name, () -> {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                NetThreads.logFailure(e);
            }
        });
        return new Worker() {
            @Override
            public void cancel() {
                thread.interrupt();
            }

            @Override
            public boolean awaitEnd(Duration limit) throws InterruptedException {
                if (!thread.equals(Thread.currentThread())) {
                    TimeUnit.NANOSECONDS.timedJoin(thread, limit.toNanos());
                }
                return !thread.isAlive();
            }
        };
    }

    @Override
    public synchronized List<LaneStatus> statuses() {
        return lanes.values().stream()
                .map(LaneQueue::status)
                .sorted(Comparator.comparing(status -> status.lane().name()))
                .toList();
    }

    private void enterOrFail(LaneJob<?> job) {
        try {
            enter(job);
        } catch (RejectedExecutionException full) {
            job.result().completeExceptionally(full);
        }
    }

    private void enter(LaneJob<?> job) {
        Lane lane = job.lane();
        LaneQueue queue;
        boolean admitted;
        List<LaneJob<?>> begun;
        synchronized (this) {
            queue = lanes.computeIfAbsent(lane.name(), name -> new LaneQueue(lane));
            admitted = queue.admit(job);
            begun = queue.begin();
            if (lanes.size() > MOST_LISTED) {
                lanes.values().stream().filter(LaneQueue::isIdle).findFirst().ifPresent(lanes.values()::remove);
            }
            sweepIf(!lane.deadline().isZero());
        }
        begun.forEach(first -> staff(queue, first));
        if (!admitted) {
            throw new RejectedExecutionException("too much work is waiting for " + lane.name());
        }
    }

    /** Work that has been admitted is not lost for want of a thread: it waits for one. */
    private void staff(LaneQueue queue, LaneJob<?> first) {
        try {
            threads.execute(NetThreads.vital(() -> serve(queue, first)));
        } catch (RejectedExecutionException | OutOfMemoryError noThread) {
            var unused = timers.schedule(() -> staff(queue, first), MILLIS_BETWEEN_SWEEPS, TimeUnit.MILLISECONDS);
        }
    }

    private void serve(LaneQueue queue, LaneJob<?> first) {
        Thread thread = Thread.currentThread();
        String name = THREAD_PREFIX + first.lane().name();
        if (!thread.getName().equals(name)) {
            thread.setName(name);
        }
        LaneJob<?> job = first;
        while (job != null) {
            job.run();
            NetThreads.restoreCurrent();
            synchronized (this) {
                job = queue.next(job);
            }
        }
    }

    private synchronized void sweepIf(boolean needed) {
        if (needed && !sweeping) {
            sweeping = true;
            var unused = timers.schedule(NetThreads.vital(this::sweep), MILLIS_BETWEEN_SWEEPS, TimeUnit.MILLISECONDS);
        }
    }

    private void sweep() {
        List<LaneJob<?>> late = new ArrayList<>();
        synchronized (this) {
            long now = nanoTime();
            lanes.values().forEach(queue -> late.addAll(queue.takeLate(now)));
            sweeping = false;
            sweepIf(lanes.values().stream().anyMatch(LaneQueue::hasDeadlines));
        }
        late.forEach(job -> executor(DEADLINES).execute(job::failAsLate));
    }
}
