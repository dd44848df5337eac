package org.switchhook.service.webclient.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.web.CookieJar;
import org.switchhook.api.web.WebRequest;
import org.switchhook.api.web.WebResponse;
import org.switchhook.api.web.WebSocket;
import org.switchhook.net.internal.ThreadLanes;

/** The test plays the server on a socket of its own. Every name leads to that. */
@Timeout(120)
class JettyWebClientTest implements WebSocket.Listener {
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();
    private static final Duration LONG = Duration.ofSeconds(60);
    private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

    private final ServerSocket server = new ServerSocket(0, 50, HERE);
    private final String host = "my_app.invalid:" + server.getLocalPort();
    private final String proxy = "http://proxy.invalid:" + server.getLocalPort();
    private final List<String> names = new CopyOnWriteArrayList<>();
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

    @AutoClose
    private static final ThreadLanes LANES = new ThreadLanes();

    private final JettyWebClient client = new JettyWebClient(LANES, name -> {
        names.add(name);
        if (name.startsWith("unknown")) {
            throw new UnknownHostException(name);
        }
        return name.startsWith("refused")
                ? new InetAddress[0]
                : new InetAddress[] {InetAddress.getByAddress(name, HERE.getAddress())};
    });

    static {
        // With assertions on, Jetty's parser trips over the status that it gives a response's overlong head.
        JettyWebClientTest.class.getClassLoader().setPackageAssertionStatus("org.eclipse.jetty.http", false);
    }

    JettyWebClientTest() throws IOException {
        server.setSoTimeout((int) LONG.toMillis());
    }

    @AfterEach
    void stop() throws IOException {
        client.close();
        server.close();
    }

    @Override
    public void message(String text) {
        heard.add(text);
    }

    @Override
    public void closed(String fault) {
        heard.add("closed: " + fault);
    }

    @Test
    void aStreamedBodyWaitsForItsReaderAndIsLimitedOnlyBySilence() throws Exception {
        BlockingQueue<CompletableFuture<Boolean>> parts = new LinkedBlockingQueue<>();
        var reply = client.stream(
                new WebRequest(
                        "GET", URI.create("http://" + host), Map.of(), new byte[0], Duration.ofSeconds(2), "", true),
                100,
                part -> {
                    heard.add(new String(part.body(), StandardCharsets.UTF_8));
                    CompletableFuture<Boolean> taken = new CompletableFuture<>();
                    parts.add(taken);
                    return taken;
                });
        try (Socket socket = server.accept()) {
            answer(socket, "HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\na");
            for (char next = 'b'; next <= 'f'; next++) {
                CompletableFuture<Boolean> last = parts.take();
                socket.getOutputStream().write(next);
                assertThat(parts.poll(500, TimeUnit.MILLISECONDS))
                        .as("a part before the last was taken")
                        .isNull();
                last.complete(true);
            }
            parts.take().complete(true);
            assertThat(String.join("", heard)).isEqualTo("abcdef");
            assertThatThrownBy(reply::get).hasMessageContaining("timed out");
        }
    }

    @Test
    void aConnectionIsKeptButNotForAnotherRule() throws Exception {
        var first = get("http://ann:p%20w@" + host + "//a?b=%E9+c", "");
        try (Socket socket = server.accept()) {
            assertThat(answer(socket, "HTTP/1.1 401 No\nSet-Cookie: a=1\nContent-Length: 0\n\n"))
                    .startsWith("GET //a?b=%E9+c HTTP/1.1")
                    .contains("Host: " + host, "Authorization: Basic YW5uOnAgdw==")
                    .doesNotContain("Accept-Encoding");
            assertThat(first.get().status()).isEqualTo(401);
            var second = get("http://" + host, "");
            assertThat(answer(socket, OK)).doesNotContain("Cookie", "Authorization");
            assertThat(second.get().body()).asString().isEqualTo("ok");
            assertThat(names).containsExactly("my_app.invalid");
            var third = client.send(
                    new WebRequest("GET", URI.create("http://" + host), Map.of(), new byte[0], LONG, "", true), 2);
            try (Socket other = server.accept()) {
                answer(other, OK);
                assertThat(third.get().status()).isEqualTo(200);
            }
        }
    }

    @Test
    void aRequestThatMeetsTheCloseOfAKeptConnectionIsSentAgainOnANewOne() throws Exception {
        var replies = List.of(get("http://" + host, ""), get("http://" + host, ""));
        try (Socket one = server.accept();
                Socket other = server.accept()) {
            List<Socket> kept = List.of(one, other);
            for (Socket socket : kept) {
                answer(socket, "");
            }
            for (Socket socket : kept) {
                socket.getOutputStream().write(OK.getBytes(ISO_8859_1));
            }
            for (var reply : replies) {
                assertThat(reply.get().status()).isEqualTo(200);
            }
            var reply = get("http://" + host, "");
            while (one.getInputStream().available() + other.getInputStream().available() == 0) {
                Thread.sleep(5);
            }
            (one.getInputStream().available() > 0 ? one : other).close();
            try (Socket socket = server.accept()) {
                assertThat(answer(socket, OK)).contains("Connection: close");
                assertThat(reply.get().status()).isEqualTo(200);
                assertThat(socket.getInputStream().read()).isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', the connection was lost",
        "hello~~, not valid HTTP",
        "HTTP/1.1 200 OK~Content-Length: 9~~cut, the connection was lost",
        "HTTP/1.1 200 OK~Content-Length: 11~~, larger than the limit of 10 bytes",
        "HTTP/1.1 200 OK~~12345678901, larger than the limit of 10 bytes",
        "HTTP/1.1 200 OK~A: LONG~~, not valid HTTP"
    })
    void aBadAnswerIsNamedWithoutTheQuery(String answer, String fault) throws Exception {
        var reply = get("http://" + host + "/?pin=secret", "");
        try (Socket socket = server.accept()) {
            answer(socket, answer.replace("~", "\r\n").replace("LONG", "a".repeat(1 << 16)));
        }
        assertThatThrownBy(reply::get).hasMessageContaining(fault).hasMessageNotContaining("secret");
    }

    @Test
    void cancellingClosesTheConnection() throws Exception {
        var reply = get("http://" + host, "");
        try (Socket socket = server.accept()) {
            answer(socket, "");
            reply.cancel(false);
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void theRuleIsAskedAlsoAboutAHostBehindAProxy() {
        assertThatThrownBy(get("http://refused.invalid", "")::get).hasMessageContaining("has no address");
        assertThatThrownBy(get("http://refused.invalid", proxy)::get).hasMessageContaining("has no address");
        assertThatThrownBy(open("ws://refused.invalid", "").opened()::get).hasMessageContaining("has no address");
        assertThatThrownBy(get("http://unknown.invalid", "")::get).hasMessageContaining("unknown.invalid is unknown");
    }

    @Test
    void aProxyGetsTheWholeUrlOrATunnel() throws Exception {
        var plain = get("http://unknown.invalid/a?b", proxy);
        try (Socket socket = server.accept()) {
            assertThat(answer(socket, OK)).startsWith("GET http://unknown.invalid/a?b HTTP/1.1");
            assertThat(plain.get().status()).isEqualTo(200);
        }
        var secure = get("https://unknown.invalid/a", proxy);
        try (Socket socket = server.accept()) {
            assertThat(answer(socket, "HTTP/1.1 403 No\r\nContent-Length: 0\r\n\r\n"))
                    .startsWith("CONNECT unknown.invalid:443 ");
            assertThatThrownBy(secure::get).hasMessageContaining("the proxy answered with the status 403");
        }
        WebSocket stream = open("ws://unknown.invalid/a", proxy);
        try (Socket socket = server.accept()) {
            assertThat(answer(socket, "HTTP/1.1 200 OK\r\n\r\n")).startsWith("CONNECT unknown.invalid:80 ");
            assertThat(upgrade(socket, stream)).startsWith("GET /a HTTP/1.1");
        }
        assertThatThrownBy(get("http://" + host, "socks://x")::get).hasMessageContaining("http://HOST:PORT");
    }

    @Test
    void aSocketJoinsFragmentsAnswersPingsAndTellsOfItsEnd() throws Exception {
        WebSocket stream = open("ws://" + host, "");
        try (Socket socket = server.accept()) {
            upgrade(socket, stream);
            // The examples of RFC 6455, 5.7: a text in two fragments with a ping between them. Binary data follows.
            socket.getOutputStream()
                    .write(HexFormat.of().parseHex("010348656c" + "890548656c6c6f" + "80026c6f" + "820100"));
            assertThat(heard.take()).isEqualTo("Hello");
            assertThat(socket.getInputStream().readNBytes(11)).startsWith(0x8A, 0x85);
            socket.getOutputStream().write(HexFormat.of().parseHex("880203f3"));
            assertThat(heard.take()).isEqualTo("closed: it closed the WebSocket with the code 1011");
        }
    }

    @Test
    void aSocketSendsWhatWaitsBeforeItCloses() throws Exception {
        WebSocket stream = open("ws://" + host, "");
        try (Socket socket = server.accept()) {
            upgrade(socket, stream);
            stream.send("byes".getBytes(UTF_8), 3);
            stream.close();
            byte[] all = socket.getInputStream().readAllBytes();
            assertThat(all).hasSize(9 + 8).startsWith(0x81, 0x83);
            assertThat(all[9]).isEqualTo((byte) 0x88);
            assertThat(heard).isEmpty();
        }
    }

    @Test
    void aServerThatReadsNothingOrSaysTooMuchIsCutOff() throws Exception {
        WebSocket stream = open("ws://" + host, "");
        try (Socket socket = server.accept()) {
            upgrade(socket, stream);
            for (int i = 0; i < 1000 && heard.isEmpty(); i++) {
                stream.send(new byte[60_000], 60_000);
            }
            assertThat(heard.take()).contains("4194304 bytes unread");
        }
        stream = open("ws://" + host, "");
        try (Socket socket = server.accept()) {
            upgrade(socket, stream);
            socket.getOutputStream().write(HexFormat.of().parseHex("817f0000000001000001"));
            socket.getOutputStream().write(new byte[(16 << 20) + 1]);
            assertThat(heard.take()).contains("larger than the limit");
        }
    }

    @Test
    void theFirstCallersClassLoaderIsNotKept() throws Exception {
        Thread self = Thread.currentThread();
        ClassLoader usual = self.getContextClassLoader();
        self.setContextClassLoader(new URLClassLoader(new URL[0]));
        WeakReference<ClassLoader> plugin = new WeakReference<>(self.getContextClassLoader());
        var reply = get("http://" + host, "");
        self.setContextClassLoader(usual);
        try (Socket socket = server.accept()) {
            answer(socket, OK);
            assertThat(reply.get().status()).isEqualTo(200);
            System.gc();
            assertThat(plugin.get()).isNull();
        }
    }

    @Test
    void cookiesGoByTheirHostPathAndAge() throws IOException {
        CookieJar jar = client.newCookieJar();
        jar.keep(setting(
                "a=1; Path=/; Max-Age=60",
                "b=\"x y\"; Path=/shop",
                "c=3; Secure",
                "d=4; Domain=other.example",
                "e=5; Max-Age=0",
                "nonsense"));
        assertThat(jar.header(URI.create("http://my_app.example/shop/cart"))).contains("b=\"x y\"; a=1");
        assertThat(jar.header(URI.create("https://my_app.example/"))).contains("a=1; c=3");
        assertThat(jar.header(URI.create("http://www.my_app.example/"))).isEmpty();
        assertThat(jar.header(URI.create("http://other.example/"))).isEmpty();
        jar.keep(setting("a=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT"));
        assertThat(jar.header(URI.create("http://my_app.example/"))).isEmpty();
        jar.keep(new WebResponse(
                URI.create("http://App.SHOP.example/"),
                200,
                Map.of("set-cookie", List.of("f=6; Domain=.Shop.Example", "g=7", "g=8")),
                new byte[0]));
        assertThat(jar.header(URI.create("http://www.shop.EXAMPLE/"))).contains("f=6");
        assertThat(jar.header(URI.create("http://app.shop.example/"))
                        .orElseThrow()
                        .split("; "))
                .containsOnly("f=6", "g=8");
        assertThatThrownBy(() -> jar.keep(setting(
                        IntStream.range(0, 101).mapToObj(n -> "n" + n + "=1").toArray(String[]::new))))
                .hasMessageContaining("more than 100 cookies");
    }

    @Test
    void tlsCarriesLargeBodiesAndChecksTheName(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/keytool").toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        "testing",
                        "-dname",
                        "CN=right.invalid",
                        "-ext",
                        "san=dns:right.invalid")
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "testing".toCharArray());
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(keys, "testing".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), null, null);
        HttpsServer secure = HttpsServer.create(new InetSocketAddress(HERE, 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(tls));
        secure.createContext("/", exchange -> {
            try (exchange) {
                byte[] body = exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(body);
            }
        });
        secure.start();
        byte[] body = new byte[3 << 20];
        new Random(1).nextBytes(body);

        System.setProperty("javax.net.ssl.trustStore", store.toString());
        System.setProperty("javax.net.ssl.trustStorePassword", "testing");
        try {
            Function<String, CompletableFuture<WebResponse>> post = name -> client.send(
                    new WebRequest(
                            "POST",
                            URI.create("https://" + name + ":"
                                    + secure.getAddress().getPort()),
                            Map.of(),
                            body,
                            LONG,
                            "",
                            false),
                    body.length);
            assertThat(post.apply("right.invalid").get().body()).isEqualTo(body);
            assertThatThrownBy(post.apply("wrong.invalid")::get).hasMessageContaining("wrong.invalid");
        } finally {
            System.clearProperty("javax.net.ssl.trustStore");
            System.clearProperty("javax.net.ssl.trustStorePassword");
            secure.stop(0);
        }
    }

    private static WebResponse setting(String... cookies) {
        return new WebResponse(
                URI.create("http://my_app.example/"), 200, Map.of("set-cookie", List.of(cookies)), new byte[0]);
    }

    private static WebRequest request(String url, String proxy) {
        return new WebRequest("GET", URI.create(url), Map.of(), new byte[0], LONG, proxy, false);
    }

    private CompletableFuture<WebResponse> get(String url, String proxy) {
        return client.send(request(url, proxy), 10);
    }

    private WebSocket open(String url, String proxy) {
        return client.open(request(url, proxy), this);
    }

    /** Reads the head of a request, which it returns, and answers it. */
    private static String answer(Socket socket, String answer) throws IOException {
        socket.setSoTimeout((int) LONG.toMillis());
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) socket.getInputStream().readNBytes(1)[0]);
        }
        socket.getOutputStream().write(answer.getBytes(ISO_8859_1));
        return head.toString();
    }

    private static String upgrade(Socket socket, WebSocket stream) throws Exception {
        String head = answer(socket, "");
        String key =
                head.replaceFirst("(?s).*Sec-WebSocket-Key: (\\S+).*", "$1") + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
        String proof = Base64.getEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-1").digest(key.getBytes(UTF_8)));
        socket.getOutputStream()
                .write(("HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: " + proof
                                + "\r\n\r\n")
                        .getBytes(UTF_8));
        stream.opened().get();
        return head;
    }
}
