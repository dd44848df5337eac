package org.switchhook.core.call;

import java.io.Reader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordFeed;

/** Holds records between the loops that make them and the bundle that stores them. */
public final class RecordQueue implements RecordFeed {
    private static final Logger LOG = LoggerFactory.getLogger(RecordQueue.class);

    /** Some minutes of the highest call rate. */
    private static final int CAPACITY = 200_000;

    private final BlockingQueue<CallRecord> queue = new LinkedBlockingQueue<>(CAPACITY);
    private final AtomicBoolean overflowing = new AtomicBoolean();
    private final Semaphore turn = new Semaphore(1, true);
    private volatile List<CallRecord> leftOver = List.of();
    private volatile boolean read;

    RecordQueue() {}

    void offer(Supplier<CallRecord> record) {
        if (read && !queue.offer(record.get()) && !overflowing.getAndSet(true)) {
            LOG.error("Call records are being lost: {} wait, and no bundle stores them", CAPACITY);
        }
    }

    @Override
    public Reader open() {
        read = true;
        return new TurnTaker();
    }

    private final class TurnTaker implements Reader {
        private boolean hasTurn;

        @Override
        public void awaitTurn() throws InterruptedException {
            turn.acquire();
            hasTurn = true;
        }

        @Override
        public List<CallRecord> take(Duration patience) throws InterruptedException {
            if (!hasTurn) {
                throw new IllegalStateException("another version reads the records");
            }
            List<CallRecord> records = new ArrayList<>(leftOver);
            leftOver = List.of();
            CallRecord first = records.isEmpty() ? queue.poll(patience.toNanos(), TimeUnit.NANOSECONDS) : null;
            if (first != null) {
                records.add(first);
                queue.drainTo(records);
                overflowing.set(false);
            }
            return records;
        }

        @Override
        public void close(List<CallRecord> unstored) {
            if (hasTurn) {
                hasTurn = false;
                leftOver = Stream.concat(unstored.stream(), leftOver.stream()).toList();
                turn.release();
            }
        }
    }
}
