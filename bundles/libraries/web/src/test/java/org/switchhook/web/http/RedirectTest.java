package org.switchhook.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.service.webclient.internal.JettyWebClient;

/** What goes along when a request is redirected. */
class RedirectTest {
    private final List<HttpServer> servers = new ArrayList<>();

    @AutoClose
    private static final ThreadLanes LANES = new ThreadLanes();

    private final JettyWebClient client = new JettyWebClient(LANES);
    private final Browser browser =
            new Browser(client, new WebSettings(Map.of("token", "secret", "timeout", "60s")), MemoryAccount.UNCOUNTED);
    private final String home;
    private final String other;

    RedirectTest() throws IOException {
        home = serve();
        other = serve();
    }

    @AfterEach
    void stop() {
        client.close();
        servers.forEach(server -> server.stop(0));
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void theFieldsAndCredentialsStayWithTheirOrigin(int status) throws Exception {
        assertThat(after(status, "/echo"))
                .contains("Digits=7968", "Authorization", "X-twilio-signature", "Cookie=[visit=1]");
        for (String location : List.of(other + "/echo", other + "/" + status + "/" + home + "/echo")) {
            assertThat(after(status, location))
                    .contains("User-agent")
                    .doesNotContain("7968", "Authorization", "X-twilio-signature", "Cookie");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "http://a.example/, https://A.example/x, true",
        "https://a.example/, https://a.example:443/, true",
        "https://a.example/, http://a.example/, false",
        "http://a.example:8080/, https://a.example/, false",
        "https://a.example/, https://www.a.example/, false"
    })
    void onlyTheSecureFormOfAnOriginCountsAsTheSame(URI from, URI to, boolean same) {
        assertThat(Urls.isSameParty(from, to)).isEqualTo(same);
    }

    @Test
    void aCallsCookiesStayThatCalls() throws Exception {
        assertThat(after(302, "/echo")).contains("visit=1");
        Browser next = new Browser(client, browser.settings(), MemoryAccount.UNCOUNTED);
        assertThat(next.request("GET", URI.create(home + "/echo"), Map.of(), Map.of(), 10_000)
                        .get()
                        .body())
                .asString()
                .contains("User-agent")
                .doesNotContain("visit");
    }

    @ParameterizedTest
    @CsvSource({"Allow, true", "refuse, false", "yes, false"})
    void onlyTheWordAllowAdmitsLinkLocalAddresses(String word, boolean admitted) {
        assertThat(new WebSettings(Map.of("linklocal", word))
                        .request("GET", URI.create(home), Map.of(), new byte[0], Duration.ZERO)
                        .allowsLinkLocal())
                .isEqualTo(admitted);
    }

    private String after(int status, String location) throws Exception {
        URI url = URI.create(home.replace("//", "//ann:pw@") + "/" + status + "/" + location.replace("/", "~"));
        return new String(
                browser.request("POST", url, Map.of("Digits", "7968"), Map.of(), 10_000)
                        .get()
                        .body(),
                UTF_8);
    }

    /** {@code /echo} gives the request back, and {@code /STATUS/LOCATION} redirects, with a tilde for a slash. */
    private String serve() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        servers.add(server);
        server.createContext("/", exchange -> {
            try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                String path = exchange.getRequestURI().getPath();
                if (path.equals("/echo")) {
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody()
                            .write((exchange.getRequestURI()
                                            + body
                                            + exchange.getRequestHeaders().entrySet())
                                    .getBytes(UTF_8));
                } else {
                    exchange.getResponseHeaders()
                            .add("Location", path.substring(5).replace("~", "/"));
                    exchange.getResponseHeaders().add("Set-Cookie", "visit=1; Path=/");
                    exchange.sendResponseHeaders(Integer.parseInt(path.substring(1, 4)), -1);
                }
            }
        });
        server.start();
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }
}
