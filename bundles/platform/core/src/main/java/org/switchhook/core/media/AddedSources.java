package org.switchhook.core.media;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.loop.Cancellable;

/** The sounds that are added to whatever a line says. As a path, it decodes each frame, adds them and encodes the sum. */
final class AddedSources extends PathFilter {
    private static final int MOST = 16;

    /** Replaced on each change, so that a source can leave while it is being read. */
    private Source[] all = {};

    private @Nullable FrameEncoder encoder;
    private short @Nullable [] ofMix;
    private int[] sum = {};
    private short[] part = {};

    private static final class Source {
        private final IntFunction<SampleSource> maker;
        private SampleSource samples = SampleSource::silence;
        private int rate;

        Source(IntFunction<SampleSource> maker) {
            this.maker = maker;
        }
    }

    Cancellable add(IntFunction<SampleSource> maker) {
        if (all.length == MOST) {
            throw new IllegalStateException("a line may have " + MOST + " added sounds at once");
        }
        Source source = new Source(maker);
        all = Stream.concat(Stream.of(all), Stream.of(source)).toArray(Source[]::new);
        return () -> remove(source);
    }

    boolean any() {
        return all.length > 0;
    }

    /** Has the next frame include what the line hears of its mix. */
    void include(short @Nullable [] frame) {
        ofMix = frame;
    }

    boolean hasCoders() {
        return encoder != null;
    }

    @Override
    void closeCoders() {
        super.closeCoders();
        FrameEncoder closing = encoder;
        encoder = null;
        if (closing != null) {
            closing.close();
        }
    }

    @Override
    public void send(byte[] frame, int offset, int length) {
        MediaFormat format = format();
        if (sum.length != format.frameSamples()) {
            sum = new int[format.frameSamples()];
            part = new short[sum.length];
        }
        Arrays.fill(sum, 0);
        add(sent().samples, sent().decodeSent(frame, offset, length));
        if (ofMix != null) {
            add(ofMix, ofMix.length);
        }
        for (Source source : all) {
            add(part, read(source, format.stream().rate()));
        }
        Mix.clip(sum, part);
        if (encoder == null) {
            encoder = new FrameEncoder(format);
        }
        encoder.send(part, next());
    }

    /** One that ends or throws is read no more. */
    private int read(Source source, int rate) {
        int count = 0;
        try {
            if (source.rate != rate) {
                source.rate = rate;
                source.samples = source.maker.apply(rate);
            }
            count = source.samples.read(part, 0, part.length);
            return count;
        } finally {
            if (count < part.length) {
                remove(source);
            }
        }
    }

    private void add(short[] samples, int count) {
        for (int i = 0, end = Math.min(count, sum.length); i < end; i++) {
            sum[i] += samples[i];
        }
    }

    private void remove(Source source) {
        all = Stream.of(all).filter(other -> !other.equals(source)).toArray(Source[]::new);
    }
}
