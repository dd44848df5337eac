package org.switchhook.rtp.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.switchhook.rtp.RtpCount;

/** Puts packets in order. One that is in order passes at once; those behind a hole wait a short time for it to fill. */
final class Sequencer {
    /** How a packet follows the one before it. */
    enum Link {
        NEXT,
        AFTER_LOSS,
        NEW_STREAM
    }

    /** Takes the packets in order. */
    interface Output {
        void accept(Packet packet, Link link);
    }

    private static final int WAIT_MILLIS = 100;
    private static final int SLOTS = 32;

    /** Beyond these distances the sender has restarted its numbering (RFC 3550, appendix A.1). */
    private static final int MAX_DROPOUT = 3000;

    private static final int MAX_MISORDER = 100;

    private final Output output;
    private final Counts counts;
    private final @Nullable Packet[] slots = new Packet[SLOTS];
    private final int[] arrivals = new int[SLOTS];

    /** A bit for each slot in use. */
    private int held;

    private int nowMillis;
    private boolean started;
    private int ssrc;
    private int expected;
    private Link link = Link.NEW_STREAM;

    Sequencer(Output output, Counts counts) {
        this.output = output;
        this.counts = counts;
    }

    void accept(Packet packet) {
        int ahead = (short) (packet.sequence - expected);
        if (!started || packet.ssrc != ssrc || ahead > MAX_DROPOUT || ahead < -MAX_MISORDER) {
            flush();
            started = true;
            ssrc = packet.ssrc;
            expected = packet.sequence;
            link = Link.NEW_STREAM;
        }
        while ((short) (packet.sequence - expected) >= SLOTS) {
            giveUpOne();
        }
        if (packet.sequence == expected) {
            pass(packet);
            passHeld();
        } else if ((short) (packet.sequence - expected) < 0 || isHeld(packet.sequence)) {
            counts.add(RtpCount.LATE, 1);
        } else {
            hold(packet);
        }
    }

    /** Whether packets wait for a missing one. */
    boolean waiting() {
        return held != 0;
    }

    /** Lets time pass, and gives up the missing packets for which others have waited too long. */
    void elapse(int millis) {
        for (int slot = 0; held != 0 && slot < SLOTS; slot++) {
            while (isHeld(slot) && nowMillis - arrivals[slot] >= WAIT_MILLIS) {
                giveUpOne();
            }
        }
        nowMillis += millis;
    }

    /** Gives up every missing packet. */
    void flush() {
        while (held != 0) {
            giveUpOne();
        }
    }

    private void hold(Packet packet) {
        int slot = packet.sequence % SLOTS;
        Packet kept = slots[slot];
        if (kept == null) {
            kept = new Packet(packet.length);
            slots[slot] = kept;
        }
        kept.copy(packet);
        arrivals[slot] = nowMillis;
        held |= 1 << slot;
    }

    private boolean isHeld(int sequence) {
        return (held & (1 << (sequence % SLOTS))) != 0;
    }

    private void giveUpOne() {
        counts.add(RtpCount.LOST, 1);
        expected = (expected + 1) & 0xFFFF;
        link = Link.AFTER_LOSS;
        passHeld();
    }

    private void passHeld() {
        while (isHeld(expected)) {
            held &= ~(1 << (expected % SLOTS));
            pass(requireNonNull(slots[expected % SLOTS]));
        }
    }

    private void pass(Packet packet) {
        Link passed = link;
        link = Link.NEXT;
        expected = (expected + 1) & 0xFFFF;
        output.accept(packet, passed);
    }
}
