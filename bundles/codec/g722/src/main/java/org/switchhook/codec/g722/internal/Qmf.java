package org.switchhook.codec.g722.internal;

/** The 24-tap quadrature mirror filter that splits and joins the bands (G.722, 5.2). */
final class Qmf {
    private static final int[] TAPS = {3, -11, 12, 32, -210, 951, 3876, -805, 362, -156, 53, -11};
    private static final int LENGTH = 2 * TAPS.length;

    /** Longer than the filter, so that the delay line is moved only now and then. */
    private final int[] line = new int[256];

    private int end = LENGTH;

    void push(int first, int second) {
        if (end == line.length) {
            System.arraycopy(line, end - LENGTH, line, 0, LENGTH);
            end = LENGTH;
        }
        line[end++] = first;
        line[end++] = second;
    }

    /** The filter over the first of each pair. */
    int firsts() {
        return filter(end - LENGTH, 2);
    }

    /** The mirrored filter over the second of each pair. */
    int seconds() {
        return filter(end - 1, -2);
    }

    private int filter(int from, int step) {
        int sum = 0;
        for (int i = 0; i < LENGTH / 2; i++) {
            sum += TAPS[i] * line[from + i * step];
        }
        return sum;
    }
}
