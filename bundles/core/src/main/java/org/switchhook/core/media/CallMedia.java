package org.switchhook.core.media;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.audio.detect.DtmfDetector;

/**
 * The audio of one call. Each frame it takes what the caller sent, decoding it only if something listens, and sends
 * what the line says or else silence. It allocates nothing while it does.
 */
public final class CallMedia {
    private static final int LONGEST_PACKET_MILLIS = 200;
    private static final int LONGEST_FILLED_GAP_MILLIS = 60_000;

    private final MediaClock clock;
    private final Runnable frameAsTurn;
    private final AudioFiles audio;
    private final Consumer<Character> keys;
    private final Runnable faxTone;
    private final KeySender keySender = new KeySender();
    private final MediaSink sink = new Incoming();

    private @Nullable MediaPath path;
    private @Nullable MediaFormat format;
    private MediaClock.@Nullable Beat beat;
    private @Nullable Decoder decoder;
    private @Nullable DtmfDetector detector;
    private @Nullable Talker talker;
    private @Nullable Hearer hearer;
    private @Nullable Conduit relay;
    private byte[] silence = new byte[0];
    private short[] samples = new short[0];
    private boolean keysInAudio;
    private int millisSinceSpeaking = Integer.MAX_VALUE;

    /** @param turns runs a task at once, as a turn of the call */
    public CallMedia(MediaClock clock, Executor turns, AudioFiles audio, Consumer<Character> keys, Runnable faxTone) {
        this.faxTone = faxTone;
        this.clock = clock;
        this.audio = audio;
        this.keys = keys;
        Runnable frame = this::exchangeFrame;
        this.frameAsTurn = () -> turns.execute(frame);
    }

    public Optional<MediaFormat> format() {
        return Optional.ofNullable(format);
    }

    /** Takes a new path, and tells whether its format differs from the last one's. */
    public boolean use(MediaPath next) {
        MediaFormat nextFormat = next.format();
        boolean changed = !nextFormat.equals(format);
        if (changed) {
            leaveClock();
            closeCoders();
            detector = null;
            silence = audio.silence(nextFormat);
            format = nextFormat;
            beat = clock.every(nextFormat.frameMillis(), frameAsTurn);
        }
        path = next;
        return changed;
    }

    public void talk(@Nullable Talker next) {
        talker = next;
    }

    public void listen(@Nullable Hearer next) {
        hearer = next;
    }

    /** Passes what the caller says to another call. */
    public void relayTo(@Nullable Conduit next) {
        relay = next;
    }

    public KeySender keySender() {
        return keySender;
    }

    public boolean keysInAudio() {
        return keysInAudio;
    }

    public boolean spokeWithin(Duration time) {
        return millisSinceSpeaking < time.toMillis();
    }

    public void leaveClock() {
        path = null;
        if (beat != null) {
            beat.stop();
        }
    }

    public void closeCoders() {
        keySender.endTone();
        Decoder closing = decoder;
        decoder = null;
        if (closing != null) {
            closing.close();
        }
    }

    private void exchangeFrame() {
        MediaPath current = path;
        MediaFormat frames = format;
        if (current == null || frames == null) {
            return;
        }
        keysInAudio = current.keysInAudio();
        current.receive(sink);
        if (hearer != null) {
            hearer.framePassed(frames.frameMillis());
        }
        if (keySender.sendFrame(current, frames) || (talker != null && talker.sendFrame(current))) {
            millisSinceSpeaking = 0;
        } else {
            current.send(silence, 0, silence.length);
            millisSinceSpeaking = (int) Math.min(Integer.MAX_VALUE, (long) millisSinceSpeaking + frames.frameMillis());
        }
    }

    private final class Incoming implements MediaSink {
        @Override
        public void audio(byte[] packet, int offset, int length) {
            MediaFormat frames = requireNonNull(format);
            Conduit needsSamples = relay == null || relay.pass(frames, packet, offset, length) ? null : relay;
            if (keysInAudio || hearer != null || needsSamples != null) {
                int count;
                try {
                    count = decoder().decode(packet, offset, length, samples, 0);
                } catch (CodecException damagedPacket) {
                    gap(frames.frameSamples());
                    return;
                }
                if (needsSamples != null && needsSamples.write(frames, samples, count)) {
                    needsSamples.pass(frames, packet, offset, length);
                }
                if (keysInAudio) {
                    detector().process(samples, 0, count);
                }
                if (hearer != null) {
                    hearer.hear(samples, count);
                }
            }
        }

        /** The key detector is not told: a lost packet must not split one long press into two. */
        @Override
        public void gap(int missing) {
            if (hearer != null && samples.length > 0) {
                Arrays.fill(samples, (short) 0);
                int left = Math.min(missing, requireNonNull(format).stream().samplesIn(LONGEST_FILLED_GAP_MILLIS));
                for (; left > 0 && hearer != null; left -= samples.length) {
                    hearer.hear(samples, Math.min(left, samples.length));
                }
            }
        }

        private Decoder decoder() {
            if (decoder == null) {
                MediaFormat frames = requireNonNull(format);
                samples = new short[frames.stream().samplesIn(LONGEST_PACKET_MILLIS)];
                decoder = frames.codec().newDecoder(frames.stream());
            }
            return decoder;
        }

        private DtmfDetector detector() {
            if (detector == null) {
                detector = new DtmfDetector(requireNonNull(format).stream().rate(), new DtmfDetector.Listener() {
                    @Override
                    public void key(char key) {
                        keys.accept(key);
                    }

                    @Override
                    public void faxTone() {
                        faxTone.run();
                    }
                });
            }
            return detector;
        }
    }
}
