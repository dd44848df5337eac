package org.switchhook.core.media;

import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.audio.Resampler;

/** Turns what a caller sends in another format into frames of the line's own, so that every listener hears it alike. */
final class OtherFormat implements AutoCloseable {
    private final MediaFormat from;
    private final CallerAudio decoder;
    private final Resampler resampler;
    private final FrameEncoder encoder;
    private final MediaPath inward;
    private final short[] frame;
    private final short[] pending;
    private int filled;

    OtherFormat(MediaFormat from, MediaFormat line, MediaSink listeners) {
        this.from = from;
        decoder = new CallerAudio(from);
        resampler = new Resampler(from.stream().rate(), line.stream().rate());
        encoder = new FrameEncoder(line);
        inward = new Inward(line, listeners);
        frame = new short[line.frameSamples()];
        pending = new short[frame.length + resampler.maxOutput(decoder.samples.length)];
    }

    boolean reads(MediaFormat format) {
        return from.equals(format);
    }

    void audio(byte[] packet, int offset, int length) {
        filled += resampler.process(decoder.samples, 0, decoder.decodeSent(packet, offset, length), pending, filled);
        int sent = 0;
        for (; filled - sent >= frame.length; sent += frame.length) {
            System.arraycopy(pending, sent, frame, 0, frame.length);
            encoder.send(frame, inward);
        }
        filled -= sent;
        System.arraycopy(pending, sent, pending, 0, filled);
    }

    @Override
    public void close() {
        try (encoder) {
            decoder.close();
        }
    }

    /** Hands what is sent to the line's own listeners. */
    private record Inward(MediaFormat format, MediaSink listeners) implements MediaPath {
        @Override
        public boolean keysInAudio() {
            return false;
        }

        @Override
        public void receive(MediaSink sink) {}

        @Override
        public void send(byte[] frame, int offset, int length) {
            listeners.audio(frame, offset, length);
        }
    }
}
