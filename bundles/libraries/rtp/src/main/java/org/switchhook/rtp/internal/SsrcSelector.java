package org.switchhook.rtp.internal;

import org.switchhook.rtp.RtpCount;

/**
 * Chooses the stream to follow. Another source, or a new numbering, takes over once two of its packets have come
 * running (RFC 3550, appendix A.1) or the old stream has stopped, so a stray packet disturbs nothing.
 */
final class SsrcSelector {
    private static final int PROBATION_MILLIS = 60;
    private static final int MOST_APART_ON_PROBATION = 8;

    /** After such a pause, a number that has passed is no straggler: the sender has gone back. */
    private static final int PAUSE_MILLIS = 400;

    private final JitterBuffer jitterBuffer;
    private final Depacketizer depacketizer;
    private final ReceptionStatistics reception;
    private final Counts counts;
    private final RtpPacket candidate = new RtpPacket(0);
    private boolean onProbation;
    private int probationMillis;
    private int idleMillis;
    private boolean started;
    private int ssrc;

    SsrcSelector(JitterBuffer jitterBuffer, Depacketizer depacketizer, ReceptionStatistics reception, Counts counts) {
        this.jitterBuffer = jitterBuffer;
        this.depacketizer = depacketizer;
        this.reception = reception;
        this.counts = counts;
    }

    void accept(RtpPacket packet) {
        if (!started) {
            follow(packet);
        } else if (isCurrent(packet)) {
            dropCandidate();
            pass(packet);
        } else if (confirmsCandidate(packet)) {
            boolean inOrder = (short) (packet.sequence - candidate.sequence) > 0;
            follow(inOrder ? candidate : packet);
            pass(inOrder ? packet : candidate);
        } else if (depacketizer.isEvent(packet)) {
            // Some gateways give their events a source or a numbering of their own.
            jitterBuffer.flush();
            depacketizer.acceptStray(packet);
        } else {
            dropCandidate();
            candidate.copy(packet);
            onProbation = true;
        }
    }

    void elapse(int millis) {
        idleMillis = Math.min(PAUSE_MILLIS, idleMillis + millis);
        probationMillis = onProbation ? probationMillis + millis : 0;
        if (probationMillis >= PROBATION_MILLIS) {
            follow(candidate);
        }
    }

    private boolean isCurrent(RtpPacket packet) {
        return packet.ssrc == ssrc
                && jitterBuffer.isNear(packet.sequence)
                && !(idleMillis >= PAUSE_MILLIS && jitterBuffer.isPast(packet.sequence));
    }

    private boolean confirmsCandidate(RtpPacket packet) {
        int apart = Math.abs((short) (packet.sequence - candidate.sequence));
        return onProbation && packet.ssrc == candidate.ssrc && apart > 0 && apart <= MOST_APART_ON_PROBATION;
    }

    private void dropCandidate() {
        if (onProbation) {
            onProbation = false;
            probationMillis = 0;
            counts.add(RtpCount.LATE, 1);
        }
    }

    private void follow(RtpPacket first) {
        started = true;
        onProbation = false;
        ssrc = first.ssrc;
        jitterBuffer.restart(first.sequence);
        depacketizer.restart();
        reception.restart(first);
        pass(first);
    }

    private void pass(RtpPacket packet) {
        idleMillis = 0;
        if (depacketizer.isAudio(packet)) {
            reception.useClock(depacketizer.clockRateOf(packet));
        }
        reception.count(packet, depacketizer.microsOf(packet));
        jitterBuffer.accept(packet);
    }
}
