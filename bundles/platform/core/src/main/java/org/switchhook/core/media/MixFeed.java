package org.switchhook.core.media;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.MediaPath;

/** A mix in one line format, on one loop: for a speaker alone, or encoded once for all who only listen. */
final class MixFeed implements AutoCloseable {
    /** How many members share it. */
    int users;

    private final Mix mix;
    private final MediaFormat format;
    private final @Nullable MixSeat speaker;
    private final short[] mixed = Mix.newFrame();
    private final short[] silence;
    private SamplePipe pipe;
    private int pipeRate;
    private long cursor;
    private long began;
    private long turn;
    private short[] frame;
    private @Nullable FrameEncoder encoder;
    private boolean encoded;

    /** @param from the number of the first frame to read */
    MixFeed(Mix mix, MediaFormat format, @Nullable MixSeat speaker, long from) {
        this.mix = mix;
        this.format = format;
        this.speaker = speaker;
        this.cursor = from;
        this.began = from;
        this.silence = new short[format.frameSamples()];
        this.frame = silence;
        this.pipeRate = mix.rate();
        this.pipe = new SamplePipe(pipeRate, format.stream().rate(), format.frameMillis());
    }

    /**
     * Moves on to the next frame, unless another member has already done so.
     *
     * @param seen what this gave the member last time
     */
    long advance(long seen) {
        if (seen != turn) {
            return turn;
        }
        long published = mix.published();
        cursor = published - cursor > Mix.MOST_BEHIND ? published - 1 : cursor;
        for (began = cursor; cursor < published; cursor++) {
            Mix.Frame next = mix.frame(cursor);
            if (next.rate() != pipeRate) {
                pipeRate = next.rate();
                pipe = new SamplePipe(pipeRate, format.stream().rate(), format.frameMillis());
            }
            pipe.write(mixed, next.without(speaker, mixed));
        }
        short[] taken = pipe.take();
        frame = taken == null ? silence : taken;
        encoded = false;
        return ++turn;
    }

    long turn() {
        return turn;
    }

    /** The number of the first frame of the mix that the last move read. */
    long began() {
        return began;
    }

    short[] samples() {
        return frame;
    }

    void send(MediaPath path) {
        if (encoder == null) {
            encoder = new FrameEncoder(format);
        }
        if (encoded) {
            encoder.sendAgain(path);
        } else {
            encoder.send(frame, path);
            encoded = true;
        }
    }

    @Override
    public void close() {
        if (encoder != null) {
            encoder.close();
        }
    }
}
