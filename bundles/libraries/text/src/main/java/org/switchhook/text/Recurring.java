package org.switchhook.text;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A fault that may strike every call, and so is told once a minute at most. Any thread. */
public final class Recurring {
    private static final long PAUSE = TimeUnit.MINUTES.toNanos(1);

    private final LongSupplier nanoTime;
    private final Consumer<String> log;
    private long next;
    private long untold;

    public Recurring(LongSupplier nanoTime, Consumer<String> log) {
        this.nanoTime = nanoTime;
        this.log = log;
        next = nanoTime.getAsLong();
    }

    public synchronized void tell(String line) {
        long now = nanoTime.getAsLong();
        if (now - next < 0) {
            untold++;
            return;
        }
        log.accept(untold == 0 ? line : line + " (and " + untold + " more since the last such line)");
        next = now + PAUSE;
        untold = 0;
    }
}
