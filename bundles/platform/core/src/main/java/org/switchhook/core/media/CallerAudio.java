package org.switchhook.core.media;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.audio.Concealer;

/** Decodes the caller's packets, and makes up those that are missing. Each result is valid until the next. */
final class CallerAudio implements AutoCloseable {
    private static final int LONGEST_PACKET_MILLIS = 200;

    /** A codec is left to make up this much of one loss; the rest is silence. */
    private static final int MOST_CONCEALED_MILLIS = 120;

    final short[] samples;

    private final MediaFormat format;
    private final Decoder decoder;
    private final CoderGuard guard;
    private @Nullable Concealer concealer;
    private int concealed;

    CallerAudio(MediaFormat format) {
        this.format = format;
        samples = new short[format.stream().samplesIn(LONGEST_PACKET_MILLIS)];
        decoder = format.codec().newDecoder(format.stream());
        guard = new CoderGuard(decoder::close);
    }

    /**
     * Decodes a packet, and returns the number of samples.
     *
     * @throws CodecException if it is damaged
     */
    int decode(byte[] packet, int offset, int length) {
        concealed = 0;
        guard.enter();
        try {
            return decoder.decode(packet, offset, length, samples, 0);
        } finally {
            guard.leave();
        }
    }

    /** Likewise for a frame that the line sends, which is silence if it is empty, or came damaged over a bridge. */
    int decodeSent(byte[] frame, int offset, int length) {
        try {
            return length == 0 ? silence(format.frameSamples()) : decode(frame, offset, length);
        } catch (CodecException damaged) {
            return silence(format.frameSamples());
        }
    }

    /** Joins the decoded samples to any that were made up, for a listener who would hear the seam. */
    void smooth(int count) {
        if (concealer == null) {
            concealer = new Concealer(format.stream().rate());
        }
        concealer.received(samples, 0, count);
    }

    /** Makes up some of so many samples, in the codec's own way if it has one, and returns how many. */
    int conceal(int missing) {
        int count = Math.min(missing, format.stream().samplesIn(MOST_CONCEALED_MILLIS) - concealed);
        if (count <= 0) {
            return silence(missing);
        }
        int own = byCodec(count);
        if (own > 0) {
            count = own;
            smooth(count);
        } else if (concealer == null) {
            silence(count);
        } else {
            concealer.conceal(samples, 0, count);
        }
        concealed += count;
        return count;
    }

    /** Likewise for a pause. */
    int silence(int missing) {
        int count = Math.min(missing, samples.length);
        Arrays.fill(samples, 0, count, (short) 0);
        return count;
    }

    private int byCodec(int count) {
        guard.enter();
        try {
            return decoder.conceal(samples, 0, count);
        } catch (CodecException e) {
            return 0;
        } finally {
            guard.leave();
        }
    }

    @Override
    public void close() {
        guard.close();
    }
}
