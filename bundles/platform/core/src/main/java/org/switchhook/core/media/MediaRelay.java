package org.switchhook.core.media;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.codec.StreamFormat;

/**
 * One direction of a bridge. One call's loop writes and another's reads, and each runs only its own codec, which the
 * other may outlive. Audio stays encoded if both lines have one format, and nothing is allocated for a frame.
 */
public final class MediaRelay {
    private record Wanted(StreamFormat stream, int frameMillis) {}

    /** The way from one format to another; it has one of the two pipes. */
    private record Route(
            StreamFormat from,
            Wanted to,
            @Nullable EncodedPipe encoded,
            @Nullable SamplePipe decoded) {}

    private volatile @Nullable Wanted wanted;
    private volatile @Nullable Route route;
    private @Nullable FrameEncoder encoder;
    private @Nullable PassThroughConcealer concealer;

    /** Starts reading in a format, or goes on in another. */
    public AudioSource read(MediaFormat format) {
        stopReading();
        Wanted ours = new Wanted(format.stream(), format.frameMillis());
        wanted = ours;
        return path -> {
            Route current = route;
            if (current == null || !isSame(current.to(), ours)) {
                return false;
            }
            if (current.encoded() != null) {
                concealer = concealer == null ? new PassThroughConcealer(format) : concealer;
                return current.encoded().sendFrame(concealer, path);
            }
            if (encoder == null) {
                encoder = new FrameEncoder(format);
            }
            short[] frame = requireNonNull(current.decoded()).take();
            if (frame != null) {
                encoder.send(frame, path);
            }
            return frame != null;
        };
    }

    public void stopReading() {
        wanted = null;
        FrameEncoder oldEncoder = encoder;
        PassThroughConcealer oldConcealer = concealer;
        encoder = null;
        concealer = null;
        if (oldEncoder != null) {
            oldEncoder.close();
        }
        if (oldConcealer != null) {
            oldConcealer.close();
        }
    }

    /** Whether the audio last crossed without being decoded. */
    public boolean passesEncoded() {
        Route current = route;
        return current != null && current.encoded() != null;
    }

    /** Takes a packet, unless it has to be decoded first. */
    boolean pass(MediaFormat format, byte[] packet, int offset, int length) {
        Route current = route;
        if (current == null || current.encoded() == null || !fits(current, format)) {
            return wanted == null;
        }
        current.encoded().write(packet, offset, length);
        return true;
    }

    /** Takes a loss, unless samples have to be made up for it. */
    boolean passLoss(MediaFormat format, int samples) {
        Route current = route;
        if (current == null || !fits(current, format)) {
            return true;
        }
        if (current.encoded() != null) {
            current.encoded().lost(samples);
        }
        return current.encoded() != null;
    }

    /** Takes the samples of a packet that did not pass, and tells whether it would pass now. */
    boolean write(MediaFormat format, short[] samples, int count) {
        Route current = route;
        Wanted to = wanted;
        if (to == null) {
            return false;
        }
        if (current == null || !fits(current, format)) {
            current = routeFor(format, to, count);
            route = current;
        }
        if (current.decoded() != null) {
            current.decoded().write(samples, count);
        }
        return current.encoded() != null;
    }

    /** Packets of varying size cannot be cut, so they pass only if the first is as long as the far side's frames. */
    private static Route routeFor(MediaFormat from, Wanted to, int packetSamples) {
        Framing framing = from.codec().framing(from.stream());
        int frameSamples = to.stream().samplesIn(to.frameMillis());
        return from.stream().equals(to.stream()) && (framing.fixedSize() || packetSamples == frameSamples)
                ? new Route(from.stream(), to, new EncodedPipe(framing, frameSamples, to.frameMillis()), null)
                : new Route(
                        from.stream(),
                        to,
                        null,
                        new SamplePipe(from.stream().rate(), to.stream().rate(), to.frameMillis()));
    }

    private boolean fits(Route current, MediaFormat format) {
        return isSame(current.to(), wanted) && isSame(current.from(), format.stream());
    }

    @SuppressWarnings("ReferenceEquality") // A new format is a new object, and comparing content would allocate.
    private static boolean isSame(Object one, @Nullable Object other) {
        return one == other;
    }
}
