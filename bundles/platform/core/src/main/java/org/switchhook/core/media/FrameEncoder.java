package org.switchhook.core.media;

import java.util.Arrays;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.driver.MediaPath;

/** Encodes frames of samples for a line and sends them. */
public final class FrameEncoder implements AutoCloseable {
    private final Encoder encoder;
    private final CoderGuard guard;
    private final short[] samples;
    private final byte[] frame;
    private int length;

    public FrameEncoder(MediaFormat format) {
        encoder = format.codec().newEncoder(format.stream());
        guard = new CoderGuard(encoder::close);
        samples = new short[format.frameSamples()];
        frame = new byte[format.codec().framing(format.stream()).bytesFor(samples.length)];
    }

    /** Sends the next frame of a source, padded with silence, and tells how many samples the source gave. */
    public int send(SampleSource source, MediaPath path) {
        int count = Math.max(0, source.read(samples, 0, samples.length));
        if (count > 0) {
            Arrays.fill(samples, count, samples.length, (short) 0);
            send(samples, path);
        }
        return count;
    }

    void send(short[] whole, MediaPath path) {
        guard.enter();
        try {
            length = encoder.encode(whole, 0, whole.length, frame, 0);
        } finally {
            guard.leave();
        }
        sendAgain(path);
    }

    /** Sends the last frame on another path. */
    void sendAgain(MediaPath path) {
        path.send(frame, 0, length);
    }

    @Override
    public void close() {
        guard.close();
    }
}
