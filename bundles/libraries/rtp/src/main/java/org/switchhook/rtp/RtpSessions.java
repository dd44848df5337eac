package org.switchhook.rtp;

import java.nio.channels.DatagramChannel;
import java.time.Clock;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import org.switchhook.rtp.internal.Buffers;
import org.switchhook.rtp.internal.Counts;
import org.switchhook.rtp.internal.RtcpSockets;

/** Opens sessions. Those on one thread share their buffers, which therefore stay in the processor's cache. */
public final class RtpSessions {
    /** Not a thread local, which would leave this library's classes on threads that outlive it. */
    private final Map<Thread, Buffers> buffers = new WeakHashMap<>();

    private final Counts totals = new Counts();
    final RtcpSockets controlSockets = new RtcpSockets();
    final Clock clock;

    /** The time of day is for sender reports. */
    public RtpSessions(Clock clock) {
        this.clock = clock;
    }

    /**
     * Starts a session on a bound channel that does not block. The caller closes the session, and then the channel.
     *
     * @param nanoTime the clock of the loop that will drive the session
     */
    public RtpSession open(DatagramChannel channel, RtpTerms terms, LongSupplier nanoTime, RtpListener listener) {
        return new RtpSession(this, channel, terms, nanoTime, listener);
    }

    /** A count over all sessions, at most a second behind them. */
    public synchronized long total(RtpCount count) {
        return totals.get(count);
    }

    synchronized void report(Counts counts) {
        counts.reportTo(totals);
    }

    synchronized Buffers buffersOfCurrentThread() {
        return buffers.computeIfAbsent(Thread.currentThread(), thread -> new Buffers());
    }
}
