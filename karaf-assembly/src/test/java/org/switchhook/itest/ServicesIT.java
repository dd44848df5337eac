package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.itest.sample.SampleService;

/** The services are replaced like any plug-in, and any plug-in adds routes, metrics and health checks to them. */
class ServicesIT {
    private static final List<String> SERVICES = Stream.of("records", "http", "console", "xmlrpc")
            .map("org.switchhook.service."::concat)
            .toList();
    private static final List<String> COMPONENTS =
            List.of(".RecordKeeper/", ".HttpService/", ".ControlServer/", ".XmlRpcEndpoint/");
    private static final String RPC = "<methodCall><methodName>system.listMethods</methodName></methodCall>";
    private static final ExecutorService CLIENTS = Executors.newCachedThreadPool();

    private static RunningServer server;
    private static Api api;

    @BeforeAll
    static void startServer(@TempDir Path home) throws IOException {
        server = new RunningServer(home);
        server.write("scripts/talk.scr", "answer\ndo\nplay 1\nloop\n");
        server.write("scripts/brief.scr", "answer\n");
        api = new Api(server.start());
    }

    @AfterAll
    static void stopServer() {
        CLIENTS.shutdownNow();
        server.close();
    }

    private static Jar shipped(String name) throws IOException {
        return Jar.copyOf(Distribution.bundle(name));
    }

    private static String shippedVersion() throws IOException {
        return shipped(SERVICES.get(0)).header("Bundle-Version");
    }

    private static int statusOf(String method, String path, String body, String... headers) throws Exception {
        return api.send(method, path, body, headers).statusCode();
    }

    /** Does something again and again until it is told to stop. */
    private static Future<Integer> keepDoing(AtomicBoolean stop, Callable<?> step) {
        return CLIENTS.submit(() -> {
            int times = 0;
            for (; !stop.get(); times++) {
                step.call();
                Thread.sleep(20);
            }
            return times;
        });
    }

    @Test
    void noClientNoticesAnUpgradeOrItsRollBackAndALongCallPinsNothing() throws Exception {
        String version = shippedVersion();
        String cookie = api.bare("POST", "/login", "token=" + api.token("admin"))
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .replaceFirst(";.*", "");
        String dial = "{'destination':'sim:1','script':'brief'}";
        String placed = api.send("POST", "/api/v1/calls", dial, "Idempotency-Key", "once")
                .body();
        AtomicBoolean stop = new AtomicBoolean();
        try (Phone longCall = Phone.call(server, "talk")) {
            List<Future<Integer>> clients = List.of(
                    keepDoing(stop, () -> Api.json(api.send("POST", "/api/v1/calls", dial), 201)),
                    keepDoing(stop, () -> api.get("/api/v1/records?limit=1")),
                    keepDoing(
                            stop,
                            () -> assertThat(statusOf("POST", "/RPC2", RPC, "Content-Type", "text/xml"))
                                    .isEqualTo(200)),
                    keepDoing(
                            stop,
                            () -> server.ctl("repeat = [" + "1 ".repeat(20) + "]; each $repeat { record:list -n 1 }")),
                    keepDoing(
                            stop,
                            () -> assertThat(answerTo("GET /health HTTP/1.0\r\n\r\n"))
                                    .contains(" 200 ")));
            Phone watched = Phone.call(server, "talk");
            String id = server.table("call:list").stream()
                    .filter(call -> call.get("script").asText().startsWith("talk"))
                    .reduce((first, last) -> last)
                    .orElseThrow()
                    .get("id")
                    .asText();
            Future<String> trace = CLIENTS.submit(() -> server.ctl("call:trace", id));
            Stream<String> events = api.send(
                            HttpResponse.BodyHandlers.ofLines(), "GET", "/api/v1/events?call=" + id, "")
                    .body();
            Await.until("the trace runs", () -> server.jcmd("Thread.print").contains("CallTraceCommand"));

            for (String name : SERVICES) {
                server.write(
                        "deploy/" + name + ".jar",
                        shipped(name).header("Bundle-Version", "99.0.0").bytes());
            }
            server.awaitVersions(SERVICES.get(1), "99.0.0 active", version + " draining");
            server.awaitVersions(SERVICES.get(2), "99.0.0 active", version + " draining");
            assertThat(statusOf("DELETE", "/api/v1/calls/" + id, "")).isEqualTo(204);
            assertThat(trace.get()).contains("ended");
            assertThat(events.toList()).anyMatch(line -> line.contains("\"ended\""));
            watched.unplug();
            for (String name : SERVICES) {
                server.awaitVersions(name, "99.0.0 active", version + " standby");
            }
            assertThat(api.bare("GET", "/api/v1/server", "", "Cookie", cookie).statusCode())
                    .isEqualTo(200);
            assertThat(api.send("POST", "/api/v1/calls", dial, "Idempotency-Key", "once")
                            .body())
                    .isEqualTo(placed);

            for (String name : SERVICES) {
                Files.delete(server.home.resolve("deploy/" + name + ".jar"));
            }
            for (String name : SERVICES) {
                server.awaitVersions(name, version + " active");
            }
            stop.set(true);
            for (Future<Integer> client : clients) {
                assertThat(client.get()).isPositive();
            }
            Await.until("the old classes are collected", () -> {
                server.jcmd("GC.run");
                List<String> loaded = server.jcmd("VM.class_hierarchy").lines().toList();
                return COMPONENTS.stream()
                        .allMatch(name -> loaded.stream()
                                        .filter(line -> line.contains(name))
                                        .count()
                                == 1);
            });
            longCall.assertStillHearing();
            assertThat(longCall.packetsLost()).isZero();
        } finally {
            stop.set(true);
        }
        Await.until(
                "each call has one record",
                () -> api.get("/api/v1/calls").isEmpty()
                        && api.send("GET", "/api/v1/records.csv", "")
                                                .body()
                                                .lines()
                                                .count()
                                        - 1
                                == api.get("/api/v1/server").get("ended").asLong());
    }

    @Test
    void aBrokenVersionLeavesTheOldOneInCharge() throws Exception {
        String version = shippedVersion();
        for (String name : SERVICES) {
            server.write(
                    "deploy/" + name + "-broken.jar",
                    shipped(name)
                            .header("Bundle-Version", "98.0.0")
                            .entry("OSGI-INF/broken.xml", """
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="broken" immediate="true">
                      <implementation class="java.lang.Void"/>
                    </scr:component>""")
                            .bytes());
        }
        for (String name : SERVICES) {
            server.awaitVersions(name, version + " active", "98.0.0 failed");
        }
        String id = Api.json(api.send("POST", "/api/v1/calls", "{'destination':'sim:1','script':'brief'}"), 201)
                .get("id")
                .asText();
        api.awaitRecord(id);
        assertThat(statusOf("POST", "/RPC2", RPC, "Content-Type", "text/xml")).isEqualTo(200);
        for (String name : SERVICES) {
            Files.delete(server.home.resolve("deploy/" + name + "-broken.jar"));
        }
        for (String name : SERVICES) {
            server.awaitVersions(name, version + " active");
        }
    }

    @Test
    void aPluginAddsRoutesMetricsAndHealthAndItsFaultsCostOnlyItself() throws Exception {
        Path jar = server.write(
                "deploy/sample.jar",
                Jar.bundle("example.sample", "1.0.0")
                        .header("Switchhook-Components", "OSGI-INF/*.xml")
                        .header("Import-Package", "org.switchhook.api.http,org.switchhook.api.monitoring")
                        .packageOf(SampleService.class)
                        .entry("OSGI-INF/sample.xml", """
                        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="sample">
                          <service><provide interface="%s"/><provide interface="%s"/><provide interface="%s"/></service>
                          <implementation class="%s"/>
                        </scr:component>""".formatted(
                                        WebRoutes.class.getName(),
                                        Metrics.class.getName(),
                                        HealthCheck.class.getName(),
                                        SampleService.class.getName()))
                        .bytes());
        server.awaitVersions("example.sample", "1.0.0 active");
        assertThat(api.bare("GET", "/sample/open/Ann%20Lee.json", "").body()).isEqualTo("{\"name\":\"Ann Lee\"}\n");
        assertThat(api.bare("PUT", "/sample/mode/down", "").statusCode()).isEqualTo(401);
        assertThat(api.send("GET", "/sample/own", "").body()).isEqualTo("{\"code\":401}\n");
        String own = "Basic " + Base64.getEncoder().encodeToString("ali:sesame".getBytes(UTF_8));
        assertThat(api.bare("GET", "/sample/own", "", "Authorization", own).body())
                .isEqualTo("[\"ali\"]\n");
        assertThat(api.bare("GET", "/api/v1/calls", "", "Authorization", own).statusCode())
                .isEqualTo(401);
        assertThat(api.get("/api/v1/openapi.json")
                        .get("paths")
                        .get("/sample/own")
                        .toString())
                .contains("Has its own users");
        assertThat(api.get("/api/v1/records").isArray()).isTrue();
        assertThat(metrics())
                .contains("switchhook_samples_total{mode=\"sound\"} 3.0", "switchhook_records_waiting ")
                .doesNotContain("calls_active 99");
        server.awaitLog(
                "The route GET /api/v1/records of example.sample 1.0.0 is not served, because org.switchhook.service.records");
        server.awaitLog(
                "The metric switchhook_calls_active of example.sample 1.0.0 is left out, because org.switchhook.core");

        api.send("PUT", "/sample/mode/down", "");
        assertThat(Api.json(api.bare("GET", "/health", ""), 503).toString())
                .contains("\"sample\":\"down\"")
                .doesNotContain("told");
        assertThat(api.get("/api/v1/server").get("sampleFault").asText()).isEqualTo("it was told so");

        api.send("PUT", "/sample/mode/throw", "");
        assertThat(statusOf("GET", "/sample/act", "")).isEqualTo(500);
        assertOnlyTheSampleFails();

        api.send("PUT", "/sample/mode/hang", "");
        List<Future<Integer>> hanging = IntStream.range(0, 70)
                .mapToObj(i -> CLIENTS.submit(() -> statusOf("GET", "/sample/act", "")))
                .toList();
        Await.until(
                "six are refused", () -> hanging.stream().filter(Future::isDone).count() == 6);
        assertOnlyTheSampleFails();
        api.send("PUT", "/sample/mode/sound", "");
        Await.until("all are answered", () -> hanging.stream().allMatch(Future::isDone));

        Files.delete(jar);
        server.awaitVersions("example.sample");
        assertThat(statusOf("GET", "/sample/act", "")).isEqualTo(404);
        assertThat(api.get("/health").get("status").asText()).isEqualTo("up");
    }

    private static void assertOnlyTheSampleFails() throws Exception {
        JsonNode health = api.get("/health");
        assertThat(health.get("status").asText()).isEqualTo("degraded");
        assertThat(health.get("parts").toString())
                .contains("\"calls\":\"up\"", "\"example.sample\":\"degraded\"", "\"records\":\"up\"", "\"sip\":\"up\"")
                .containsOnlyOnce("degraded");
        assertThat(metrics()).contains("switchhook_calls_active ").doesNotContain("samples");
        assertThat(api.get("/api/v1/records").isArray()).isTrue();
    }

    private static String metrics() throws Exception {
        return api.send("GET", "/metrics", "").body();
    }

    @Test
    void clientsThatTrickleLockNobodyOutAndEndNoStream() throws Exception {
        List<Socket> trickling = new ArrayList<>();
        try (Stream<String> events = api.send(HttpResponse.BodyHandlers.ofLines(), "GET", "/api/v1/events", "")
                .body()) {
            for (int i = 0; i < 600; i++) {
                trickling.add(connectAndSend(
                        i % 3 == 0
                                ? "GET /health HTTP/1.1\r\nX-Slow: "
                                : "POST /login HTTP/1.1\r\nHost: here\r\nContent-Length: 500\r\n\r\ntoken="));
            }
            assertThat(answerTo("GET /health HTTP/1.0\r\n\r\n")).contains(" 200 ");
            server.ctl("sim:call", "brief");
            assertThat(events.anyMatch(line -> line.contains("\"ended\""))).isTrue();
        } finally {
            for (Socket socket : trickling) {
                socket.close();
            }
        }
    }

    private static String answerTo(String request) throws IOException {
        try (Socket socket = connectAndSend(request)) {
            socket.setSoTimeout(15_000);
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static Socket connectAndSend(String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.httpPort);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
