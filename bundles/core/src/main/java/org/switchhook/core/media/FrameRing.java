package org.switchhook.core.media;

import java.util.concurrent.atomic.AtomicLong;

/** The places of frames on their way from one loop to another, without locks. The frames themselves are its owner's. */
final class FrameRing {
    static final int NONE = -1;

    /** Room for the longest packet, and for a burst after it. */
    private static final int ROOM_MILLIS = 400;

    private static final int FRAMES_BETWEEN_TRIMS = 25;
    private static final int SPARE_FRAMES = 2;

    private final int size;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();
    private long leastWaiting = Long.MAX_VALUE;
    private int sinceTrim;

    FrameRing(int frameMillis) {
        size = ROOM_MILLIS / frameMillis + SPARE_FRAMES;
    }

    int size() {
        return size;
    }

    /** The place to fill, or {@link #NONE} if the reader is too far behind. */
    int toWrite() {
        long next = written.getPlain();
        return next - read.get() == size ? NONE : (int) (next % size);
    }

    void wrote() {
        written.lazySet(written.getPlain() + 1);
    }

    /**
     * The oldest full place, or {@link #NONE}. Each time the ring runs dry the delay grows by a frame, which absorbs
     * jitter and unequal packet times; a backlog that is never used is shed again, so that the delay cannot creep.
     */
    int toRead() {
        long waiting = written.get() - read.getPlain();
        leastWaiting = Math.min(leastWaiting, waiting);
        if (++sinceTrim == FRAMES_BETWEEN_TRIMS) {
            if (leastWaiting > SPARE_FRAMES) {
                consumed();
            }
            sinceTrim = 0;
            leastWaiting = Long.MAX_VALUE;
        }
        return waiting == 0 ? NONE : (int) (read.getPlain() % size);
    }

    void consumed() {
        read.lazySet(read.getPlain() + 1);
    }
}
