package org.switchhook.core.media;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;

/** Stands before a line's path for one frame, and sees what is sent. */
abstract class PathFilter implements MediaPath {
    private @Nullable MediaPath next;
    private @Nullable CallerAudio sent;

    final MediaPath before(MediaPath path) {
        next = path;
        return this;
    }

    final MediaPath next() {
        return requireNonNull(next);
    }

    /** Decodes what is sent. */
    final CallerAudio sent() {
        if (sent == null) {
            sent = new CallerAudio(format());
        }
        return sent;
    }

    void closeCoders() {
        CallerAudio closing = sent;
        sent = null;
        if (closing != null) {
            closing.close();
        }
    }

    @Override
    public final MediaFormat format() {
        return next().format();
    }

    @Override
    public final boolean keysInAudio() {
        return next().keysInAudio();
    }

    @Override
    public final void receive(MediaSink sink) {
        next().receive(sink);
    }

    @Override
    public final boolean sendKey(char key, int millis) {
        return next().sendKey(key, millis);
    }
}
