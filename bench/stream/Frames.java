import java.util.Arrays;

/** Frames of mu-law that say whose they are and where they belong. None holds a code for zero, so none looks like silence. */
final class Frames {
    static final int BYTES = 160;
    static final long NANOS = 20_000_000;

    private Frames() {}

    static byte[] of(int call, int number) {
        byte[] frame = new byte[BYTES];
        for (int i = 0; i < BYTES; i++) {
            frame[i] = (byte) (0x3F & (i < 3 ? call >> (6 * i) : i < 6 ? number >> (6 * (i - 3)) : i * number + call));
        }
        return frame;
    }

    static int callOf(byte[] frame) {
        return field(frame, 0);
    }

    static int numberOf(byte[] frame) {
        return field(frame, 3);
    }

    static boolean isSilent(byte[] frame) {
        return frame[0] == (byte) 0xFF;
    }

    static boolean is(byte[] frame, int call, int number) {
        return Arrays.equals(frame, of(call, number));
    }

    private static int field(byte[] frame, int at) {
        return (frame[at] & 0x3F) | (frame[at + 1] & 0x3F) << 6 | (frame[at + 2] & 0x3F) << 12;
    }
}
