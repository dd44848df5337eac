package org.switchhook.core.memory;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.server.MemoryBudget;

/** The memory budget. Accounts report in whole chunks, so a small consumer never touches what all share. */
public final class HeapBudget implements MemoryBudget {
    private static final Logger LOG = LoggerFactory.getLogger(HeapBudget.class);
    private static final int CHUNK_BITS = 16;
    private static final int MEBIBYTE_BITS = 20;

    /** The rest is for the calls themselves, for those that are failing, and for the collector to work in. */
    private static final double SHARE_OF_HEAP = 0.4;

    private static final double NEARLY_FULL = 0.85;

    /** How long a consumer that must fail has to let go, before it counts again. */
    private static final long TIME_TO_FAIL = TimeUnit.SECONDS.toNanos(2);

    private static final Lane FAILING = new Lane("memory", 4, Integer.MAX_VALUE, Duration.ZERO);

    private final long limit;
    private final Lanes lanes;
    private final Set<Account> holders = new HashSet<>();
    private final AtomicLong used = new AtomicLong();
    private final AtomicLong failures = new AtomicLong();

    public HeapBudget(long heapBytes, Lanes lanes) {
        this.limit = (long) (heapBytes * SHARE_OF_HEAP);
        this.lanes = lanes;
    }

    @Override
    public MemoryAccount open(String consumer, Runnable fail) {
        return new Account(consumer, fail, true);
    }

    @Override
    public MemoryAccount open(String consumer) {
        return new Account(consumer, () -> {}, false);
    }

    @Override
    public long limit() {
        return limit;
    }

    @Override
    public long used() {
        return used.get();
    }

    /** Whether new calls should be refused. */
    public boolean isNearlyFull() {
        return used() > limit * NEARLY_FULL;
    }

    /** How many consumers have had to fail. */
    public long failures() {
        return failures.get();
    }

    @Override
    public synchronized List<Holding> holdings() {
        return holders.stream()
                .map(account -> new Holding(account.consumer, account.booked))
                .sorted(Comparator.comparingLong(Holding::bytes).reversed())
                .toList();
    }

    private synchronized void book(Account account) {
        long now = account.closed ? 0 : inChunks(account.bytes.get());
        boolean grew = now > account.booked;
        used.addAndGet(now - account.booked);
        account.booked = now;
        if (now == 0) {
            holders.remove(account);
        } else {
            holders.add(account);
        }
        if (grew && used() > limit) {
            failTheLargest();
        }
    }

    private void failTheLargest() {
        List<Account> sound = holders.stream()
                .filter(account -> !account.isFailing())
                .sorted(Comparator.comparingLong((Account account) -> account.booked)
                        .reversed())
                .toList();
        long staying = sound.stream().mapToLong(account -> account.booked).sum();
        for (Account largest : sound) {
            if (staying <= limit || !largest.canFail) {
                continue;
            }
            staying -= largest.booked;
            largest.failingUntil = lanes.nanoTime() + TIME_TO_FAIL;
            largest.failing = true;
            failures.incrementAndGet();
            long kibibytes = largest.booked >> 10;
            lanes.executor(FAILING).execute(() -> {
                LOG.error(
                        "The memory budget of {} MiB is used up, so its largest consumer fails: {}, with {} KiB",
                        limit >> MEBIBYTE_BITS,
                        largest.consumer,
                        kibibytes);
                largest.fail.run();
            });
        }
    }

    private static long inChunks(long bytes) {
        return Math.max(0, bytes) >> CHUNK_BITS << CHUNK_BITS;
    }

    private final class Account implements MemoryAccount {
        private final String consumer;
        private volatile Runnable fail;
        private final boolean canFail;
        private final AtomicLong bytes = new AtomicLong();
        private volatile long booked;
        private volatile long failingUntil;
        private volatile boolean failing;
        private volatile boolean closed;

        Account(String consumer, Runnable fail, boolean canFail) {
            this.canFail = canFail;
            this.consumer = consumer;
            this.fail = fail;
        }

        @Override
        public boolean add(long more) {
            if (inChunks(bytes.addAndGet(more)) != booked && !closed) {
                book(this);
            }
            return !isFailing();
        }

        boolean isFailing() {
            return failing && lanes.nanoTime() - failingUntil < 0;
        }

        @Override
        public void close() {
            closed = true;
            // Whoever still has the account, such as a kept connection, must not keep its consumer in memory.
            fail = () -> {};
            if (booked > 0 || inChunks(bytes.get()) > 0) {
                book(this);
            }
        }
    }
}
