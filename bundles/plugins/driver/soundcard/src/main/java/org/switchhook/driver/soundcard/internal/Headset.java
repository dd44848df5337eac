package org.switchhook.driver.soundcard.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.device.ByteRing;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;
import org.switchhook.audio.SampleReader;

/** A card's speaker and microphone as a line's audio. Two threads wait for the card, so that the call's loop never does. */
final class Headset implements MediaPath {
    static final int RATE = 8000;
    static final String ENCODING = "pcm16";

    private static final Logger LOG = LoggerFactory.getLogger(Headset.class);
    private static final int FRAME_MILLIS = 20;
    private static final int FRAME_BYTES = 2 * RATE * FRAME_MILLIS / 1000;

    /** The card's clock is not the server's. Beyond this much delay, frames are dropped. */
    private static final int MAX_FRAMES = 12;

    /** What the card has in hand at the start, so that a late frame does not make it run dry. */
    private static final int LEAD_FRAMES = 3;

    private final Playback speaker;
    private final SampleReader microphone;
    private final MediaFormat format;
    private final ByteRing said = new ByteRing(MAX_FRAMES * FRAME_BYTES);
    private final ByteRing heard = new ByteRing(MAX_FRAMES * FRAME_BYTES);
    private final byte[] packet = new byte[2 * FRAME_BYTES];
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final CompletableFuture<Boolean> freed = new CompletableFuture<>();
    private volatile @Nullable Thread player;
    private volatile boolean stopping;

    /** A speaker, which plays audio to its end and is then closed. */
    interface Playback {
        void play(SampleReader audio) throws IOException;
    }

    Headset(Playback speaker, SampleReader microphone, Codec linear) {
        this.speaker = speaker;
        this.microphone = microphone;
        this.format = new MediaFormat(linear, new StreamFormat(ENCODING, RATE, 1), FRAME_MILLIS);
    }

    /** @param lost runs if the card fails */
    void start(Lanes lanes, Runnable lost) {
        var unused = ended.thenRun(() -> {
            if (!stopping) {
                lost.run();
            }
        });
        said.offer(new byte[LEAD_FRAMES * FRAME_BYTES], 0, LEAD_FRAMES * FRAME_BYTES);
        Worker listener = lanes.start("soundcard-in", this::listen);
        lanes.start("soundcard-out", () -> play(listener));
    }

    /** Plays what is left and then frees the card, without blocking. */
    void stop() {
        stopping = true;
        LockSupport.unpark(player);
    }

    /** Completes when the card is closed. */
    CompletableFuture<?> freed() {
        return freed;
    }

    @Override
    public MediaFormat format() {
        return format;
    }

    /** So that a tone dialler held to the microphone works too. */
    @Override
    public boolean keysInAudio() {
        return true;
    }

    @Override
    public void receive(MediaSink sink) {
        int count = heard.take(packet, 0, packet.length);
        if (count > 0) {
            sink.audio(packet, 0, count);
        }
    }

    @Override
    public void send(byte[] frame, int offset, int length) {
        said.offer(frame, offset, length);
        LockSupport.unpark(player);
    }

    private void play(Worker listener) {
        player = Thread.currentThread();
        try {
            speaker.play(new Said());
        } catch (IOException e) {
            LOG.warn("A call ends because {}", e.getMessage());
        } finally {
            ended.complete(true);
            stop();
            await(listener);
            freed.complete(true);
        }
    }

    private static void await(Worker listener) {
        try {
            var unused = listener.awaitEnd(Duration.ofSeconds(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listen() {
        short[] samples = new short[FRAME_BYTES / 2];
        ByteBuffer bytes = ByteBuffer.allocate(FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (microphone) {
            while (!stopping && microphone.read(samples, 0, samples.length) == samples.length) {
                bytes.asShortBuffer().put(samples);
                // Before the answer nobody takes audio, and what is stale by then must not be heard.
                if (!heard.offer(bytes.array(), 0, FRAME_BYTES)) {
                    heard.clear();
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FRAME_MILLIS));
                }
            }
        } catch (IOException e) {
            LOG.warn("A call ends because {}", e.getMessage());
        } finally {
            ended.complete(true);
        }
    }

    /** What the call says, as audio that ends with the call. */
    private final class Said implements SampleReader {
        private final ByteBuffer bytes = ByteBuffer.allocate(FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);

        @Override
        public int rate() {
            return RATE;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public int read(short[] samples, int offset, int count) {
            int done = 0;
            while (done < count) {
                boolean last = stopping;
                int taken = said.take(bytes.array(), 0, Math.min(FRAME_BYTES, 2 * (count - done))) / 2;
                bytes.asShortBuffer().get(samples, offset + done, taken);
                done += taken;
                if (taken == 0 && last) {
                    break;
                } else if (taken == 0) {
                    LockSupport.park(this);
                }
            }
            return done;
        }

        @Override
        public void close() {}
    }
}
