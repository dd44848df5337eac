package org.switchhook.rtp.internal;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpTerms;

/** Numbers and sends frames under one SSRC, with timestamps that follow the clock (RFC 3550, section 5.1). */
public final class RtpSender {
    /** A frame later than this follows a pause; anything less is the loop running late. */
    private static final long PAUSE_NANOS = 200_000_000;

    /** So many may be sent before a new peer listens, which must not miss a wrap. */
    private static final int PACKETS_IN_SET_UP = 2000;

    private final Latch latch;
    private final Protection protection;
    private final Counts counts;
    private final RandomGenerator random;
    private final OutgoingKey key = new OutgoingKey();
    private int ssrc;

    /** The sequence number, below the count of its wraps. */
    private long index;

    private int packets;
    private int octets;
    private int timestamp;
    private int type;
    private int clockRate;
    private long frameNanos;
    private long frameMilliticks;
    private long spareMilliticks;
    private long due;
    private int eventType = -1;
    private boolean enabled;
    private boolean started;
    private boolean marker = true;

    public RtpSender(Link link, RandomGenerator random) {
        this.random = random;
        latch = link.latch;
        protection = link.protection;
        counts = link.counts;
        timestamp = random.nextInt(1 << 30);
        becomeNewSource();
    }

    public void agree(RtpTerms terms) {
        type = terms.sendType();
        clockRate = terms.clockRate();
        frameNanos = terms.format().frameMillis() * 1_000_000L;
        frameMilliticks = (long) terms.format().frameMillis() * clockRate;
        eventType = terms.eventSendType().orElse(-1);
        enabled = terms.sends();
        if (!enabled || eventType < 0) {
            key.abandon();
        }
    }

    /** Peers differ on whether a rollover counter outlives a key, and a new peer has none. A new source's is zero for them all. */
    public void restartRollover() {
        if (index > 0xFFFF - PACKETS_IN_SET_UP) {
            becomeNewSource();
        }
    }

    /** Sends a key in place of the next frames, if the peer takes telephone events. */
    public boolean beginKey(char pressed, int millis, Buffers buffers) {
        int code = TelephoneEvents.KEYS.indexOf(Character.toLowerCase(pressed));
        if (eventType < 0 || code < 0) {
            return false;
        }
        while (key.owesEnd()) {
            sendEvent(false, buffers);
        }
        if (enabled) {
            key.begin(code, (int) Math.max(2, (millis * 1_000_000L + frameNanos - 1) / frameNanos));
        }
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
        boolean keyDown = key.isDown();
        if (keyDown || key.owesEnd()) {
            sendEvent(keyDown && key.extend(timestamp, (int) (frameMilliticks / 1000)), buffers);
        }
        boolean audible = enabled && !keyDown && length > 0;
        if (audible) {
            header(buffers, type, marker, timestamp).put(frame, offset, length);
            write(buffers);
        }
        // RFC 3551, section 4.1: the first packet after a silence is marked.
        marker = !audible;
        advance(1);
    }

    int ssrc() {
        return ssrc;
    }

    int packets() {
        return packets;
    }

    /** Writes the last three words of a sender report (RFC 3550, section 6.4.1). */
    void report(ByteBuffer out, long now) {
        out.putInt(timestamp + (int) ((now - due) / 1000 * clockRate / 1_000_000));
        out.putInt(packets).putInt(octets);
    }

    private void becomeNewSource() {
        ssrc = random.nextInt();
        index = random.nextInt(1 << 15);
        packets = 0;
        octets = 0;
        marker = true;
    }

    private void sendEvent(boolean first, Buffers buffers) {
        boolean again;
        do {
            again = key.overflows();
            key.report(header(buffers, eventType, first, key.timestamp()));
            write(buffers);
        } while (again);
    }

    private ByteBuffer header(Buffers buffers, int payloadType, boolean marked, int time) {
        ByteBuffer out = buffers.out.clear();
        out.put((byte) RtpPacket.VERSION_2).put((byte) (marked ? payloadType | RtpPacket.MARKER : payloadType));
        return out.putShort((short) index).putInt(time).putInt(ssrc);
    }

    private void write(Buffers buffers) {
        packets++;
        octets += buffers.out.position() - RtpPacket.HEADER_BYTES;
        counts.add(latch.write(protection.sealMedia(buffers, index++)) ? RtpCount.SENT : RtpCount.UNSENT, 1);
    }

    private void advance(long frames) {
        long milliticks = spareMilliticks + frames * frameMilliticks;
        timestamp += (int) (milliticks / 1000);
        spareMilliticks = milliticks % 1000;
        due += frames * frameNanos;
    }
}
