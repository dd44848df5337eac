package org.switchhook.driver.rtp.internal;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.core.media.AudioFiles;
import org.switchhook.core.media.AudioSink;
import org.switchhook.core.media.LineAudio;
import org.switchhook.core.media.MediaClock;
import org.switchhook.core.media.Mixes;
import org.switchhook.rtp.RtpListener;
import org.switchhook.rtp.RtpSession;
import org.switchhook.rtp.RtpSessions;
import org.switchhook.rtp.RtpTerms;
import org.switchhook.standalone.ClassPathPlugins;
import org.switchhook.standalone.VirtualLoop;

/** A far end, its network, and the server's whole frame path for its call, in virtual time over real sockets. */
final class Party implements RtpListener, AudioSink, AutoCloseable {
    static final int LOST = -1;
    static final int EVENTS = 101;

    private static final ClassPathPlugins PLUGINS = new ClassPathPlugins();

    final StringBuilder keys = new StringBuilder();
    final List<ByteBuffer> packets = new ArrayList<>();
    final List<Long> arrivalMillis = new ArrayList<>();
    final LineAudio media;
    final RtpSession session;
    final MediaFormat format;

    /** The delay of each packet in milliseconds, or {@link #LOST}. */
    IntUnaryOperator network = packet -> 2;

    /** How fast the far end's clock runs. */
    double pace = 1;

    private final VirtualLoop loop;
    private final DatagramChannel ours = channel();
    private final DatagramChannel theirs = channel();
    private final ShortBuffer recording = ShortBuffer.allocate(200_000);
    private int sequence;
    private int timestamp;

    Party(VirtualLoop loop, String codec, int packetMillis, boolean events) throws IOException {
        this.loop = loop;
        StreamOptions options = new StreamOptions();
        options.remote = (InetSocketAddress) theirs.getLocalAddress();
        options.codec = codec;
        options.packetMillis = packetMillis;
        options.eventType = events ? EVENTS : null;
        options.multiplexed = true;
        RtpTerms terms = options.terms(PLUGINS.all(Codec.class));
        format = terms.format();
        session = new RtpSessions(Clock.systemUTC()).open(ours, terms, loop::nanoTime, this);
        media = new LineAudio(
                new MediaClock(loop),
                Runnable::run,
                new AudioFiles(PLUGINS),
                new Mixes(),
                music -> fail(music),
                this::keyPressed,
                () -> {});
        media.use(session.path());
        collect();
    }

    private static DatagramChannel channel() throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        channel.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).configureBlocking(false);
        return channel;
    }

    int rate() {
        return format.stream().rate();
    }

    /** Sends audio from now on, and returns what a decoder makes of all its packets. */
    short[] say(short[] sound, int packetMillis) {
        int samples = format.stream().samplesIn(packetMillis);
        byte[] frame = new byte[format.codec().framing(format.stream()).bytesFor(samples)];
        short[] decoded = new short[sound.length / samples * samples];
        try (Encoder encoder = format.codec().newEncoder(format.stream());
                Decoder decoder = format.codec().newDecoder(format.stream())) {
            for (int n = 0; n < sound.length / samples; n++) {
                byte[] payload = Arrays.copyOf(frame, encoder.encode(sound, n * samples, samples, frame, 0));
                decoder.decode(payload, 0, payload.length, decoded, n * samples);
                send(session.terms().sendType(), payload, n * packetMillis / pace);
                pause(packetMillis);
            }
        }
        return decoded;
    }

    void pause(int millis) {
        timestamp += session.terms().clockRate() / 1000 * millis;
    }

    void send(int type, byte[] payload, double afterMillis) {
        int delay = network.applyAsInt(sequence);
        ByteBuffer packet =
                ByteBuffer.allocate(12 + payload.length).put((byte) 0x80).put((byte) type);
        packet.putShort((short) sequence++).putInt(timestamp).putInt(1).put(payload);
        if (delay != LOST) {
            loop.after(Duration.ofNanos((long) ((afterMillis + delay) * 1e6)), () -> {
                try {
                    theirs.send(packet.flip(), ours.getLocalAddress());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    short[] recorded() {
        return Arrays.copyOf(recording.array(), recording.position());
    }

    short[] heard() {
        short[] samples = new short[packets.size() * format.frameSamples()];
        try (Decoder decoder = format.codec().newDecoder(format.stream())) {
            int at = 0;
            for (ByteBuffer packet : packets) {
                at += decoder.decode(packet.array(), packet.arrayOffset() + 12, packet.limit() - 12, samples, at);
            }
        }
        return samples;
    }

    private void collect() {
        try {
            for (ByteBuffer next = ByteBuffer.allocate(1500);
                    theirs.receive(next) != null;
                    next = ByteBuffer.allocate(1500)) {
                if ((next.get(1) & 0x7F) == session.terms().sendType()) {
                    packets.add(next.flip());
                    arrivalMillis.add(loop.nanoTime() / 1_000_000);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        loop.at((loop.nanoTime() / 5_000_000 + 1) * 5_000_000 + 1, this::collect);
    }

    @Override
    public void firstPacket() {}

    @Override
    public void keyPressed(char key) {
        keys.append(key);
    }

    @Override
    public void hear(short[] samples, int count) {
        recording.put(samples, 0, count);
    }

    @Override
    public void framePassed(int millis) {}

    @Override
    public void close() throws IOException {
        media.closeCoders();
        session.close();
        ours.close();
        theirs.close();
    }
}
