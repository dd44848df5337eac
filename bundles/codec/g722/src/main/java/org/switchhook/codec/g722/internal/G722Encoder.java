package org.switchhook.codec.g722.internal;

import org.switchhook.api.codec.Encoder;

/** Turns each pair of samples into two bits for the high band and six for the low. */
final class G722Encoder implements Encoder {
    /** The decision levels Q6 of the low band, from the second on, and two more that nothing reaches. */
    private static final int[] DECISIONS = {
        35, 72, 110, 150, 190, 233, 276, 323, 370, 422, 473, 530, 587, 650, 714, 786, 858, 940, 1023, 1121, 1219, 1339,
        1458, 1612, 1765, 1980, 2195, 2557, 2919, 2919, 2919
    };

    private static final int TOP_INTERVAL = 29;
    private static final int HIGH_DECISION = 564;

    private final Qmf qmf = new Qmf();
    private final Band low = Band.low();
    private final Band high = Band.high();

    @Override
    public int encode(short[] samples, int offset, int count, byte[] out, int outOffset) {
        for (int i = 0; i < count / 2; i++) {
            qmf.push(samples[offset + 2 * i], samples[offset + 2 * i + 1]);
            int firsts = qmf.firsts();
            int seconds = qmf.seconds();
            out[outOffset + i] = (byte) (encodeHigh(Band.limit((seconds - firsts) >> 14)) << 6
                    | encodeLow(Band.limit((seconds + firsts) >> 14)));
        }
        return count / 2;
    }

    /** QUANTL, as a binary search without branches. */
    private int encodeLow(int signal) {
        int error = Band.saturate(signal - low.estimate());
        int magnitude = error ^ error >> 31;
        int interval = 0;
        for (int step = 16; step > 0; step >>= 1) {
            interval += step & ~((magnitude - ((DECISIONS[interval + step - 1] * low.scale()) >> 12)) >> 31);
        }
        interval = Math.min(interval, TOP_INTERVAL);
        int negative = (interval < 2 ? 63 : 33) - interval;
        int code = error < 0 ? negative : 61 - interval;
        low.adapt(code >> 2);
        return code;
    }

    /** QUANTH. */
    private int encodeHigh(int signal) {
        int error = Band.saturate(signal - high.estimate());
        int small = ((error ^ error >> 31) - ((HIGH_DECISION * high.scale()) >> 12)) >>> 31;
        int code = (~error >>> 31) << 1 | small;
        high.adapt(code);
        return code;
    }
}
