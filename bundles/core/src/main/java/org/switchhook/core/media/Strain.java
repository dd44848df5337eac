package org.switchhook.core.media;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Tells when a loop has no room for another call. It works out from the last ticks how many calls like the present ones
 * would fit, so it refuses before the loop is late, however fast they come. One thread writes.
 */
final class Strain {
    /** Whole frames of 20 and of 30 ms, so that every call is counted equally often. */
    private static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

    /** The best of these counts, so that one pause of the collector or the machine refuses nobody. */
    private static final int WINDOWS = 4;

    /** The rest of a loop's time is for scripts, for catching up, and for the threads that share its core. */
    private static final double SHARE_FOR_AUDIO = 0.65;

    /** A loop that works less than this is late because of other programs, and refusing calls would not help it. */
    private static final double LEAST_SHARE_OF_WORK = 0.15;

    private final double[] capacities = new double[WINDOWS];
    private int windows;
    private double capacity;
    private int calls;
    private boolean running;
    private long windowBegan;
    private long lastFinished;
    private long occupied;
    private long worked;
    private volatile boolean overloaded;

    Strain() {
        rest();
    }

    int calls() {
        return calls;
    }

    void count(int change) {
        calls += change;
        overloaded = calls >= capacity;
    }

    /** A tick occupies its loop from when it is due, since whatever kept it waiting takes the same time from calls. */
    void note(long due, long began, long finished) {
        if (!running) {
            running = true;
            windowBegan = due;
            lastFinished = due;
        } else if (due - windowBegan >= WINDOW_NANOS) {
            closeWindow(due);
        }
        occupied += Math.min(finished - due, finished - lastFinished);
        worked += finished - began;
        lastFinished = finished;
    }

    private void closeWindow(long end) {
        long length = end - windowBegan;
        capacities[windows] = worked < LEAST_SHARE_OF_WORK * length
                ? Double.POSITIVE_INFINITY
                : calls * SHARE_FOR_AUDIO * length / occupied;
        windows = (windows + 1) % WINDOWS;
        capacity = 1;
        for (double each : capacities) {
            capacity = Math.max(capacity, each);
        }
        overloaded = calls >= capacity;
        windowBegan = end;
        occupied = 0;
        worked = 0;
    }

    /** The clock has stopped for want of calls. */
    void rest() {
        Arrays.fill(capacities, Double.POSITIVE_INFINITY);
        capacity = Double.POSITIVE_INFINITY;
        running = false;
        occupied = 0;
        worked = 0;
        overloaded = false;
    }

    boolean overloaded() {
        return overloaded;
    }
}
