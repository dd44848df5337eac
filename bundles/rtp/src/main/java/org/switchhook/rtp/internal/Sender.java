package org.switchhook.rtp.internal;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpTerms;

/** Numbers and sends frames under one SSRC, with timestamps that follow the clock (RFC 3550, section 5.1). */
public final class Sender {
    /** A frame later than this follows a pause; anything less is the loop running late. */
    private static final long PAUSE_NANOS = 200_000_000;

    /** In the order of their codes (RFC 4733, section 3.2). */
    private static final String KEYS = "0123456789*#abcd";

    private static final int KEY_VOLUME = 10;
    private static final int END_OF_KEY = 0x80;

    /** RFC 4733, section 2.5.1.4. */
    private static final int END_COPIES = 3;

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
    private int eventType = -1;
    private int keyCode;
    private int keyStart;
    private int keyFrames;
    private int keyFramesSent;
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
        eventType = terms.eventSendType().orElse(-1);
        enabled = terms.sends();
    }

    /** Sends a key in place of the next frames, if the peer takes telephone events. */
    public boolean beginKey(char key, int millis) {
        if (eventType < 0) {
            return false;
        }
        keyCode = KEYS.indexOf(key);
        keyFrames = (int) Math.max(2, (millis * 1_000_000L + frameNanos - 1) / frameNanos);
        keyFramesSent = 0;
        return true;
    }

    public void send(byte[] frame, int offset, int length, long now, Buffers buffers) {
        if (!started) {
            started = true;
            due = now;
        } else if (now - due > PAUSE_NANOS) {
            advance((now - due) / frameNanos);
            marker = true;
        }
        if (enabled && eventType >= 0 && keyFramesSent < keyFrames) {
            sendKeyFrame(buffers);
        } else if (enabled && length > 0) {
            write(header(buffers, type, marker, timestamp).put(frame, offset, length));
            marker = false;
        } else {
            // RFC 3551, section 4.1: the first packet after a silence is marked.
            marker = true;
        }
        advance(1);
    }

    /** Every packet of a key has the timestamp of its start, and its duration so far (RFC 4733, section 2.5.1). */
    private void sendKeyFrame(Buffers buffers) {
        boolean first = keyFramesSent++ == 0;
        boolean last = keyFramesSent == keyFrames;
        if (first) {
            keyStart = timestamp;
        }
        for (int copy = 0; copy < (last ? END_COPIES : 1); copy++) {
            write(header(buffers, eventType, first, keyStart)
                    .put((byte) keyCode)
                    .put((byte) (last ? END_OF_KEY | KEY_VOLUME : KEY_VOLUME))
                    .putShort((short) (keyFramesSent * frameMilliticks / 1000)));
        }
        marker = true;
    }

    private ByteBuffer header(Buffers buffers, int payloadType, boolean marked, int time) {
        ByteBuffer out = buffers.out.clear();
        out.put((byte) Packet.VERSION_2).put((byte) (marked ? payloadType | Packet.MARKER : payloadType));
        return out.putShort((short) sequence++).putInt(time).putInt(ssrc);
    }

    private void write(ByteBuffer packet) {
        counts.add(latch.write(packet.flip()) ? RtpCount.SENT : RtpCount.UNSENT, 1);
    }

    private void advance(long frames) {
        long milliticks = spareMilliticks + frames * frameMilliticks;
        timestamp += (int) (milliticks / 1000);
        spareMilliticks = milliticks % 1000;
        due += frames * frameNanos;
    }
}
