package org.switchhook.rtp;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.driver.MediaSink;

/** A session on a loopback socket, whose clock the test turns by hand. */
abstract class SessionFixture implements RtpListener, MediaSink {
    static final int AUDIO = 8;
    static final int EVENT = 101;
    static final int MARKED = 0x80;
    static final Framing BYTE_PER_SAMPLE = new Framing(1, 1, true);

    final StringBuilder keys = new StringBuilder();
    final ByteArrayOutputStream audio = new ByteArrayOutputStream();
    final List<Integer> gaps = new ArrayList<>();
    final List<Integer> losses = new ArrayList<>();
    DatagramChannel ours;
    DatagramChannel peer;
    RtpSession session;
    int firstPackets;
    int timeouts;
    int goodbyes;
    boolean live;
    int ssrc = 1;
    int sequence = 65_530;
    long now;

    private final List<DatagramChannel> channels = new ArrayList<>();

    record Framed(Framing unit) implements Codec {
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
            throw new CodecException("RTP must not encode");
        }

        @Override
        public Decoder newDecoder(StreamFormat format) {
            throw new CodecException("RTP must not decode");
        }
    }

    @BeforeEach
    void open() throws IOException {
        ours = channelBeforeAFreePort();
        peer = channel();
        session = new RtpSessions(Clock.systemUTC())
                .open(ours, terms(BYTE_PER_SAMPLE, 8000, 8000, peer), () -> now, this);
    }

    @AfterEach
    void close() throws IOException {
        session.close();
        for (DatagramChannel channel : channels) {
            channel.close();
        }
    }

    static RtpTerms terms(Framing unit, int rate, int clock, DatagramChannel at) throws IOException {
        MediaFormat format = new MediaFormat(new Framed(unit), new StreamFormat("test", rate, 1), 20);
        return RtpTerms.of(format, clock, AUDIO, addressOf(at)).receiving(Set.of(AUDIO), Set.of(EVENT));
    }

    DatagramChannel channel() throws IOException {
        return channel(0);
    }

    DatagramChannel channel(int port) throws IOException {
        return channel("127.0.0.1", port);
    }

    DatagramChannel channel(String host, int port) throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        channels.add(channel);
        channel.bind(new InetSocketAddress(host, port)).configureBlocking(false);
        return channel;
    }

    DatagramChannel channelBeforeAFreePort() throws IOException {
        while (true) {
            DatagramChannel channel = channel();
            try {
                channel(addressOf(channel).getPort() + 1).close();
                return channel;
            } catch (BindException taken) {
                channel.close();
            }
        }
    }

    static InetSocketAddress addressOf(DatagramChannel channel) throws IOException {
        return (InetSocketAddress) channel.getLocalAddress();
    }

    InetSocketAddress ourNextPort() throws IOException {
        return new InetSocketAddress(
                InetAddress.getLoopbackAddress(), addressOf(ours).getPort() + 1);
    }

    byte[] packet(int markerAndType, int timestamp, byte[] payload) {
        return ByteBuffer.allocate(12 + payload.length)
                .put((byte) 0x80)
                .put((byte) markerAndType)
                .putShort((short) sequence++)
                .putInt(timestamp)
                .putInt(ssrc)
                .put(payload)
                .array();
    }

    /** On loopback a datagram is in the receiver's socket by the time that the send returns. */
    void send(DatagramChannel from, byte[] datagram) throws IOException {
        from.send(ByteBuffer.wrap(datagram), ours.getLocalAddress());
    }

    void say(int timestamp, int bytes) throws IOException {
        send(peer, packet(AUDIO, timestamp, new byte[bytes]));
    }

    void frames(int count) {
        for (int i = 0; i < count; i++) {
            session.path().receive(this);
            session.path().send(new byte[160], 0, 160);
            now += 20_000_000;
        }
    }

    static List<ByteBuffer> drain(DatagramChannel channel) throws IOException {
        List<ByteBuffer> packets = new ArrayList<>();
        for (ByteBuffer next = ByteBuffer.allocate(600);
                channel.receive(next) != null;
                next = ByteBuffer.allocate(600)) {
            packets.add(next.flip());
        }
        return packets;
    }

    @Override
    public void firstPacket() {
        firstPackets++;
    }

    @Override
    public void keyPressed(char key) {
        keys.append(key);
    }

    @Override
    public void audio(byte[] packet, int offset, int length) {
        audio.write(packet, offset, length);
    }

    @Override
    public void timedOut() {
        timeouts++;
    }

    @Override
    public void saidGoodbye() {
        goodbyes++;
    }

    @Override
    public boolean isLive() {
        return live;
    }

    @Override
    public void lost(int samples) {
        losses.add(samples);
    }

    @Override
    public void gap(int samples) {
        gaps.add(samples);
    }
}
