package org.switchhook.core.media;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.AudioPipe;
import org.switchhook.api.codec.SampleSource;

/** A pipe whose two ends each choose their rate, and read or write as much as they like. */
public final class RatePipe implements AudioPipe {
    private static final int FRAME_MILLIS = 10;

    private volatile int wanted;
    private volatile @Nullable Route route;

    private record Route(int from, int to, SamplePipe pipe) {}

    @Override
    public void write(short[] samples, int count, int rate) {
        int to = wanted;
        if (to == 0) {
            return;
        }
        Route current = route;
        if (current == null || current.from() != rate || current.to() != to) {
            current = new Route(rate, to, new SamplePipe(rate, to, FRAME_MILLIS));
            route = current;
        }
        current.pipe().write(samples, count);
    }

    @Override
    public SampleSource reader(int rate) {
        wanted = rate;
        return new Reader(rate);
    }

    private final class Reader implements SampleSource {
        private final int rate;
        private final short[] silence;
        private short[] frame;
        private int used;

        Reader(int rate) {
            this.rate = rate;
            silence = new short[rate * FRAME_MILLIS / 1000];
            frame = silence;
            used = frame.length;
        }

        @Override
        public int read(short[] samples, int offset, int count) {
            for (int done = 0, part; done < count; done += part) {
                if (used == frame.length) {
                    Route current = route;
                    short[] next = current == null || current.to() != rate
                            ? null
                            : current.pipe().take();
                    frame = next == null ? silence : next;
                    used = 0;
                }
                part = Math.min(count - done, frame.length - used);
                System.arraycopy(frame, used, samples, offset + done, part);
                used += part;
            }
            return count;
        }
    }
}
