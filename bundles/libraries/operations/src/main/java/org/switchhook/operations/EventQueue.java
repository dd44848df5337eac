package org.switchhook.operations;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.Operations;

/** The events of some calls, for one reader off the loops. What the reader has no time for is dropped and counted. */
public final class EventQueue implements AutoCloseable {
    private static final int CAPACITY = 10_000;

    /** Kept free of statements, so that a script in a tight loop cannot crowd out the end of its call. */
    private static final int RESERVE = 2_000;

    private final BlockingQueue<CallEvent> events = new LinkedBlockingQueue<>(CAPACITY);
    private final AtomicLong dropped = new AtomicLong();
    private final Cancellable observing;

    /** Begins to listen; see {@link EventObserver}. */
    public EventQueue(Operations operations, Predicate<CallDetails> wanted, boolean statements) {
        observing = operations.observe(new EventObserver(wanted, statements, this::add));
    }

    /** Begins to listen to one call, on whichever node. */
    public EventQueue(Operations operations, CallStatus call, boolean statements) {
        observing = operations.follow(call, statements, this::add);
    }

    /** Waits for the next event. */
    public CallEvent take() throws InterruptedException {
        return events.take();
    }

    /** The next event, unless none comes in time. */
    public Optional<CallEvent> poll(Duration patience) throws InterruptedException {
        return Optional.ofNullable(events.poll(patience.toNanos(), TimeUnit.NANOSECONDS));
    }

    /** How many were dropped since this was last asked. */
    public long takeDropped() {
        return dropped.getAndSet(0);
    }

    @Override
    public void close() {
        observing.cancel();
    }

    private void add(CallEvent event) {
        if ((event.is(CallEvent.STATEMENT) && events.remainingCapacity() < RESERVE) || !events.offer(event)) {
            dropped.incrementAndGet();
        }
    }
}
