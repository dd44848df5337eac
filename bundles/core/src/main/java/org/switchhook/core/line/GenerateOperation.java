package org.switchhook.core.line;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.SampleSource;
import org.switchhook.api.codec.Encoder;
import org.switchhook.core.media.CallMedia;

/** Encodes and plays audio that is made as it goes. */
final class GenerateOperation extends Operation {
    private final CallMedia media;
    private final IntFunction<SampleSource> sources;
    private @Nullable Encoder encoder;
    private @Nullable SampleSource source;
    private int sourceRate;
    private long millisPlayed;

    GenerateOperation(CallMedia media, IntFunction<SampleSource> sources) {
        this.media = media;
        this.sources = sources;
    }

    @Override
    LineState state() {
        return LineState.TONE;
    }

    @Override
    void start() {
        MediaFormat format = media.format().orElseThrow();
        if (source == null || sourceRate != format.stream().rate()) {
            sourceRate = format.stream().rate();
            source = sources.apply(sourceRate);
        }
        SampleSource audio = source;
        Encoder coder = format.codec().newEncoder(format.stream());
        encoder = coder;
        short[] samples = new short[format.frameSamples()];
        byte[] frame = new byte[format.codec().framing(format.stream()).bytesFor(samples.length)];
        media.talk(path -> {
            int count = Math.max(0, audio.read(samples, 0, samples.length));
            if (count > 0) {
                Arrays.fill(samples, count, samples.length, (short) 0);
                path.send(frame, 0, coder.encode(samples, 0, samples.length, frame, 0));
                millisPlayed += format.frameMillis();
            }
            if (count < samples.length) {
                abort(Outcome.Status.COMPLETE);
            }
            return count > 0;
        });
    }

    @Override
    void formatChanged() {
        silence();
        start();
    }

    @Override
    void abort(Outcome.Status status) {
        finish(new Outcome(status, "", Duration.ofMillis(millisPlayed)));
        silence();
    }

    private void silence() {
        media.talk(null);
        Encoder closing = encoder;
        encoder = null;
        if (closing != null) {
            closing.close();
        }
    }
}
