package org.switchhook.core.media;

import org.jspecify.annotations.Nullable;
import org.switchhook.audio.Concealer;
import org.switchhook.audio.Resampler;

/** Carries decoded audio, at the far side's rate and cut to its frames. */
final class SamplePipe {
    private final FrameRing ring;
    private final Resampler resampler;
    private final short[][] frames;

    /** The reader's, for when the ring runs dry. */
    private final Concealer concealer;

    private final short[] taken;
    private short[] converted = new short[0];
    private int filled;

    SamplePipe(int fromRate, int toRate, int frameMillis) {
        ring = new FrameRing(frameMillis);
        resampler = new Resampler(fromRate, toRate);
        concealer = new Concealer(toRate);
        taken = new short[toRate * frameMillis / 1000];
        frames = new short[ring.size()][taken.length];
        // The filter runs a few samples short. Unless silence makes up for them, every frame waits for the next.
        filled = fromRate == toRate ? 0 : Math.min(taken.length - 1, resampler.maxOutput(0));
    }

    void write(short[] samples, int count) {
        if (converted.length < resampler.maxOutput(count)) {
            converted = new short[resampler.maxOutput(samples.length)];
        }
        int length = resampler.process(samples, 0, count, converted, 0);
        for (int done = 0, place; done < length && (place = ring.toWrite()) != FrameRing.NONE; ) {
            int part = Math.min(length - done, frames[place].length - filled);
            System.arraycopy(converted, done, frames[place], filled, part);
            done += part;
            filled += part;
            if (filled == frames[place].length) {
                filled = 0;
                ring.wrote();
            }
        }
    }

    /** The next frame, which is valid until the one after; one that is made up if the ring has just run dry; or none. */
    short @Nullable [] take() {
        if (ring.trim()) {
            concealer.splice();
        }
        int place = ring.toRead();
        if (place != FrameRing.NONE) {
            System.arraycopy(frames[place], 0, taken, 0, taken.length);
            ring.consumed();
            concealer.received(taken, 0, taken.length);
        } else if (ring.justRanDry()) {
            concealer.conceal(taken, 0, taken.length);
        } else {
            return null;
        }
        return taken;
    }
}
