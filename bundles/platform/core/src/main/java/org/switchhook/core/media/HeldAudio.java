package org.switchhook.core.media;

import java.util.concurrent.Executor;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;

/** The audio of a party on hold, beside that of the line: it is sent music, and what it says is dropped. */
final class HeldAudio implements MediaSink, AutoCloseable {
    private final MediaPath path;
    private final MusicPlayer music;
    private final byte[] silence;
    private final MediaClock.Beat beat;

    HeldAudio(MediaClock clock, Executor turns, MediaPath path, MusicPlayer music, byte[] silence) {
        this.path = path;
        this.music = music;
        this.silence = silence;
        Runnable frame = this::exchangeFrame;
        beat = clock.every(path.format().frameMillis(), () -> {}, () -> turns.execute(frame));
    }

    @Override
    public boolean listens() {
        return false;
    }

    @Override
    public void audio(byte[] packet, int offset, int length) {}

    @Override
    public void gap(int samples) {}

    @Override
    public void close() {
        beat.stop();
        music.close();
    }

    private void exchangeFrame() {
        path.receive(this);
        if (!music.sendFrame(path)) {
            path.send(silence, 0, silence.length);
        }
    }
}
