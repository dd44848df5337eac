package org.switchhook.rtp.internal;

import java.nio.ByteBuffer;

/** One RTP packet (RFC 3550, section 5.1), in storage that is used again. */
final class Packet {
    static final int HEADER_BYTES = 12;
    static final int VERSION_2 = 0x80;
    static final int MARKER = 0x80;

    private static final int VERSION_MASK = 0xC0;
    private static final int PADDING = 0x20;
    private static final int EXTENSION = 0x10;
    private static final int CSRC_COUNT = 0x0F;

    boolean marker;
    int type;
    int sequence;
    int timestamp;
    int ssrc;
    byte[] payload;
    int length;

    Packet(int capacity) {
        payload = new byte[capacity];
    }

    /** Reads the first bytes of a buffer, and tells whether they are a packet. */
    boolean read(ByteBuffer datagram, int size) {
        if (size < HEADER_BYTES || (datagram.get(0) & VERSION_MASK) != VERSION_2) {
            return false;
        }
        int flags = datagram.get(0);
        int start = HEADER_BYTES + 4 * (flags & CSRC_COUNT);
        if ((flags & EXTENSION) != 0) {
            if (start + 4 > size) {
                return false;
            }
            start += 4 + 4 * datagram.getChar(start + 2);
        }
        int padding = (flags & PADDING) == 0 ? 0 : datagram.get(size - 1) & 0xFF;
        if (start + padding > size || (padding == 0 && (flags & PADDING) != 0)) {
            return false;
        }
        marker = (datagram.get(1) & MARKER) != 0;
        type = datagram.get(1) & 0x7F;
        sequence = datagram.getChar(2);
        timestamp = datagram.getInt(4);
        ssrc = datagram.getInt(8);
        length = size - start - padding;
        datagram.get(start, payload, 0, length);
        return true;
    }

    /** Whether a datagram is RTCP sent to the RTP port (RFC 5761, section 4). */
    static boolean isControl(ByteBuffer datagram, int size) {
        return size >= 8 && (datagram.get(0) & VERSION_MASK) == VERSION_2 && (datagram.get(1) & 0xE0) == 0xC0;
    }

    void copy(Packet other) {
        if (payload.length < other.length) {
            payload = new byte[other.length];
        }
        marker = other.marker;
        type = other.type;
        sequence = other.sequence;
        timestamp = other.timestamp;
        ssrc = other.ssrc;
        length = other.length;
        System.arraycopy(other.payload, 0, payload, 0, length);
    }
}
