package org.switchhook.rtp.internal;

/** Turns telephone events (RFC 4733) into one key for each press, at the first of its packets to arrive. */
final class KeyEvents {
    static final int PAYLOAD_BYTES = 4;
    static final char NONE = 0;

    /** Section 3.2. */
    private static final String KEYS = "0123456789*#abcd";

    private static final int END = 0x80;

    /** A press too long for the duration field goes on under a timestamp about this much later (section 2.5.1.3). */
    private static final int SEGMENT_TICKS = 0xFFFF;

    private static final int SEGMENT_SLACK_TICKS = 0x1000;

    /** The presses before the latest, whose ends may still be repeated after it has begun. */
    private final long[] earlier = {-1, -1, -1};

    private int presses;
    private int ssrc;
    private int timestamp;
    private int sequence;
    private int code = -1;
    private int duration;
    private boolean ended;

    /** The key whose press this packet reveals, or {@link #NONE}. */
    char accept(Packet packet) {
        int newCode = packet.payload[0] & 0xFF;
        boolean end = (packet.payload[1] & END) != 0;
        int newDuration = ((packet.payload[2] & 0xFF) << 8) | (packet.payload[3] & 0xFF);
        boolean same = packet.ssrc == ssrc && newCode == code && continues(packet, end, newDuration);
        if (!same) {
            if (!packet.marker && packet.ssrc == ssrc && isEarlier(identity(packet.timestamp, newCode))) {
                return NONE;
            }
            earlier[Math.floorMod(presses++, earlier.length)] = packet.ssrc == ssrc ? identity(timestamp, code) : -1;
        }
        ssrc = packet.ssrc;
        timestamp = packet.timestamp;
        sequence = packet.sequence;
        code = newCode;
        duration = newDuration;
        ended = end;
        return same || code >= KEYS.length() ? NONE : KEYS.charAt(code);
    }

    private boolean continues(Packet packet, boolean end, int newDuration) {
        int step = packet.timestamp - timestamp;
        if (step == 0 || packet.marker) {
            return step == 0;
        }
        if (!ended) {
            return Math.abs(step - SEGMENT_TICKS) < SEGMENT_SLACK_TICKS;
        }
        // Some relays give the repeats of an end packet fresh timestamps.
        boolean adjacent = (short) (packet.sequence - sequence) == 1;
        return end && newDuration == duration && (adjacent || (step > 0 && step < duration));
    }

    private boolean isEarlier(long press) {
        for (long known : earlier) {
            if (known == press) {
                return true;
            }
        }
        return false;
    }

    private static long identity(int timestamp, int code) {
        return (Integer.toUnsignedLong(timestamp) << 8) | code;
    }
}
