package org.switchhook.module.conference.internal;

import java.time.Duration;
import org.switchhook.api.call.Calls;
import org.switchhook.audio.tone.Tone;

/** The two notes that rise when a member comes, and fall when one goes. A crowd is not counted out: the mix keeps only a few waiting. */
final class Chimes {
    private static final int RATE = 8000;
    private static final Duration NOTE = Duration.ofMillis(120);
    private static final double DBM0 = -20;
    private static final short[] ENTRY = of(523, 784);
    private static final short[] EXIT = of(784, 523);

    private Chimes() {}

    static void entry(Calls calls, String mix) {
        calls.playInMix(mix, ENTRY, RATE);
    }

    static void exit(Calls calls, String mix) {
        calls.playInMix(mix, EXIT, RATE);
    }

    private static short[] of(int first, int second) {
        int length = (int) (NOTE.toMillis() * RATE / 1000);
        short[] samples = new short[2 * length];
        Tone.of(first, 0, NOTE).generator(RATE, DBM0).read(samples, 0, length);
        Tone.of(second, 0, NOTE).generator(RATE, DBM0).read(samples, length, length);
        return samples;
    }
}
