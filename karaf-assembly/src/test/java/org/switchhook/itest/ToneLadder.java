package org.switchhook.itest;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** A buzz like a vowel and a rising run of tones, and the figures of what is left of them after a call. */
record ToneLadder(int rate, List<Double> samples) {
    static final List<Integer> NARROWBAND_HERTZ = List.of(440, 1020, 2200);
    static final int WIDEBAND_HERTZ = 6000;

    /** The period of the buzz: whole samples at every rate, and unlike a multiple of any tone's. */
    private static final int PITCH_MICROS = 8250;

    private static final int BUZZ = 0;
    private static final int TONE_MILLIS = 400;
    private static final int WINDOW_MILLIS = 200;
    private static final double AMPLITUDE = 6000;

    /**
     * How one tone came through, in the 200 ms where it is clearest.
     *
     * @param gain decibels over the level that was sent
     * @param clarity decibels of the tone over all else, which a lost, doubled or misread packet ruins
     */
    record Figures(double gain, double clarity) {}

    /** A WAV file of the tones that a rate can carry, over and over. */
    static byte[] wav(int rate, int millis) throws IOException {
        List<Integer> tones = new ArrayList<>(List.of(BUZZ));
        tones.addAll(NARROWBAND_HERTZ);
        if (rate > 2 * WIDEBAND_HERTZ) {
            tones.add(WIDEBAND_HERTZ);
        }
        return wav(rate, millis, tones);
    }

    static byte[] wav(int rate, int millis, List<Integer> tones) throws IOException {
        int count = (int) ((long) rate * millis / 1000);
        ByteBuffer pcm = ByteBuffer.allocate(2 * count).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < count; n++) {
            int hertz = tones.get(n / (rate * TONE_MILLIS / 1000) % tones.size());
            double turn = 2 * Math.PI * n / rate;
            pcm.putShort((short) Math.round(AMPLITUDE * (hertz == BUZZ ? buzz(turn) : Math.sin(hertz * turn))));
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(pcm.array()), pcm16(rate, 1), count),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }

    /** The first channel of a file. */
    static ToneLadder read(Path file) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            int rate = (int) in.getFormat().getSampleRate();
            int channels = in.getFormat().getChannels();
            ByteBuffer pcm = ByteBuffer.wrap(AudioSystem.getAudioInputStream(pcm16(rate, channels), in)
                            .readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN);
            return new ToneLadder(
                    rate,
                    IntStream.range(0, pcm.capacity() / 2 / channels)
                            .mapToObj(n -> (double) pcm.getShort(2 * channels * n))
                            .toList());
        }
    }

    Figures figuresOf(int hertz) {
        int window = rate * WINDOW_MILLIS / 1000;
        Figures best = new Figures(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (int start = 0; start + window <= samples.size(); start += window / 4) {
            double inPhase = 0;
            double quadrature = 0;
            double power = 0;
            for (int n = 0; n < window; n++) {
                double sample = samples.get(start + n);
                inPhase += sample * Math.cos(2 * Math.PI * hertz * n / rate) / window;
                quadrature += sample * Math.sin(2 * Math.PI * hertz * n / rate) / window;
                power += sample * sample / window;
            }
            double tone = 2 * (inPhase * inPhase + quadrature * quadrature);
            double clarity = decibels(tone / (Math.abs(power - tone) + 0.01));
            if (clarity > best.clarity()) {
                best = new Figures(decibels(tone / (AMPLITUDE * AMPLITUDE / 2)), clarity);
            }
        }
        return best;
    }

    /** How nearly the audio repeats at the pitch of the buzz, from 0 to 1, in the loud 200 ms where it does so best. */
    double voicing() {
        int window = rate * WINDOW_MILLIS / 1000;
        int lag = (int) ((long) rate * PITCH_MICROS / 1_000_000);
        double best = 0;
        for (int start = 0; start + window + lag <= samples.size(); start += window / 4) {
            double product = 0;
            double power = 0;
            for (int n = start; n < start + window; n++) {
                product += samples.get(n) * samples.get(n + lag);
                power += (samples.get(n) * samples.get(n) + samples.get(n + lag) * samples.get(n + lag)) / 2;
            }
            if (Math.sqrt(power / window) > AMPLITUDE / 4) {
                best = Math.max(best, product / power);
            }
        }
        return best;
    }

    private static double buzz(double turn) {
        return IntStream.rangeClosed(1, 24)
                .mapToDouble(harmonic -> Math.sin(harmonic * turn * 1e6 / PITCH_MICROS) / harmonic)
                .sum();
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }

    private static AudioFormat pcm16(int rate, int channels) {
        return new AudioFormat(rate, 16, channels, true, false);
    }
}
