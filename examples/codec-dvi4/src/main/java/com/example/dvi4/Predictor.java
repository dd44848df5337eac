package com.example.dvi4;

import org.switchhook.api.codec.CodecException;

/** The arithmetic of IMA ADPCM. A code is a sign and three bits, which measure the error of the last sample in steps. */
final class Predictor {
    private static final int SIGN = 8;
    private static final int[] INDEX_CHANGES = {-1, -1, -1, -1, 2, 4, 6, 8};
    private static final int[] STEPS = {
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
        107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
        876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871,
        5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623,
        27086, 29794, 32767
    };

    private int value;
    private int index;

    void writeTo(byte[] header, int offset) {
        header[offset] = (byte) (value >> 8);
        header[offset + 1] = (byte) value;
        header[offset + 2] = (byte) index;
        header[offset + 3] = 0;
    }

    void readFrom(byte[] header, int offset) {
        int given = header[offset + 2] & 0xFF;
        if (given >= STEPS.length) {
            throw new CodecException("a DVI4 packet has the step index " + given);
        }
        index = given;
        value = header[offset] << 8 | (header[offset + 1] & 0xFF);
    }

    int encode(short sample) {
        int code = Math.min(7, 4 * Math.abs(sample - value) / STEPS[index]) | (sample < value ? SIGN : 0);
        decode(code);
        return code;
    }

    short decode(int code) {
        int step = STEPS[index];
        int change = step >> 3;
        for (int bit = 0; bit < 3; bit++) {
            change += ((code >> bit) & 1) * (step >> (2 - bit));
        }
        value = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, code < SIGN ? value + change : value - change));
        index = Math.max(0, Math.min(STEPS.length - 1, index + INDEX_CHANGES[code % SIGN]));
        return (short) value;
    }
}
