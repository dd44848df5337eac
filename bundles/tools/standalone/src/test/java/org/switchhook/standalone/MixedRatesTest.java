package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.core.media.AudioFiles;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.MediaClock;
import org.switchhook.core.media.Mixes;

/** A mix whose members have different rates and sit on different loops. */
class MixedRatesTest {
    private final ClassPathPlugins plugins = new ClassPathPlugins();
    private final Codec linear = plugins.all(Codec.class).stream()
            .filter(codec -> codec.name().equals("pcm16"))
            .findFirst()
            .orElseThrow();
    private final List<VirtualLoop> loops = List.of(new VirtualLoop(), new VirtualLoop());
    private final List<MediaClock> clocks = loops.stream().map(MediaClock::new).toList();
    private final Mixes mixes = new Mixes();

    private final class Phone implements MediaPath {
        private final MediaFormat format;
        private final int hertz;
        private final Encoder encoder;
        private final Decoder decoder;
        private final List<Short> heard = new ArrayList<>();
        private int spoken;
        private boolean pressesOne;

        Phone(int loop, int rate, int frameMillis, int hertz) {
            this.hertz = hertz;
            format = new MediaFormat(linear, new StreamFormat("pcm16", rate, 1), frameMillis);
            encoder = linear.newEncoder(format.stream());
            decoder = linear.newDecoder(format.stream());
            LineAudio audio = new LineAudio(
                    clocks.get(loop),
                    Runnable::run,
                    new AudioFiles(plugins),
                    mixes,
                    music -> fail(music),
                    key -> {},
                    () -> {});
            audio.use(this);
            audio.joinMix("room", "call");
        }

        @Override
        public MediaFormat format() {
            return format;
        }

        @Override
        public boolean keysInAudio() {
            return true;
        }

        @Override
        public void receive(MediaSink sink) {
            short[] samples = new short[format.frameSamples()];
            for (int i = 0; i < samples.length; i++) {
                double wave = pressesOne
                        ? Math.sin(phase(697, spoken)) + Math.sin(phase(1209, spoken))
                        : Math.sin(phase(hertz, spoken));
                samples[i] = (short) (4000 * wave);
                spoken++;
            }
            byte[] packet = new byte[2 * samples.length];
            sink.audio(packet, 0, encoder.encode(samples, 0, samples.length, packet, 0));
        }

        @Override
        public void send(byte[] frame, int offset, int length) {
            short[] samples = new short[format.frameSamples()];
            IntStream.range(0, decoder.decode(frame, offset, length, samples, 0))
                    .forEach(i -> heard.add(samples[i]));
        }

        private double phase(int pitch, int sample) {
            return 2 * Math.PI * pitch * sample / format.stream().rate();
        }

        /** The amplitude of a pitch in the last second, which a gap or a jump would lower. */
        double hears(int pitch) {
            int count = format.stream().rate();
            double sine = 0;
            double cosine = 0;
            for (int i = heard.size() - count; i < heard.size(); i++) {
                sine += heard.get(i) * Math.sin(phase(pitch, i));
                cosine += heard.get(i) * Math.cos(phase(pitch, i));
            }
            return 2 * Math.hypot(sine, cosine) / count;
        }
    }

    @Test
    void tooLittleOfAKeysToneIsMixedToBeAKey() {
        Phone presser = new Phone(0, 8000, 20, 0);
        Phone listener = new Phone(0, 8000, 20, 0);

        for (boolean down : List.of(false, true, false)) {
            presser.pressesOne = down;
            loops.get(0).advance(Duration.ofMillis(200));
        }

        assertThat(listener.heard).hasSizeGreaterThan(4000);
        assertThat(listener.heard.stream().filter(sample -> sample != 0).count())
                .isLessThanOrEqualTo(8 * 20);
    }

    @Test
    void widebandMembersHearWidebandAndANarrowbandOneWhatItCan() {
        Phone narrow = new Phone(0, 8000, 30, 430);
        Phone wide = new Phone(1, 16_000, 20, 5030);
        Phone full = new Phone(1, 48_000, 10, 1030);
        Phone listener = new Phone(0, 16_000, 20, 0);
        for (int millis = 0; millis < 3000; millis++) {
            loops.forEach(loop -> loop.advance(Duration.ofMillis(1)));
        }

        assertThat(List.of(
                        listener.hears(430),
                        listener.hears(5030),
                        listener.hears(1030),
                        full.hears(5030),
                        wide.hears(430),
                        narrow.hears(1030)))
                .allSatisfy(amplitude -> assertThat(amplitude).isCloseTo(4000, within(100.0)));
        assertThat(List.of(narrow.hears(430), wide.hears(5030), full.hears(1030), narrow.hears(8000 - 5030)))
                .as("their own voices, and an alias")
                .allMatch(amplitude -> amplitude < 20);
    }
}
