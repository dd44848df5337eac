import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/** The far end of one stream. It checks the caller's frames, and talks for 1.6 s of every 2, a little ahead of real time. */
final class Agent {
    static final int UTTERANCE_FRAMES = 80;

    private static final int CLOSE = 8;
    private static final int FRAMES_AHEAD = 5;
    private static final long PERIOD_NANOS = 2_003_000_000L;
    private static final String PAYLOAD = "\"payload\":\"";

    private final SocketChannel socket;
    private final List<Caller> callers;
    private final Tally inbound;
    private final ByteBuffer received = ByteBuffer.allocate(1 << 15);
    private boolean upgraded;
    private boolean closing;
    private Caller caller;
    private int expected;
    private long began;
    private int said;

    Agent(SocketChannel socket, List<Caller> callers, Tally inbound) {
        this.socket = socket;
        this.callers = callers;
        this.inbound = inbound;
    }

    boolean isStreaming() {
        return caller != null && !closing && socket.isOpen();
    }

    void read() throws IOException {
        if (socket.read(received) < 0) {
            socket.close();
            return;
        }
        received.flip();
        if (!upgraded) {
            upgrade();
        }
        while (upgraded && received.remaining() >= 4) {
            int brief = received.get(received.position() + 1) & 0x7F;
            int length = brief < 126 ? brief : received.getChar(received.position() + 2);
            int mask = received.position() + (brief < 126 ? 2 : 4);
            if (received.limit() < mask + 4 + length) {
                break;
            }
            if ((received.get(received.position()) & 0x0F) == CLOSE) {
                socket.close();
                return;
            }
            byte[] bytes = received.array();
            for (int i = 0; i < length; i++) {
                bytes[mask + 4 + i] ^= bytes[mask + (i & 3)];
            }
            received.position(mask + 4 + length);
            message(new String(bytes, mask + 4, length, ISO_8859_1));
        }
        received.compact();
    }

    void tick(long now) throws IOException {
        if (!isStreaming()) {
            return;
        }
        if (said == UTTERANCE_FRAMES && now >= began + PERIOD_NANOS) {
            began = now;
            said = 0;
        }
        while (said < UTTERANCE_FRAMES && now >= began + (said - FRAMES_AHEAD) * Frames.NANOS) {
            if (said == 0) {
                caller.utteranceBegan = System.nanoTime();
            }
            byte[] text = ("{\"event\":\"media\",\"media\":{" + PAYLOAD
                            + Base64.getEncoder().encodeToString(Frames.of(caller.index, said++)) + "\"}}")
                    .getBytes(ISO_8859_1);
            write(ByteBuffer.allocate(4 + text.length)
                    .putShort((short) 0x817E)
                    .putShort((short) text.length)
                    .put(text)
                    .flip());
        }
    }

    void close() throws IOException {
        if (isStreaming()) {
            write(ByteBuffer.wrap(new byte[] {(byte) 0x88, 0}));
        }
        closing = true;
    }

    private void message(String text) {
        int start = text.indexOf(PAYLOAD) + PAYLOAD.length();
        if (start < PAYLOAD.length()) {
            return;
        }
        byte[] frame = Base64.getDecoder().decode(text.substring(start, text.indexOf('"', start)));
        if (caller == null
                && Frames.callOf(frame) < callers.size()
                && Frames.is(frame, Frames.callOf(frame), Frames.numberOf(frame))) {
            caller = callers.get(Frames.callOf(frame));
            began = System.nanoTime();
        }
        if (caller != null) {
            boolean whole = Frames.is(frame, caller.index, Frames.numberOf(frame));
            inbound.frame(whole && Frames.numberOf(frame) == expected);
            if (whole) {
                expected = Frames.numberOf(frame) + 1;
                inbound.delay(System.nanoTime() - caller.sentAt(expected - 1));
            }
        }
    }

    private void upgrade() throws IOException {
        String head = new String(received.array(), 0, received.limit(), ISO_8859_1);
        if (head.endsWith("\r\n\r\n")) {
            String key = head.replaceFirst("(?is).*Sec-WebSocket-Key: (\\S+).*", "$1");
            try {
                byte[] proof = MessageDigest.getInstance("SHA-1")
                        .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(ISO_8859_1));
                write(ISO_8859_1.encode(
                        "HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                                + Base64.getEncoder().encodeToString(proof) + "\r\n\r\n"));
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
            received.position(received.limit());
            upgraded = true;
        }
    }

    private void write(ByteBuffer bytes) throws IOException {
        socket.write(bytes);
        if (bytes.hasRemaining()) {
            throw new IOException("the server has stopped reading a stream");
        }
    }
}
