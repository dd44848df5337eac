package org.switchhook.core.media;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.MediaPath;

/** A run of encoded frames, linked to the next as soon as a worker has read it. */
final class FrameRun {
    private final byte[] data;
    private final int[] ends;
    private final boolean last;
    private final @Nullable Throwable failure;
    private volatile @Nullable FrameRun next;

    FrameRun(byte[] data, int[] ends, boolean last, @Nullable Throwable failure) {
        this.data = data;
        this.ends = ends;
        this.last = last;
        this.failure = failure;
    }

    /** The empty run with which every chain begins. */
    static FrameRun head() {
        return new FrameRun(new byte[0], new int[0], false, null);
    }

    int frames() {
        return ends.length;
    }

    void send(int frame, MediaPath path) {
        int start = frame == 0 ? 0 : ends[frame - 1];
        path.send(data, start, ends[frame] - start);
    }

    boolean isLast() {
        return last;
    }

    /** Why the chain ends here before the file does. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Nullable
    FrameRun next() {
        return next;
    }

    void link(FrameRun following) {
        next = following;
    }
}
