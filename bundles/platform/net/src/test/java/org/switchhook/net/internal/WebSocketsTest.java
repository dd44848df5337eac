package org.switchhook.net.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.StreamPort;
import org.switchhook.api.net.Tls;
import org.switchhook.api.net.WebSocketReceiver;
import org.switchhook.api.net.WebSocketRequest;

/** Against the JDK's client, and against bytes that no client should send. */
@Timeout(60)
class WebSocketsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int LIMIT = 70_000;
    private static final String PASSWORD = "for-tests";

    /** The example of RFC 6455, section 1.3. */
    private static final String HANDSHAKE = """
            GET /chat HTTP/1.1
            Host: a
            Upgrade: WebSocket
            Connection: keep-alive, Upgrade
            Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==
            Sec-WebSocket-Protocol: chat, sip
            Sec-WebSocket-Version: 13

            """.replace("\n", "\r\n");

    private final SharedSockets sockets = new SharedSockets();
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private StreamPort share;
    private int port;

    private static final class Echo implements WebSocketReceiver {
        @Override
        public Optional<String> accept(WebSocketRequest request) {
            return Optional.of("sip")
                    .filter(protocol -> request.header("Origin").isEmpty());
        }

        @Override
        public int maxMessageBytes() {
            return LIMIT;
        }

        @Override
        public boolean admits(InetAddress address, int open, int openFromThere) {
            return true;
        }

        @Override
        public boolean receiveIfOwned(Datagram datagram) {
            return false;
        }

        @Override
        public void receive(Datagram datagram) {
            if (new String(datagram.bytes(), UTF_8).equals("bye")) {
                datagram.connection().orElseThrow().close();
            } else {
                datagram.connection().orElseThrow().send(datagram.bytes());
            }
        }
    }

    private final class Client implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            return take(socket, part, last ? "text " : "");
        }

        @Override
        public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer part, boolean last) {
            return take(socket, ISO_8859_1.decode(part), last ? "binary " : "");
        }

        @Override
        public CompletionStage<?> onPong(WebSocket socket, ByteBuffer data) {
            return take(socket, ISO_8859_1.decode(data), "pong ");
        }

        @Override
        public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            return take(socket, Integer.toString(status), "close ");
        }

        private CompletionStage<?> take(WebSocket socket, CharSequence part, String kind) {
            message.append(part);
            if (!kind.isEmpty()) {
                heard.add(kind + message);
                message.setLength(0);
            }
            socket.request(1);
            return null;
        }
    }

    @BeforeEach
    void listen() throws IOException {
        port = freePort();
        share = sockets.streams("test", new Echo());
        share.listenOn(Map.of(new InetSocketAddress(LOOPBACK, port), Optional.empty()));
    }

    @AfterEach
    void close() {
        sockets.deactivate();
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3"})
    void anyMessageComesBackWholeHoweverItIsCut(long seed) throws Exception {
        Random random = new Random(seed);
        WebSocket socket = connect(builder());
        assertThat(socket.getSubprotocol()).isEqualTo("sip");
        List<Integer> edges = List.of(1, 125, 126, 127, 65_535, 65_536, LIMIT);
        for (int round = 0; round < 40; round++) {
            byte[] bytes =
                    new byte[round < edges.size() ? edges.get(round) : 1 + random.nextInt(1 << random.nextInt(16))];
            random.nextBytes(bytes);
            bytes[0] = (byte) 0xFF;
            String text = "é€\uD83D\uDCDE".repeat(bytes.length / 9);
            boolean binary = round < edges.size() || random.nextBoolean();
            int length = binary ? bytes.length : text.length() / 4;
            int from = 0;
            do {
                int to = random.nextBoolean() ? length : from + random.nextInt(length - from + 1);
                if (random.nextInt(3) == 0) {
                    socket.sendPing(UTF_8.encode("at " + from)).join();
                    assertThat(heard.take()).isEqualTo("pong at " + from);
                }
                (binary
                                ? socket.sendBinary(ByteBuffer.wrap(bytes, from, to - from), to == length)
                                : socket.sendText(text.substring(4 * from, 4 * to), to == length))
                        .join();
                from = to;
            } while (from < length);
            assertThat(heard.take()).isEqualTo(binary ? "binary " + new String(bytes, ISO_8859_1) : "text " + text);
        }
        socket.sendClose(4000, "done").join();
        assertThat(heard.take()).isEqualTo("close 4000");
    }

    @Test
    void aMessageThatIsHalfSentOutlivesItsReceiverAndACloseIsAnnounced() throws Exception {
        WebSocket socket = connect(builder());
        socket.sendText("RE", false).join();
        sockets.streams("test", new Echo());
        share.close();
        socket.sendText("GISTER", true).join();
        assertThat(heard.take()).isEqualTo("text REGISTER");
        socket.sendText("bye", true).join();
        assertThat(heard.take()).isEqualTo("close 1000");
    }

    @Test
    void theReceiverMayRefuseAnOrigin() {
        assertThatThrownBy(() -> connect(builder().header("Origin", "https://example.invalid")))
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal ->
                                assertThat(refusal.getResponse().statusCode()).isEqualTo(403));
    }

    @ParameterizedTest
    @CsvSource({"GET,POST,400", "Version: 13,Version: 8,426", "dGhl,d,400", "Host:,Host,400", "', sip','',403"})
    void aBadHandshakeIsRefused(String good, String bad, int status) throws IOException {
        assertThat(answerTo(HANDSHAKE.replace(good, bad).getBytes(UTF_8), 1000)).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void aHandshakeHasALimit() throws IOException {
        assertThat(answerTo("x".repeat(8192).getBytes(UTF_8), 8192)).startsWith("HTTP/1.1 431");
    }

    @ParameterizedTest
    @CsvSource({
        "not masked, 8100, 1002",
        "a reserved bit, c180, 1002",
        "a reserved opcode, 8380, 1002",
        "a continuation of nothing, 8080, 1002",
        "a message inside another, 0180000000008180, 1002",
        "a ping in pieces, 0980, 1002",
        "a long ping, 89fe, 1002",
        "a status that is never sent, 88820000000003ed, 1002",
        "text that is not UTF-8, 818100000000ff, 1007",
        "too long, 82ff0000000000011171, 1009",
        "too long with what came before, 0281000000000080ff0000000000011170, 1009",
        "a negative length, 82ff8000000000000000, 1009",
        "a close with no status, 888000000000, 1000"
    })
    void aBadFrameClosesWithItsStatusThoughItComesByteByByte(String fault, String frames, int status)
            throws IOException {
        byte[] bytes = (HANDSHAKE + new String(HexFormat.of().parseHex(frames), ISO_8859_1)).getBytes(ISO_8859_1);
        assertThat(answerTo(bytes, 1))
                .as(fault)
                .contains("Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=\r\n")
                .endsWith("\r\n\r\n\u0088\u0002" + (char) (status >> 8) + (char) (status & 0xFF));
    }

    @Test
    void messagesOfManyRecordsAndTheFarewellPassThroughTls(@TempDir Path folder) throws Exception {
        KeyStore keys = keysForLoopback(folder.resolve("keys.p12"));
        KeyStore.Entry identity = keys.getEntry("own", new KeyStore.PasswordProtection(PASSWORD.toCharArray()));
        port = freePort();
        share.listenOn(Map.of(
                new InetSocketAddress(LOOPBACK, port),
                Optional.of(new Tls(Optional.of((KeyStore.PrivateKeyEntry) identity), false, List.of()))));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        WebSocket.Builder secure = builder(HttpClient.newBuilder().sslContext(context));
        URI address = URI.create("wss://127.0.0.1:" + port + "/");

        WebSocket socket = secure.buildAsync(address, new Client()).join();
        for (int length : List.of(1, 16_384, LIMIT)) {
            socket.sendText("x".repeat(length), true).join();
            assertThat(heard.take()).isEqualTo("text " + "x".repeat(length));
        }
        socket.sendPing(UTF_8.encode("there?")).join();
        assertThat(heard.take()).isEqualTo("pong there?");
        socket.sendText("bye", true).join();
        assertThat(heard.take()).isEqualTo("close 1000");

        assertThatThrownBy(() -> secure.header("Origin", "https://a.example")
                        .buildAsync(address, new Client())
                        .join())
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal ->
                                assertThat(refusal.getResponse().statusCode()).isEqualTo(403));
    }

    private static KeyStore keysForLoopback(Path file) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        command.addAll(List.of(
                ("-genkeypair -alias own -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass " + PASSWORD)
                        .split(" ", -1)));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(said).isZero();
        return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
            return free.getLocalPort();
        }
    }

    private String answerTo(byte[] bytes, int atATime) throws IOException {
        try (Socket peer = new Socket(LOOPBACK, port)) {
            peer.setTcpNoDelay(true);
            peer.setSoTimeout(20_000);
            for (int at = 0; at < bytes.length; at += atATime) {
                peer.getOutputStream().write(bytes, at, Math.min(atATime, bytes.length - at));
            }
            return new String(peer.getInputStream().readAllBytes(), ISO_8859_1);
        }
    }

    private static WebSocket.Builder builder() {
        return builder(HttpClient.newBuilder());
    }

    private static WebSocket.Builder builder(HttpClient.Builder client) {
        return client.proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .subprotocols("chat", "sip");
    }

    private WebSocket connect(WebSocket.Builder builder) {
        return builder.buildAsync(URI.create("ws://127.0.0.1:" + port + "/"), new Client())
                .join();
    }
}
