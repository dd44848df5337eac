package org.switchhook.rtp.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.rtp.Demultiplexer;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpListener;
import org.switchhook.rtp.RtpTerms;

/**
 * Reads as much audio as time has passed. A steady stream so costs one system call a frame, as the socket is not asked
 * whether it has more. It is emptied at growing intervals, in case the peer's clock is fast or it sends in bursts.
 */
public final class RtpReceiver {
    private static final int MOST_FRAMES_BETWEEN_SWEEPS = 100;

    /** Keeps a flood on one call from delaying the others. */
    private static final int MOST_READS_A_FRAME = 64;

    // The first bytes of RFC 7983, section 7. ZRTP is between them.
    private static final int LAST_OF_STUN = 3;
    private static final int FIRST_OF_DTLS = 20;

    private static final int MOST_OWED_MICROS = 2_000_000;
    private static final int MOST_FRAMES_IN_DEBT = 10;

    private final Latch latch;
    private final Protection protection;
    private final RtcpSession reports;
    private final ReceptionStatistics reception;
    private final Counts counts;
    private final RtpListener listener;
    private final JitterDelay jitterDelay = new JitterDelay();
    private final Depacketizer depacketizer;
    private final JitterBuffer jitterBuffer;
    private final SsrcSelector sources;
    private int owedMicros;
    private int framesInDebt;
    private int framesBetweenSweeps = 1;
    private int framesUntilSweep;
    private boolean heard;
    private boolean finishing;
    private @Nullable Demultiplexer others;

    public RtpReceiver(Link link, RtcpSession reports, RtpTerms terms) {
        this.reports = reports;
        listener = link.listener;
        latch = link.latch;
        protection = link.protection;
        reception = link.reception;
        counts = link.counts;
        depacketizer = new Depacketizer(counts, listener, terms);
        jitterBuffer = new JitterBuffer(depacketizer, counts, jitterDelay);
        sources = new SsrcSelector(jitterBuffer, depacketizer, reception, counts);
    }

    public void agree(RtpTerms next) {
        depacketizer.agree(next);
        reception.useClock(next.clockRate());
        sweepSoon();
    }

    /** Has STUN and DTLS handed over, and looked for in every frame. */
    public void share(Demultiplexer demultiplexer) {
        others = demultiplexer;
    }

    /** From now on nothing is left waiting. */
    public void finish() {
        finishing = true;
    }

    /** How long packets would now wait for a missing one. */
    public int patienceMillis() {
        return jitterDelay.millis();
    }

    public void receive(MediaSink sink, int frameMillis, long now, Buffers buffers) throws IOException {
        depacketizer.beginFrame(sink, frameMillis);
        jitterDelay.elapse(frameMillis, sink.isLive());
        latch.elapse(frameMillis);
        protection.elapse(frameMillis);
        reception.poll(now, frameMillis);
        owedMicros = Math.min(MOST_OWED_MICROS, owedMicros + frameMillis * 1000);
        boolean emptied =
                read(--framesUntilSweep <= 0 || finishing || others != null || jitterBuffer.waiting(), now, buffers);
        sources.elapse(frameMillis);
        if (finishing) {
            jitterBuffer.flush();
        }
        jitterBuffer.elapse(frameMillis);
        if (emptied && latch.readyToConnect()) {
            latch.connect();
        }
    }

    /** Tells whether the socket was found empty. */
    private boolean read(boolean sweep, long now, Buffers buffers) throws IOException {
        int unexpected = 0;
        for (int reads = 0; reads < MOST_READS_A_FRAME; reads++) {
            boolean expected = owedMicros > 0 || jitterBuffer.waiting();
            if (!expected && !sweep) {
                framesInDebt = 0;
                return false;
            }
            if (!latch.read(buffers.in)) {
                forgive(reads);
                planSweep(unexpected);
                return true;
            }
            unexpected += expected ? 0 : 1;
            take(now, buffers);
        }
        sweepSoon();
        return false;
    }

    /** Audio that is missing may yet come in a burst; if other packets keep coming, it was lost or never sent. */
    private void forgive(int reads) {
        if (reads > 0 && ++framesInDebt >= MOST_FRAMES_IN_DEBT) {
            framesInDebt = 0;
            owedMicros = 0;
        }
    }

    private void planSweep(int unexpected) {
        if (unexpected > 1) {
            sweepSoon();
        } else if (framesUntilSweep <= 0) {
            framesBetweenSweeps = Math.min(MOST_FRAMES_BETWEEN_SWEEPS, 2 * framesBetweenSweeps);
            framesUntilSweep = framesBetweenSweeps;
        }
    }

    private void sweepSoon() {
        framesBetweenSweeps = 1;
        framesUntilSweep = 0;
    }

    private void take(long now, Buffers buffers) {
        ByteBuffer datagram = buffers.in;
        if (datagram.limit() == 0 || RtpPacket.isForeign(datagram)) {
            takeForeign(datagram);
        } else if (datagram.limit() == Buffers.BYTES) {
            counts.add(RtpCount.MALFORMED, 1);
        } else if (RtpPacket.isControl(datagram)) {
            takeControl(now, buffers);
        } else if (RtpPacket.headerBytes(datagram) == RtpPacket.MALFORMED) {
            counts.add(RtpCount.MALFORMED, 1);
        } else {
            takeMedia(buffers);
        }
    }

    private void takeForeign(ByteBuffer datagram) {
        boolean wanted = datagram.limit() > 0 && datagram.limit() < Buffers.BYTES;
        if (others != null && wanted && datagram.get(0) <= LAST_OF_STUN) {
            others.stun(datagram, latch.source());
        } else if (others != null && wanted && datagram.get(0) >= FIRST_OF_DTLS) {
            others.dtls(datagram, latch.source());
        } else {
            counts.add(RtpCount.IGNORED, 1);
        }
    }

    private void takeControl(long now, Buffers buffers) {
        if (latch.admits(false)) {
            reports.take(now, buffers);
        } else {
            counts.add(RtpCount.IGNORED, 1);
        }
    }

    /** Under SRTP only an authentic packet reaches the latch. */
    private void takeMedia(Buffers buffers) {
        RtpPacket packet = buffers.packet;
        ByteBuffer plain = protection.open(buffers, false);
        if (plain == null) {
            counts.add(RtpCount.REJECTED, 1);
        } else if (!packet.read(plain)) {
            counts.add(RtpCount.MALFORMED, 1);
        } else if (!latch.admits(depacketizer.isAudio(packet) || depacketizer.isEvent(packet))) {
            counts.add(RtpCount.IGNORED, 1);
        } else {
            counts.add(RtpCount.RECEIVED, 1);
            if (!heard) {
                heard = true;
                listener.firstPacket();
            }
            long late = counts.get(RtpCount.LATE);
            sources.accept(packet);
            if (counts.get(RtpCount.LATE) == late) {
                // A long packet earns no credit: the next one may be short, and must not wait.
                owedMicros = Math.max(0, owedMicros - depacketizer.microsOf(packet));
            }
        }
    }
}
