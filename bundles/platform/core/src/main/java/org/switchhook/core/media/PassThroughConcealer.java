package org.switchhook.core.media;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.audio.Concealer;

/**
 * Sends the frames of a bridge that does not decode, and covers for missing ones. Where a codec has no memory, it
 * decodes the last few frames only then, and makes one up. A frame from another encoder would upset a codec that has,
 * so there the frame is left out, for the far end to conceal.
 */
final class PassThroughConcealer implements AutoCloseable {
    private static final byte[] NO_FRAME = {};

    private final MediaFormat format;

    /** The last frames sent, if they can be decoded by themselves. */
    private final byte[][] recent;

    private @Nullable Tools tools;
    private int oldest;
    private int kept;
    private boolean patching;

    private final class Tools {
        final CallerAudio decoded = new CallerAudio(format);
        final FrameEncoder encoder = new FrameEncoder(format);
        final Concealer concealer = new Concealer(format.stream().rate());
        final short[] samples = new short[format.frameSamples()];

        void receive(byte[] frame) {
            int count = Math.min(samples.length, decoded.decode(frame, 0, frame.length));
            System.arraycopy(decoded.samples, 0, samples, 0, count);
            concealer.received(samples, 0, count);
        }
    }

    PassThroughConcealer(MediaFormat format) {
        this.format = format;
        Framing framing = format.codec().framing(format.stream());
        boolean memoryless = framing.fixedSize() && format.codec().settlingSamples() == 0;
        int frames = memoryless ? Concealer.HISTORY_MILLIS / format.frameMillis() + 1 : 0;
        recent = new byte[frames][framing.bytesFor(format.frameSamples())];
    }

    void send(byte[] frame, int length, MediaPath path) {
        if (patching && tools != null) {
            patching = false;
            tools.receive(frame);
            tools.encoder.send(tools.samples, path);
            return;
        }
        path.send(frame, 0, length);
        if (recent.length > 0) {
            System.arraycopy(frame, 0, recent[oldest], 0, length);
            oldest = (oldest + 1) % recent.length;
            kept = Math.min(kept + 1, recent.length);
        }
    }

    /** Sends something in place of a frame. */
    void cover(MediaPath path) {
        if (recent.length == 0) {
            path.send(NO_FRAME, 0, 0);
        } else {
            Tools with = caughtUp();
            with.concealer.conceal(with.samples, 0, with.samples.length);
            with.encoder.send(with.samples, path);
        }
    }

    /** A frame has been dropped before the next. */
    void splice() {
        if (recent.length > 0) {
            caughtUp().concealer.splice();
        }
    }

    private Tools caughtUp() {
        tools = tools == null ? new Tools() : tools;
        for (; kept > 0; kept--) {
            tools.receive(recent[Math.floorMod(oldest - kept, recent.length)]);
        }
        patching = true;
        return tools;
    }

    @Override
    public void close() {
        if (tools != null) {
            tools.decoded.close();
            tools.encoder.close();
        }
    }
}
