package org.switchhook.core.media;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.MediaPath;

/** One call's place in one file. Once made, it belongs to the call's loop. */
public final class Prompt {
    private static final int RUNS_AHEAD = 2;

    private final @Nullable PromptReader ownReader;
    private FrameRun run;
    private int frame;
    private boolean prepared;

    /** @param ownReader reads on demand; null where the frames are shared and read without being asked for */
    Prompt(FrameRun head, @Nullable PromptReader ownReader) {
        this.run = head;
        this.ownReader = ownReader;
    }

    /** Starts reading ahead. */
    public void prepare() {
        for (int i = 0; i < RUNS_AHEAD && !prepared; i++) {
            readMore();
        }
        prepared = true;
    }

    /** Sends the next frame, unless there is none or it has not been read yet. */
    public boolean sendFrame(MediaPath path) {
        advance();
        if (frame == run.frames()) {
            return false;
        }
        run.send(frame++, path);
        return true;
    }

    public boolean hasEnded() {
        advance();
        return frame == run.frames() && run.isLast();
    }

    /** Why it ended early: the fault of its file if that is an {@link java.io.IOException}, and else a plug-in's. */
    public Optional<Throwable> failure() {
        return run.failure();
    }

    public void close() {
        if (ownReader != null) {
            ownReader.close();
        }
    }

    private void advance() {
        FrameRun next = frame == run.frames() ? run.next() : null;
        if (next != null) {
            run = next;
            frame = 0;
            readMore();
        }
    }

    private void readMore() {
        if (ownReader != null) {
            ownReader.readMore(read -> {});
        }
    }
}
