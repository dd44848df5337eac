package com.example.audiosocket;

import java.nio.ByteBuffer;

/** A message is a type, the payload's length in two bytes, and the payload. */
final class Messages {
    static final int HEADER = 3;
    static final byte HANG_UP = 0x00;
    static final byte ID = 0x01;
    static final byte KEY = 0x03;

    /** Signed 16-bit samples at 8 kHz, little-endian. */
    static final byte AUDIO = 0x10;

    static final byte ERROR = (byte) 0xFF;

    private Messages() {}

    static byte[] of(byte type, byte[] payload, int offset, int length) {
        return ByteBuffer.allocate(HEADER + length)
                .put(type)
                .putShort((short) length)
                .put(payload, offset, length)
                .array();
    }

    static byte[] hangUp() {
        return of(HANG_UP, new byte[0], 0, 0);
    }

    static ByteBuffer payload(byte[] message) {
        return ByteBuffer.wrap(message).position(HEADER);
    }

    /** Zero until the whole of it has come. */
    static int lengthOfFirst(byte[] bytes, int offset, int length) {
        int whole = length < HEADER ? HEADER : HEADER + ByteBuffer.wrap(bytes).getChar(offset + 1);
        return whole <= length ? whole : 0;
    }
}
