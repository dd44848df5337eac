package org.switchhook.dialect.bayonnexml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebTest extends DocumentTests {
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private String site;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.add(
                exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("Cookie"));
        switch (exchange.getRequestURI().getPath()) {
            case "/start" -> redirect(exchange, "/shop/one");
            case "/round" -> redirect(exchange, "/round");
            case "/local" ->
                redirect(exchange, home.resolve("scripts/app.scr").toUri().toString());
            case "/shop/one" ->
                send(
                        exchange,
                        200,
                        document("<goto value='two?from=%session.caller&amp;e=%C3%A9#b' submit='shop.item'/>")
                                .getBytes(UTF_8));
            case "/shop/two" ->
                send(
                        exchange,
                        200,
                        document("<block/><block label='b'><playAudio value='" + site + "/tune'/></block>")
                                .getBytes(UTF_8));
            case "/tune" -> send(exchange, 200, tune());
            case "/huge" -> send(exchange, 200, new byte[2 << 20]);
            case "/silent" -> exchange.sendResponseHeaders(200, 0);
            default -> send(exchange, 404, new byte[1]);
        }
    }

    private static void redirect(HttpExchange exchange, String location) throws IOException {
        exchange.getResponseHeaders().add("Location", location);
        exchange.getResponseHeaders().add("Set-Cookie", "visit=1; Path=/");
        send(exchange, 302, new byte[1]);
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Test
    void documentsLeadToEachOtherWithFieldsAndTheCallsOwnCookies() throws Exception {
        String script = "set %shop.item 'a b&c'\nload '" + site + "/start' %shop.item\nslog back";

        assertThat(call(script, ""))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("play tmp:download-"),
                        last -> assertThat(last).isEqualTo("back"));
        call(script, "");

        assertThat(requests)
                .startsWith(
                        "/start?shop_item=a%20b%26c null",
                        "/shop/one visit=1",
                        "/shop/two?from=555%26x%3D1%2F..&e=%C3%A9&shop_item=a%20b%26c visit=1",
                        "/tune visit=1",
                        "/start?shop_item=a%20b%26c null");
        assertThat(home.resolve("cache/scratch")).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "/gone, the status is 404",
        "/huge, larger than the limit",
        "/round, more than 5 redirects",
        "/local, only http and https URLs are fetched",
        "/silent, timed out"
    })
    void aFetchThatFailsIsTheScriptsError(String path, String reason) throws Exception {
        assertThat(call("load '" + site + path + "?pin=secret'\nslog %script.error", ""))
                .containsExactly("xml-failed");
        assertThat(warnings).singleElement().asString().contains(reason).doesNotContain("secret");
    }
}
