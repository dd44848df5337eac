package org.switchhook.bench.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioLibrary;
import org.switchhook.audio.detect.DtmfDetector;
import org.switchhook.audio.tone.Dialer;
import org.switchhook.standalone.ClassPathPlugins;

/**
 * One operation is ten seconds of recorded speech, or of keys. Switchhook takes it in frames of 20 ms, as in a call;
 * libspandsp takes it in one piece from native memory, so that crossing from Java costs it nothing.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the task, and then calls prepare.
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class AudioBenchmark {
    static final int SECONDS = 10;

    private static final int FRAMES = SECONDS * 50;
    private static final Path SPEECH = Path.of("/usr/share/asterisk/sounds/en_US_f_Allison/demo-congrats.wav");

    @Param({
        "pcmu:encode",
        "pcmu:decode",
        "pcma:encode",
        "pcma:decode",
        "g722:encode",
        "g722:decode",
        "g726-32:encode",
        "g726-32:decode",
        "dtmf:speech",
        "dtmf:keys"
    })
    public String task;

    private IntSupplier ours;
    private IntSupplier theirs;
    private int keys;

    @Setup
    public void prepare() throws IOException {
        String[] words = task.split(":", -1);
        ClassPathPlugins plugins = new ClassPathPlugins();
        AudioLibrary library = new AudioLibrary(plugins);
        Codec codec =
                library.codec(words[0].equals("dtmf") ? "pcm16" : words[0]).orElseThrow();
        StreamFormat format = codec.nearest(new StreamFormat(codec.name(), 8000, 1));
        short[] samples = new short[SECONDS * format.rate()];
        try (AudioFile speech = library.open(SPEECH)) {
            speech.as(format.rate(), 1).read(samples, 0, samples.length);
        }
        if (words[1].equals("keys")) {
            Dialer.dtmf()
                    .tone("123A456B789C*0#D".repeat(6))
                    .generator(format.rate(), -10)
                    .read(samples, 0, samples.length);
        }
        byte[] encoded = new byte[codec.framing(format).bytesFor(samples.length)];
        codec.newEncoder(format).encode(samples, 0, samples.length, encoded, 0);
        ours = inFrames(words[1], codec, format, samples, encoded);
        theirs = Spandsp.task(words[0], words[1], samples, encoded);
    }

    private IntSupplier inFrames(String work, Codec codec, StreamFormat format, short[] samples, byte[] encoded) {
        int frameSamples = samples.length / FRAMES;
        int frameBytes = encoded.length / FRAMES;
        Encoder encoder = codec.newEncoder(format);
        Decoder decoder = codec.newDecoder(format);
        DtmfDetector detector = new DtmfDetector(format.rate(), key -> keys++);
        IntConsumer frame = switch (work) {
            case "encode" -> i -> encoder.encode(samples, i * frameSamples, frameSamples, encoded, i * frameBytes);
            case "decode" -> i -> decoder.decode(encoded, i * frameBytes, frameBytes, samples, i * frameSamples);
            default -> i -> detector.process(samples, i * frameSamples, frameSamples);
        };
        return () -> {
            for (int i = 0; i < FRAMES; i++) {
                frame.accept(i);
            }
            return keys + samples[0] + encoded[0];
        };
    }

    @Benchmark
    public int switchhook() {
        return ours.getAsInt();
    }

    @Benchmark
    public int spandsp() {
        return theirs.getAsInt();
    }
}
