package org.switchhook.net.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.LaneStatus;
import org.switchhook.api.loop.Worker;

class ThreadLanesTest {
    private final ThreadLanes lanes = new ThreadLanes();
    private final Semaphore stall = new Semaphore(0);

    @AfterEach
    void close() {
        stall.release(1000);
        lanes.close();
    }

    private boolean stuck() {
        stall.acquireUninterruptibly();
        return true;
    }

    @Test
    void aFullLaneRefusesAndNoOtherNotices() throws Exception {
        Lane disk = new Lane("disk", 2, 1, Duration.ZERO);
        List<CompletableFuture<Boolean>> work = IntStream.range(0, 4)
                .mapToObj(n -> lanes.submit(disk, this::stuck))
                .toList();

        assertThatThrownBy(work.get(3)::join)
                .hasCauseInstanceOf(RejectedExecutionException.class)
                .hasMessageContaining("disk");
        assertThatThrownBy(() -> lanes.executor(disk).execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
        assertThat(lanes.statuses()).containsExactly(new LaneStatus(disk, 2, 1, 0, 2, 0));
        assertThat(lanes.submit(Lane.serial("other"), () -> 7).get(10, SECONDS)).isEqualTo(7);
        stall.release(3);
        assertThat(work.get(2).get(10, SECONDS)).isTrue();
    }

    @Test
    void lateWorkFailsAndStuckWorkKeepsItsThread() throws Exception {
        Lane host = new Lane("host", 1, 5, Duration.ofMillis(100));
        AtomicBoolean secondRan = new AtomicBoolean();
        CompletableFuture<Boolean> first = lanes.submit(host, this::stuck);
        CompletableFuture<Boolean> second = lanes.submit(host, () -> secondRan.getAndSet(true));

        assertThatThrownBy(() -> first.get(10, SECONDS)).hasCauseInstanceOf(TimeoutException.class);
        assertThatThrownBy(() -> second.get(10, SECONDS)).hasCauseInstanceOf(TimeoutException.class);
        assertThat(lanes.statuses()).contains(new LaneStatus(host, 1, 0, 0, 0, 2));
        stall.release();
        assertThat(lanes.submit(Lane.serial("host"), Thread::interrupted).get(10, SECONDS))
                .isFalse();
        assertThat(secondRan).isFalse();
    }

    @Test
    void aRaisedLimitFreesWhatWaitsBehindStuckWork() throws Exception {
        var unused = lanes.submit(Lane.serial("host"), this::stuck);
        CompletableFuture<Integer> earlier = lanes.submit(Lane.serial("host"), () -> 1);
        CompletableFuture<Integer> later = lanes.submit(new Lane("host", 3, 0, Duration.ZERO), () -> 2);

        assertThat(List.of(earlier.get(10, SECONDS), later.get(10, SECONDS))).containsExactly(1, 2);
    }

    @Test
    void theDeadlineInterrupts() throws Exception {
        CountDownLatch interrupted = new CountDownLatch(1);
        var unused = lanes.submit(new Lane("slow", 1, 0, Duration.ofMillis(200)), () -> {
            try {
                stall.acquire();
            } catch (InterruptedException e) {
                interrupted.countDown();
            }
            return true;
        });
        assertThat(interrupted.await(10, SECONDS)).isTrue();
    }

    @Test
    void aSerialLaneKeepsTheOrderPastAFailure() throws Exception {
        Lane serial = Lane.serial("serial");
        List<Integer> ran = new ArrayList<>();
        IntStream.range(0, 2000)
                .forEach(n -> lanes.executor(serial).execute(() -> {
                    ran.add(n);
                    if (n == 5) {
                        throw new IllegalStateException("expected");
                    }
                }));
        assertThat(lanes.submit(serial, () -> List.copyOf(ran)).get(10, SECONDS))
                .hasSize(2000)
                .isSorted();
    }

    @Test
    void aTimerWaitsForRoomAndACancelledOneNeverRuns() throws Exception {
        Lane narrow = new Lane("narrow", 1, 0, Duration.ZERO);
        AtomicBoolean cancelledRan = new AtomicBoolean();
        CountDownLatch ran = new CountDownLatch(1);
        var unused = lanes.submit(narrow, this::stuck);
        Cancellable cancelled = lanes.after(Duration.ZERO, narrow, () -> cancelledRan.set(true));
        lanes.after(Duration.ZERO, narrow, ran::countDown);
        while (lanes.statuses().get(0).refused() < 2) {
            Thread.sleep(5);
        }
        cancelled.cancel();
        stall.release();
        assertThat(ran.await(10, SECONDS)).isTrue();
        assertThat(cancelledRan).isFalse();
    }

    @Test
    void aRepeatedTaskOutlivesItsFailure() throws Exception {
        AtomicInteger runs = new AtomicInteger();
        CountDownLatch thrice = new CountDownLatch(3);
        Cancellable repeated = lanes.every(Duration.ofMillis(1), "chore", () -> {
            thrice.countDown();
            if (runs.incrementAndGet() == 1) {
                throw new IllegalStateException("expected");
            }
        });
        assertThat(thrice.await(10, SECONDS)).isTrue();
        repeated.cancel();
    }

    @Test
    void cancellingAWorkerInterruptsIt() throws Exception {
        Worker worker = lanes.start("reader", () -> {
            try {
                stall.acquire();
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
        });
        assertThat(worker.awaitEnd(Duration.ZERO)).isFalse();
        worker.cancel();
        assertThat(worker.awaitEnd(Duration.ofSeconds(10))).isTrue();
    }

    @Test
    void aSupervisedWorkerRunsAgainAfterAnyFailure() throws Exception {
        AtomicInteger runs = new AtomicInteger();
        Worker worker = lanes.supervise("keeper", () -> {
            if (runs.incrementAndGet() == 1) {
                throw new OutOfMemoryError("on purpose");
            }
        });
        assertThat(worker.awaitEnd(Duration.ofSeconds(10))).isTrue();
        assertThat(runs).hasValue(2);
    }
}
