package org.switchhook.core.media;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;

class MediaRelayTest implements MediaPath {
    private static final Framing UNITS = new Framing(80, 10, true);
    private static final Framing PACKETS = new Framing(160, 100, false);

    private final MediaRelay relay = new MediaRelay();
    private final short[] samples = new short[1600];
    private final ByteBuffer sent = ByteBuffer.allocate(1 << 20);

    private record Uncodable(Framing unit) implements Codec {
        @Override
        public String name() {
            return "test";
        }

        @Override
        public Framing framing(StreamFormat format) {
            return unit;
        }

        @Override
        public Encoder newEncoder(StreamFormat format) {
            throw new CodecException("nothing may be encoded");
        }

        @Override
        public Decoder newDecoder(StreamFormat format) {
            throw new CodecException("nothing may be decoded");
        }
    }

    @Test
    void bytesCrossBetweenThreadsInOrderAndCutToTheReadersFrames() throws Exception {
        byte[] speech = new byte[30 * 400];
        new Random(1).nextBytes(speech);
        AudioSource reader = relay.read(formatOf(UNITS, 20));
        MediaFormat from = formatOf(UNITS, 30);
        relay.write(from, samples, 240);
        Semaphore drained = new Semaphore(1);
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
            for (int at = 0; at < speech.length; at += 30) {
                drained.acquireUninterruptibly();
                relay.pass(from, speech, at, 30);
                drained.release(at % 60 == 0 ? 1 : 0);
            }
        });
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (sent.position() < speech.length && System.nanoTime() < deadline) {
            if (!sendsBytes(reader)) {
                LockSupport.parkNanos(100_000);
            } else if (sent.position() % 60 == 0 && !sendsBytes(reader)) {
                drained.release();
            }
        }
        writing.get(1, TimeUnit.SECONDS);
        assertThat(Arrays.copyOf(sent.array(), sent.position())).isEqualTo(speech);
    }

    @Test
    void passingAllocatesNothing() {
        AudioSource reader = relay.read(formatOf(UNITS, 20));
        MediaFormat from = formatOf(UNITS, 20);
        byte[] packet = new byte[20];
        relay.write(from, samples, 160);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int frames = 50_000;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < frames; i++) {
            relay.pass(from, packet, 0, packet.length);
            reader.sendFrame(this);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("less than a byte for each frame")
                .isLessThan(frames);
        assertThat(sent.position()).isEqualTo(frames * packet.length);
    }

    @Test
    void packetsOfVaryingSizePassOnlyIfTheyAreAsLongAsTheReadersFrames() {
        relay.read(formatOf(PACKETS, 20));
        assertThat(relay.write(formatOf(PACKETS, 20), samples, 160)).isTrue();
        assertThat(relay.write(formatOf(PACKETS, 20), samples, 320)).isFalse();
    }

    @Test
    void aBacklogIsShed() {
        AudioSource reader = relay.read(formatOf(UNITS, 20));
        MediaFormat from = formatOf(UNITS, 20);
        relay.write(from, samples, 160);
        relay.pass(from, new byte[200], 0, 200);
        for (int i = 0; i < 500; i++) {
            relay.pass(from, new byte[20], 0, 20);
            reader.sendFrame(this);
        }
        assertThat(Stream.generate(() -> sendsBytes(reader))
                        .takeWhile(sentOne -> sentOne)
                        .count())
                .isLessThanOrEqualTo(2);
    }

    private boolean sendsBytes(AudioSource reader) {
        int before = sent.position();
        return reader.sendFrame(this) && sent.position() > before;
    }

    private static MediaFormat formatOf(Framing framing, int frameMillis) {
        return new MediaFormat(new Uncodable(framing), new StreamFormat("test", 8000, 1), frameMillis);
    }

    @Override
    public MediaFormat format() {
        return formatOf(UNITS, 20);
    }

    @Override
    public boolean keysInAudio() {
        return false;
    }

    @Override
    public void receive(MediaSink sink) {
        throw new AssertionError("a relay only sends");
    }

    @Override
    public void send(byte[] frame, int offset, int length) {
        sent.put(frame, offset, length);
    }
}
