package org.switchhook.rtp.internal;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpTerms;

/** Numbers and sends frames under one SSRC, with timestamps that follow the clock (RFC 3550, section 5.1). */
public final class Sender {
    /** A frame later than this follows a pause; anything less is the loop running late. */
    private static final long PAUSE_NANOS = 200_000_000;

    private final Latch latch;
    private final Counts counts;
    private final int ssrc;
    private int sequence;
    private int timestamp;
    private int type;
    private long frameNanos;
    private long frameMilliticks;
    private long spareMilliticks;
    private long due;
    private boolean enabled;
    private boolean started;
    private boolean marker = true;

    public Sender(Latch latch, Counts counts, RandomGenerator random) {
        this.latch = latch;
        this.counts = counts;
        ssrc = random.nextInt();
        sequence = random.nextInt(1 << 15);
        timestamp = random.nextInt(1 << 30);
    }

    public void agree(RtpTerms terms) {
        type = terms.sendType();
        frameNanos = terms.format().frameMillis() * 1_000_000L;
        frameMilliticks = (long) terms.format().frameMillis() * terms.clockRate();
        enabled = terms.sends();
    }

    public void send(byte[] frame, int offset, int length, long now, Buffers buffers) {
        if (!started) {
            started = true;
            due = now;
        } else if (now - due > PAUSE_NANOS) {
            advance((now - due) / frameNanos);
            marker = true;
        }
        if (enabled && length > 0) {
            ByteBuffer out = buffers.out.clear();
            out.put((byte) Packet.VERSION_2).put((byte) (marker ? type | Packet.MARKER : type));
            out.putShort((short) sequence++).putInt(timestamp).putInt(ssrc).put(frame, offset, length);
            counts.add(latch.write(out.flip()) ? RtpCount.SENT : RtpCount.UNSENT, 1);
            marker = false;
        } else {
            // RFC 3551, section 4.1: the first packet after a silence is marked.
            marker = true;
        }
        advance(1);
    }

    private void advance(long frames) {
        long milliticks = spareMilliticks + frames * frameMilliticks;
        timestamp += (int) (milliticks / 1000);
        spareMilliticks = milliticks % 1000;
        due += frames * frameNanos;
    }
}
