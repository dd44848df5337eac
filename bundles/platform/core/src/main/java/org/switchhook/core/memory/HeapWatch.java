package org.switchhook.core.memory;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the heap itself, for what counts against no budget, such as a plug-in's leak. While it is nearly full new calls
 * are refused. If it stays full the process ends, since it would neither carry calls nor stop when told.
 */
public final class HeapWatch {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private static final Logger LOG = LoggerFactory.getLogger(HeapWatch.class);
    private static final double NEARLY_FULL = 0.8;
    private static final double FULL = 0.9;
    private static final int LOOKS_BETWEEN_COLLECTIONS = 5;
    private static final int LOOKS_BEFORE_GIVING_UP = 20;
    private static final int EXIT_STATUS = 3;
    private static final long MILLIS_FOR_THE_LOG = 500;
    private static final String LAST_WORDS =
            "The heap has been full for 20 s, so the server ends; give it more with -Xmx in JAVA_OPTS, or find the plug-in that leaks";

    private final DoubleSupplier occupancy;
    private final Runnable collect;
    private final Runnable end;
    private volatile boolean nearlyFull;
    private int looksHigh;
    private int looksFull;

    public HeapWatch() {
        this(HeapWatch::occupancy, System::gc, HeapWatch::endProcess);
    }

    HeapWatch(DoubleSupplier occupancy, Runnable collect, Runnable end) {
        this.occupancy = occupancy;
        this.collect = collect;
        this.end = end;
    }

    /** Any thread. */
    public boolean isNearlyFull() {
        return nearlyFull;
    }

    /** Looks until it is interrupted. It allocates nothing, as there may be nothing left. */
    public void watch() {
        try {
            while (true) {
                Thread.sleep(INTERVAL.toMillis());
                look();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    void look() {
        double used = occupancy.getAsDouble();
        if (used <= NEARLY_FULL) {
            looksHigh = 0;
        } else if (looksHigh++ % LOOKS_BETWEEN_COLLECTIONS == 0) {
            // It may be garbage that the collector has had no reason to take.
            collect.run();
            used = occupancy.getAsDouble();
        }
        nearlyFull = used > NEARLY_FULL;
        looksFull = used > FULL ? looksFull + 1 : 0;
        if (looksFull == LOOKS_BEFORE_GIVING_UP) {
            end.run();
        }
    }

    private static double occupancy() {
        Runtime heap = Runtime.getRuntime();
        return (double) (heap.totalMemory() - heap.freeMemory()) / heap.maxMemory();
    }

    private static void endProcess() {
        try {
            System.err.println(LAST_WORDS);
            LOG.error(LAST_WORDS);
            Thread.sleep(MILLIS_FOR_THE_LOG);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Runtime.getRuntime().halt(EXIT_STATUS);
        }
    }
}
