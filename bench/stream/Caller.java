import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A telephone that talks without a pause, and checks the agent's utterances. */
final class Caller {
    private static final int RTP_HEADER = 12;
    private static final int REMEMBERED = 1024;
    private static final long RETRY_NANOS = 500_000_000;
    private static final Pattern ANSWER = Pattern.compile("(?s)SIP/2.0 200.*\r\nTo: ([^\r]*).*m=audio (\\d+).*");

    final int index;
    long utteranceBegan;

    private final Tally outbound;
    private final DatagramChannel sip;
    private final DatagramChannel rtp;
    private final ByteBuffer packet = ByteBuffer.allocate(2048);
    private final long[] sentAt = new long[REMEMBERED];
    private long due;
    private int sent;
    private int expected;

    Caller(int index, int sipPort, Selector selector, Tally outbound, long start) throws IOException {
        this.index = index;
        this.outbound = outbound;
        due = start;
        sip = open(selector, this::readSip).connect(local(sipPort));
        rtp = open(selector, this::readRtp);
    }

    long sentAt(int number) {
        return sentAt[number % REMEMBERED];
    }

    void tick(long now) throws IOException {
        if (now >= due && !rtp.isConnected()) {
            due += RETRY_NANOS;
            send(
                    "INVITE",
                    "<sip:agent@127.0.0.1>",
                    "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
                            + "m=audio " + rtp.socket().getLocalPort() + " RTP/AVP 0 101\r\nb=RS:0\r\nb=RR:0\r\n"
                            + "a=rtpmap:101 telephone-event/8000\r\n");
        } else if (now >= due) {
            due += Frames.NANOS;
            packet.clear()
                    .putShort((short) 0x8000)
                    .putShort((short) sent)
                    .putInt(sent * Frames.BYTES)
                    .putInt(index + 1);
            sentAt[sent % REMEMBERED] = System.nanoTime();
            rtp.write(packet.put(Frames.of(index, sent++)).flip());
        }
    }

    private void readSip() throws IOException {
        sip.receive(packet.clear());
        Matcher answer = ANSWER.matcher(new String(packet.array(), 0, packet.position(), UTF_8));
        if (answer.matches()) {
            send("ACK", answer.group(1), "");
            if (!rtp.isConnected()) {
                rtp.connect(local(Integer.parseInt(answer.group(2))));
                // Telephones are not in step with the server's clock, nor with each other.
                due = System.nanoTime() + index * 7_919_000L % Frames.NANOS;
            }
        }
    }

    private void readRtp() throws IOException {
        if (rtp.receive(packet.clear()) == null || packet.position() != RTP_HEADER + Frames.BYTES) {
            return;
        }
        byte[] frame = new byte[Frames.BYTES];
        packet.get(RTP_HEADER, frame);
        if (Frames.isSilent(frame)) {
            if (expected != 0) {
                outbound.frame(false);
            }
            return;
        }
        outbound.frame(Frames.is(frame, index, expected));
        if (Frames.numberOf(frame) == 0) {
            outbound.delay(System.nanoTime() - utteranceBegan);
        }
        expected = (Frames.numberOf(frame) + 1) % Agent.UTTERANCE_FRAMES;
    }

    private void send(String method, String to, String body) throws IOException {
        String own = "127.0.0.1:" + sip.socket().getLocalPort();
        sip.write(UTF_8.encode(
                method + " sip:agent@127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/UDP " + own + ";branch=z9hG4bK" + method + index
                        + "\r\nMax-Forwards: 70\r\nFrom: <sip:" + index + "@127.0.0.1>;tag=1\r\nTo: " + to
                        + "\r\nCall-ID: stream" + index
                        + "\r\nCSeq: 1 " + method + "\r\nContact: <sip:" + own + ">\r\n"
                        + (body.isEmpty() ? "" : "Content-Type: application/sdp\r\n") + "Content-Length: "
                        + body.length() + "\r\n\r\n" + body));
    }

    private static DatagramChannel open(Selector selector, Load.Reader reader) throws IOException {
        DatagramChannel channel = DatagramChannel.open().bind(local(0));
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, reader);
        return channel;
    }

    static InetSocketAddress local(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
