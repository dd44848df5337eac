package org.switchhook.driver.sip.internal.transport;

import java.net.InetAddress;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.SettingsReader;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.transport.Counters.Kind;

/** Decides on the socket's thread, without parsing, which messages are worth the signalling thread's time. */
public final class Gate {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);

    /** A backlog of about half a second, past which new work is refused so that calls in progress are served. */
    private static final int BACKLOG_FOR_NEW = 1000;

    private static final int BACKLOG_FOR_OWNED = 10_000;

    /** Calls in progress or just ended: room for over a thousand new ones a second. */
    private static final int MOST_CLAIMS = 50_000;

    private static final long WARNING_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final StatelessReply TOO_LARGE = StatelessReply.of(513, "Message Too Large");

    private final Supplier<SipSettings> settings;
    private final Counters counters;
    private final Executor signalling;
    private final Consumer<Arrival> handler;
    private final AtomicInteger backlog = new AtomicInteger();
    private volatile long nextWarning = System.nanoTime();

    public Gate(Supplier<SipSettings> settings, Counters counters, Executor signalling, Consumer<Arrival> handler) {
        this.settings = settings;
        this.counters = counters;
        this.signalling = signalling;
        this.handler = handler;
    }

    /** Lets in a message of a known Call-ID from any address, as a call may be continued from elsewhere. */
    void enterOwned(Arrival arrival, Runnable release) {
        counters.count(Kind.RECEIVED);
        if (refusedForSize(arrival)) {
            release.run();
        } else if (backlog.get() >= BACKLOG_FOR_OWNED) {
            counters.count(Kind.OVERLOADED);
            release.run();
        } else {
            enqueue(arrival, release);
        }
    }

    void enterNew(Arrival arrival, int claims) {
        if (arrival.raw().isKeepAlive()) {
            return;
        }
        counters.count(Kind.RECEIVED);
        if (refusedAsStranger(arrival) || refusedForSize(arrival)) {
            return;
        }
        if (backlog.get() >= BACKLOG_FOR_NEW || claims >= MOST_CLAIMS) {
            counters.count(Kind.OVERLOADED);
            arrival.reply(StatelessReply.UNAVAILABLE);
        } else {
            enqueue(arrival, arrival.claim());
        }
    }

    /** Answers 403 unless the sender may begin something new, and tells whether it did. */
    public boolean refusedAsStranger(Arrival arrival) {
        InetAddress sender = arrival.source().getAddress();
        if (settings.get().admits(sender)) {
            return false;
        }
        counters.count(Kind.FORBIDDEN);
        arrival.reply(StatelessReply.FORBIDDEN);
        long now = System.nanoTime();
        if (now - nextWarning >= 0) {
            nextWarning = now + WARNING_INTERVAL_NANOS;
            LOG.warn(
                    "Refused SIP from {}, which is not among the peers in {}.cfg",
                    Addresses.text(sender),
                    SettingsReader.PID);
        }
        return true;
    }

    private boolean refusedForSize(Arrival arrival) {
        boolean oversize = arrival.bytes().length > settings.get().maxMessageBytes();
        if (oversize) {
            counters.count(Kind.OVERSIZE);
            arrival.reply(TOO_LARGE);
        }
        return oversize;
    }

    private void enqueue(Arrival arrival, Runnable release) {
        backlog.incrementAndGet();
        signalling.execute(() -> {
            try {
                handler.accept(arrival);
            } finally {
                backlog.decrementAndGet();
                release.run();
            }
        });
    }
}
