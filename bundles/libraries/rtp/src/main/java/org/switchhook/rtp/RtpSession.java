package org.switchhook.rtp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaQuality;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.loop.DatagramBatch;
import org.switchhook.rtp.internal.Buffers;
import org.switchhook.rtp.internal.Counts;
import org.switchhook.rtp.internal.Link;
import org.switchhook.rtp.internal.RtcpSession;
import org.switchhook.rtp.internal.RtpDiagnostics;
import org.switchhook.rtp.internal.RtpReceiver;
import org.switchhook.rtp.internal.RtpSender;

/** The RTP of one call, through all its negotiations. It belongs to the call's loop. */
public final class RtpSession {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int TOTALS_MILLIS = 1000;

    private final RtpSessions sessions;
    private final LongSupplier nanoTime;
    private final RtpListener listener;
    private final Link link;
    private final Counts counts;
    private final RtpSender sender;
    private final RtcpSession reports;
    private final RtpReceiver receiver;
    private Buffers buffers;
    private RtpTerms terms;
    private MediaPath path;
    private boolean keysInAudio;
    private int untotalledMillis;
    private long packetsHeard;
    private long quietMillis;
    private long timeoutMillis;

    RtpSession(
            RtpSessions sessions,
            DatagramChannel channel,
            RtpTerms terms,
            LongSupplier nanoTime,
            RtpListener listener) {
        this.sessions = sessions;
        this.nanoTime = nanoTime;
        this.listener = listener;
        this.terms = terms;
        buffers = sessions.buffersOfCurrentThread();
        link = new Link(channel, terms.peer(), listener);
        counts = link.counts;
        sender = new RtpSender(link, RANDOM);
        SplittableRandom cheap = new SplittableRandom(RANDOM.nextLong());
        reports = new RtcpSession(link, sender, sessions.controlSockets, cheap, nanoTime.getAsLong(), sessions.clock);
        receiver = new RtpReceiver(link, reports, terms);
        path = new FormatPath(terms.format());
        try {
            apply(terms);
        } catch (IOException closedChannel) {
            throw new UncheckedIOException(closedChannel);
        }
    }

    /** The path for the media clock: the same object until the format changes. */
    public MediaPath path() {
        return path;
    }

    /** The terms in force. */
    public RtpTerms terms() {
        return terms;
    }

    /** Goes on under new terms, with unbroken numbering. The SSRC stays, unless SRTP gets a new key or far end late in a call. */
    public void agree(RtpTerms next) throws IOException {
        boolean moved = !next.peer().equals(terms.peer());
        if (moved || next.sends() != terms.sends() || !target().equals(next.peer())) {
            link.latch.reopen(next.peer());
        }
        if (!next.format().equals(terms.format())) {
            path = new FormatPath(next.format());
        }
        if (next.ourKey().isPresent() && (moved || !next.theirKeys().equals(terms.theirKeys()))) {
            // It may be another party, who cannot know how often our numbers have wrapped (RFC 4568, section 7.1.4).
            sender.restartRollover();
        }
        apply(next);
    }

    private void apply(RtpTerms next) throws IOException {
        terms = next;
        keysInAudio = next.eventTypes().isEmpty();
        quietMillis = 0;
        timeoutMillis = next.isHeld() ? 0 : next.timeout().toMillis();
        link.latch.follow(next.latches(), next.signallingHost().orElse(null));
        if (link.protection.agree(next)) {
            sender.restartRollover();
        }
        sender.agree(next);
        receiver.agree(next);
        reports.agree(next);
    }

    /**
     * Hands STUN and DTLS to the driver as they are read, which is once a frame. The socket then stays unconnected, since
     * ICE's checks come from any address, and the driver answers on it itself.
     */
    public void share(Demultiplexer others) throws IOException {
        link.latch.stayUnconnected();
        receiver.share(others);
    }

    /** The peer has gone: no more audio is sent, and the next frame hands over all that has arrived. */
    public void finish() {
        timeoutMillis = 0;
        sender.agree(terms.flowing(false, true));
        receiver.finish();
    }

    /** Says goodbye, frees the RTCP port and adds the last counts to the totals, when the call is over. */
    public void close() {
        reports.close(nanoTime.getAsLong(), buffers());
        link.latch.flush();
        sessions.report(counts);
    }

    /** Where packets go, which behind NAT is not where the terms say. */
    public InetSocketAddress target() {
        return link.latch.target();
    }

    /** The time since the last RTP, RTCP or change of terms, counted in frames. */
    public Duration quiet() {
        return Duration.ofMillis(quietMillis);
    }

    /** How the peer's audio has fared. */
    public MediaQuality quality() {
        return new MediaQuality(
                counts.get(RtpCount.RECEIVED),
                counts.get(RtpCount.LOST),
                link.reception.jitterMillis(),
                reports.peer().roundTripMillis());
    }

    /** Adds the facts that an operator is shown. */
    public void describe(Map<String, String> facts) {
        RtpDiagnostics.describe(this, reports, receiver, facts);
    }

    public long count(RtpCount count) {
        return counts.get(count);
    }

    private Buffers buffers() {
        if (!buffers.belongToCurrentThread()) {
            buffers = sessions.buffersOfCurrentThread();
        }
        return buffers;
    }

    private void countQuiet(int millis) {
        long heard = counts.get(RtpCount.RECEIVED) + counts.get(RtpCount.REPORTS_RECEIVED);
        quietMillis = heard == packetsHeard ? quietMillis + millis : 0;
        packetsHeard = heard;
        if (timeoutMillis > 0 && quietMillis >= timeoutMillis) {
            timeoutMillis = 0;
            listener.timedOut();
        }
    }

    private final class FormatPath implements MediaPath {
        private final MediaFormat format;

        FormatPath(MediaFormat format) {
            this.format = format;
        }

        @Override
        public MediaFormat format() {
            return format;
        }

        @Override
        public boolean keysInAudio() {
            return keysInAudio;
        }

        @Override
        public void prepare(DatagramBatch batch) {
            if (path == this) {
                link.latch.prepare(batch);
            }
        }

        @Override
        public void receive(MediaSink sink) {
            // A path that has been succeeded may get one more turn, which must not mix the two formats.
            if (path != this) {
                return;
            }
            int millis = format.frameMillis();
            long now = nanoTime.getAsLong();
            try {
                receiver.receive(sink, millis, now, buffers());
                reports.exchange(millis, now, buffers());
            } catch (IOException icmpError) {
                counts.add(RtpCount.UNSENT, 1);
            }
            countQuiet(millis);
            untotalledMillis += millis;
            if (untotalledMillis >= TOTALS_MILLIS) {
                untotalledMillis = 0;
                sessions.report(counts);
            }
        }

        @Override
        public Optional<MediaQuality> quality() {
            return Optional.of(RtpSession.this.quality());
        }

        @Override
        public boolean sendKey(char key, int millis) {
            return path == this && sender.beginKey(key, millis, buffers());
        }

        @Override
        public void send(byte[] frame, int offset, int length) {
            if (path == this) {
                sender.send(frame, offset, length, nanoTime.getAsLong(), buffers());
            }
        }
    }
}
