package org.switchhook.core.media;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.audio.tone.Dialer;

/** Sends keys to the far end, one after another: as signals if the path has them, else as tones. */
public final class KeySender {
    private static final int KEY_MILLIS = 100;
    private static final int PAUSE_MILLIS = 1000;
    private static final int MAX_WAITING = 256;
    private static final Duration USUAL_GAP = Duration.ofMillis(60);

    private record Press(char key, Duration gap, double dbm0) {}

    private final Deque<Press> waiting = new ArrayDeque<>();
    private @Nullable Runnable whenDone;
    private @Nullable SampleSource tone;
    private @Nullable FrameEncoder encoder;
    private long millisLeft;

    /** Sends keys, in which a comma is a pause, and then runs a task. */
    public void send(String keys, Duration gap, double dbm0, Runnable done) {
        keys.chars().forEach(key -> waiting.add(new Press((char) key, gap, dbm0)));
        whenDone = done;
    }

    /** Sends a key that came from another call. */
    public void relay(char key) {
        if (waiting.size() < MAX_WAITING) {
            waiting.add(new Press(key, USUAL_GAP, Dialer.DEFAULT_LEVEL));
        }
    }

    /** Drops the keys that have not begun. */
    public void cancel() {
        waiting.clear();
        whenDone = null;
    }

    boolean isSending() {
        return millisLeft > 0 || whenDone != null || !waiting.isEmpty();
    }

    /** Takes a frame's turn, and tells whether it sent the audio for it. */
    boolean sendFrame(MediaPath path, MediaFormat format) {
        if (millisLeft <= 0 && !beginNext(path, format)) {
            return false;
        }
        millisLeft -= format.frameMillis();
        if (tone != null && requireNonNull(encoder).send(tone, path) > 0) {
            return true;
        }
        endTone();
        return false;
    }

    void endTone() {
        FrameEncoder closing = encoder;
        tone = null;
        encoder = null;
        if (closing != null) {
            closing.close();
        }
    }

    private boolean beginNext(MediaPath path, MediaFormat format) {
        endTone();
        Press press = waiting.poll();
        if (press == null) {
            Runnable done = whenDone;
            whenDone = null;
            if (done != null) {
                done.run();
            }
            return false;
        }
        millisLeft = press.key() == ','
                ? PAUSE_MILLIS
                : KEY_MILLIS + Math.max(format.frameMillis(), press.gap().toMillis());
        if (press.key() != ',' && !path.sendKey(press.key(), KEY_MILLIS)) {
            tone = Dialer.dtmf()
                    .withTiming(Duration.ofMillis(KEY_MILLIS), Duration.ZERO)
                    .tone(String.valueOf(press.key()))
                    .generator(format.stream().rate(), press.dbm0());
            encoder = new FrameEncoder(format);
        }
        return true;
    }
}
