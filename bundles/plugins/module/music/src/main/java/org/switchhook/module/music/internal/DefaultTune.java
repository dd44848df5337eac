package org.switchhook.module.music.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.server.Home;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.AudioSpec;
import org.switchhook.audio.AudioWriter;
import org.switchhook.audio.WriteMode;

/** Composes the default music: slow broken chords under a melody, on a soft electric piano. It ends where it begins. */
final class DefaultTune {
    private static final int RATE = 16_000;
    private static final int EIGHTH = RATE * 2 / 5;
    private static final int EIGHTHS_IN_A_BAR = 8;
    private static final int RING = 3 * RATE;

    /** Well below speech, which is at about -20 dBov. */
    private static final double PEAK = 5500;

    /** MIDI notes, a bar each. They lie where a telephone carries them, from about 200 Hz up. */
    private static final int[][] CHORDS = {
        {60, 67, 71, 76}, {57, 64, 67, 72}, {65, 69, 72, 76}, {55, 62, 67, 71},
        {64, 67, 71, 74}, {57, 64, 69, 72}, {62, 65, 69, 72}, {55, 62, 65, 71},
        {65, 69, 72, 76}, {64, 67, 71, 74}, {62, 65, 69, 72}, {55, 62, 67, 71}
    };

    private static final int[] ARPEGGIO = {0, 1, 2, 3, 2, 1, 2, 1};

    /** Four beats to a bar; 0 lets the last note ring on. */
    private static final int[] MELODY = {
        79, 0, 0, 81, 76, 0, 0, 0, 81, 0, 79, 77, 74, 0, 0, 0,
        79, 0, 0, 83, 84, 0, 81, 0, 77, 0, 76, 74, 74, 0, 0, 0,
        81, 0, 84, 0, 79, 0, 0, 76, 77, 0, 81, 77, 74, 0, 0, 0
    };

    private DefaultTune() {}

    /** Its file, which is made when it is first wanted. */
    static synchronized Path file(Home home, AudioLibrary library) throws IOException {
        Path file = home.cache().resolve("music/default-1.wav");
        if (!Files.exists(file)) {
            Files.createDirectories(file.getParent());
            short[] samples = compose();
            try (AudioWriter writer =
                    library.create(file, AudioSpec.ANY, new StreamFormat("pcm16", RATE, 1), WriteMode.ATOMIC)) {
                writer.write(samples, 0, samples.length);
                writer.commit();
            }
        }
        return file;
    }

    private static short[] compose() {
        float[] sum = new float[CHORDS.length * EIGHTHS_IN_A_BAR * EIGHTH];
        Map<Integer, float[]> notes = new HashMap<>();
        for (int eighth = 0; eighth < CHORDS.length * EIGHTHS_IN_A_BAR; eighth++) {
            int place = eighth % EIGHTHS_IN_A_BAR;
            int note = CHORDS[eighth / EIGHTHS_IN_A_BAR][ARPEGGIO[place]];
            add(sum, eighth * EIGHTH, notes.computeIfAbsent(note, DefaultTune::strike), place == 0 ? 0.8f : 0.45f);
            if (eighth % 2 == 0 && MELODY[eighth / 2] != 0) {
                add(sum, eighth * EIGHTH, notes.computeIfAbsent(MELODY[eighth / 2], DefaultTune::strike), 0.8f);
            }
        }
        double loudest = IntStream.range(0, sum.length)
                .mapToDouble(i -> Math.abs(sum[i]))
                .max()
                .orElseThrow();
        short[] samples = new short[sum.length];
        for (int i = 0; i < sum.length; i++) {
            samples[i] = (short) (sum[i] * PEAK / loudest);
        }
        return samples;
    }

    /** What rings past the end sounds at the beginning, so that the repeat has no seam. */
    private static void add(float[] sum, int at, float[] note, float level) {
        for (int i = 0; i < note.length; i++) {
            sum[(at + i) % sum.length] += level * note[i];
        }
    }

    /** One note: its overtones die away sooner than it does. */
    private static float[] strike(int midi) {
        double step = 2 * Math.PI * 440 * Math.pow(2, (midi - 69) / 12.0) / RATE;
        float[] note = new float[RING];
        for (int i = 0; i < RING; i++) {
            double seconds = (double) i / RATE;
            double decay = Math.exp(-1.6 * seconds);
            double envelope = Math.min(1, seconds / 0.012) * decay * (1 - (double) i / RING);
            note[i] = (float) (envelope
                    * (Math.sin(step * i)
                            + decay * (0.35 * Math.sin(2 * step * i) + 0.1 * decay * Math.sin(3 * step * i))));
        }
        return note;
    }
}
