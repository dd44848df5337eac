package com.example.beep;

import org.switchhook.api.codec.SampleSource;

/** A fifth of a second at 1,400 Hz, the pitch of the usual recording warning. */
final class Tone implements SampleSource {
    private static final int HERTZ = 1400;
    private static final int AMPLITUDE = 3000;

    private final int rate;
    private int position;

    Tone(int rate) {
        this.rate = rate;
    }

    @Override
    public int read(short[] samples, int offset, int count) {
        int part = Math.min(count, rate / 5 - position);
        for (int i = 0; i < part; i++) {
            samples[offset + i] = (short) (AMPLITUDE * Math.sin(2 * Math.PI * HERTZ * position++ / rate));
        }
        return part;
    }
}
