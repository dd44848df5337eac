package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.testkit.PostgresServer;
import org.switchhook.testkit.RedisServer;

/** Two nodes between Debian's Kamailio, Redis and PostgreSQL, set up as the manual and the examples say. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final Path EXAMPLES =
            Path.of("../examples/cluster").toAbsolutePath().normalize();
    private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();
    private static final String DESK = """
            use locker
            answer
            acquire desk
            slog "desk taken"
            sleep 300
            ^error
            slog "desk " %script.error
            sleep 300
            """;
    private static final String VISIT = """
            use property
            key %visits value=0
            prop %pin
            answer
            load id=7
            %visits = %visits + 1
            slog "visit " %visits " after [" %visit.pin "]"
            set %visit.pin %server.node
            save id=7
            slog "visit saved"
            sleep 300
            """;

    @TempDir
    static Path scratch;

    private static RedisServer redis;
    private static Kamailio carrier;
    private static Kamailio balancer;
    private static RunningServer a;
    private static RunningServer b;

    @BeforeAll
    static void start(@TempDir Path database) throws Exception {
        redis = running(new RedisServer(scratch));
        PostgresServer postgres = running(new PostgresServer(database));
        carrier = running(new Kamailio(scratch.resolve("carrier"), "MD5"));
        a = node("a", postgres);
        b = node("b", postgres);
        Path nodes = Files.writeString(
                scratch.resolve("dispatcher.list"),
                Files.readString(EXAMPLES.resolve("dispatcher.list"))
                        .replace(":5071", ":" + a.sipPort)
                        .replace(":5072", ":" + b.sipPort));
        FutureTask<RunningServer> starting = new FutureTask<>(b::start);
        new Thread(starting).start();
        a.start();
        starting.get();
        balancer = running(new Kamailio(
                scratch.resolve("balancer"),
                EXAMPLES.resolve("kamailio.cfg"),
                "NODES=\"" + nodes + "\"",
                "PATIENCE=4000"));
        awaitBothInTheCluster();
    }

    @AfterAll
    static void stop() throws Exception {
        while (!RUNNING.isEmpty()) {
            RUNNING.pop().close();
        }
        if (b != null) {
            assertThat(a.log() + b.log()).doesNotContain(redis.password(), " ERROR ");
        }
    }

    @Test
    @Order(1)
    void oneNameIsOneRoomOrQueue() throws Exception {
        a.write("etc/sip.conf", "[b]\nhost = 127.0.0.1:" + b.sipPort + "\nallow = any\n");
        b.write("etc/sip.conf", "[a]\nhost = 127.0.0.1:" + a.sipPort + "\nallow = any\n");
        try {
            Await.until(
                    "each has a trunk to the other",
                    () -> !trunkState(a).isEmpty() && !trunkState(b).isEmpty());
            try (Phone near = Phone.call(a, "board")) {
                Await.until(
                        "the room is open",
                        () -> !new Api(a).get("/api/v1/rooms").isEmpty());
                try (Phone far = Phone.call(b, "board")) {
                    awaitHearing(near, far);
                    awaitHearing(far, near);
                    assertThat(new Api(b).get("/api/v1/rooms")).isEmpty();
                    assertThat(new Api(b).get("/api/v1/rooms/board").get("size").asInt())
                            .isEqualTo(2);
                }
            }
            try (Phone caller = Phone.call(a, "line")) {
                Await.until(
                        "the caller waits",
                        () -> !new Api(a).get("/api/v1/queues").isEmpty());
                try (Phone agent = Phone.call(b, "agent")) {
                    awaitHearing(caller, agent);
                }
            }
        } finally {
            a.write("etc/sip.conf", "");
            b.write("etc/sip.conf", "");
        }
        for (RunningServer node : List.of(a, b)) {
            Await.until(
                    "the links and the trunks are gone",
                    () -> new Api(node).get("/api/v1/calls").isEmpty()
                            && trunkState(node).isEmpty());
        }
    }

    @Test
    @Order(2)
    void aCallIsManagedFromTheOtherNode() throws Exception {
        try (Phone phone = Phone.call(a, "wait")) {
            Api api = new Api(b);
            JsonNode call = b.table("call:list --cluster").get(0);
            String id = call.get("id").asText();
            String path = "/api/v1/calls/" + id;
            assertThat(call.get("node").asText()).isEqualTo("a");
            assertThat(api.get("/api/v1/calls")).isEmpty();
            assertThat(api.get(path + "@a").get("audio").asText()).contains("8000 Hz");
            assertThat(api.send("GET", path + "@b", "").statusCode()).isEqualTo(404);
            assertThat(api.send("POST", path + "/keys", "{'keys':'z'}").statusCode())
                    .isEqualTo(400);
            b.ctl("call:set", id, "script.note", "from b");
            assertThat(api.get(path + "/symbols/script.note").get("value").asText())
                    .isEqualTo("from b");
            String getInfo = "<methodCall><methodName>session.getInfo</methodName><params><param><value>" + id
                    + "</value></param></params></methodCall>";
            assertThat(api.send("POST", "/RPC2", getInfo, "Content-Type", "text/xml")
                            .body())
                    .contains("encoding")
                    .doesNotContain("fault");

            try (Stream<String> events = api.send(
                            HttpResponse.BodyHandlers.ofLines(), "GET", "/api/v1/events?call=" + id, "")
                    .body()) {
                b.ctl("call:press", id, "5");
                assertThat(api.send("DELETE", path, "").statusCode()).isEqualTo(204);
                assertThat(String.join("", events.toList())).containsSubsequence("\"key\"", "\"x\"", "\"ended\"");
            }
            Await.until("the caller is hung up on", phone::wasHungUp);
        }
    }

    @Test
    @Order(3)
    void keysPropertiesAndTheLimitOfATrunkAreCommon() throws Exception {
        for (RunningServer node : List.of(a, b)) {
            node.write("etc/sip.conf", "[pbx]\nhost = 127.0.0.1:" + carrier.port + "\npeers = 127.0.0.1\nlimit = 1\n");
        }
        Await.until(
                "both have the trunk",
                () -> !trunkState(a).isEmpty() && !trunkState(b).isEmpty());
        try (Phone first = Phone.call(a, "visit");
                Phone second = new Phone(b)) {
            a.awaitLog("visit saved");
            assertThat(second.invite("visit")).isEqualTo(503);
            assertThat(b.tryCtl("call:dial", "--wait", "sip:300@pbx", "wait").status())
                    .isOne();
            b.awaitLog("has its limit of 1 calls");
            first.assertStillHearing();
        }
        Await.until("the place is free", () -> {
            try (Phone third = new Phone(b)) {
                boolean answered = third.invite("visit") == 200;
                if (answered) {
                    b.awaitLog("visit 2 after [a]");
                }
                return answered;
            }
        });
        for (RunningServer node : List.of(a, b)) {
            node.write(
                    "etc/sip.conf",
                    "[carrier]\nhost = 127.0.0.1:%d\nuser = 1000\npassword = %s\n"
                            .formatted(carrier.port, Kamailio.PASSWORD));
        }
        for (RunningServer node : List.of(a, b)) {
            Await.until(
                    "the limited trunk is gone", () -> node.ctl("sip:trunks").contains("carrier"));
        }
        Await.until(
                "one has registered",
                () -> Stream.of(trunkState(a), trunkState(b)).sorted().toList().equals(List.of("idle", "up")));
    }

    @Test
    @Order(4)
    void aLockOutlastsTheBundleAndRedis() throws Exception {
        try (Phone holder = Phone.call(a, "desk")) {
            a.awaitLog("desk taken");
            String bundle = "org.switchhook.service.cluster";
            String shipped = a.versions(bundle).get(0);
            List<String> registered = List.of(trunkState(a), trunkState(b));
            int mark = a.log().length();
            Path newer = a.write(
                    "deploy/cluster.jar",
                    Jar.copyOf(Distribution.bundle(bundle))
                            .header("Bundle-Version", "9.0.0")
                            .bytes());
            Await.until(
                    "it is replaced",
                    () -> Set.copyOf(a.versions(bundle))
                            .equals(Set.of("9.0.0 active", shipped.replace("active", "standby"))));
            assertThat(List.of(desk(a), desk(b))).containsOnly("lock-used");
            Files.delete(newer);
            a.awaitVersions(bundle, shipped);
            assertThat(List.of(trunkState(a), trunkState(b))).isEqualTo(registered);
            assertThat(a.log().substring(mark)).doesNotContain("out of its cluster", "The trunk carrier");

            a.ctl("bundle:stop", bundle);
            Await.until(
                    "it has gone", () -> a.versions(bundle).stream().noneMatch(version -> version.endsWith("active")));
            assertThat(desk(a)).isEqualTo("lock-unavailable");
            assertThat(desk(b)).isEqualTo("lock-used");
            a.ctl("bundle:update org.switchhook.service.cluster; bundle:start org.switchhook.service.cluster");
            awaitBothInTheCluster();
            assertThat(desk(b)).isEqualTo("lock-used");

            redis.kill();
            assertThat(desk(b)).isEqualTo("lock-unavailable");
            redis.start();
            awaitBothInTheCluster();
            assertThat(desk(b)).isEqualTo("lock-used");
            holder.assertStillHearing();
        }
    }

    @Test
    @Order(5)
    void aScriptHearsThatItsLockWasLostOrElseEnds() throws Exception {
        Await.until("locks are granted again", () -> desk(a).equals("taken"));
        Await.until("that call is over", () -> a.table("call:list").isEmpty());
        int mark = a.log().length();
        try (Phone careful = Phone.call(a, "desk");
                Phone careless = Phone.call(a, "door")) {
            Await.until(
                    "both have their locks",
                    () -> a.log().substring(mark).contains("desk taken")
                            && a.log().contains("door taken"));
            Programs.run("kill", "-STOP", a.pid()).output();
            // What ten seconds would do.
            redisCli(
                    "eval",
                    "for _, i in ipairs(redis.call('zrange', KEYS[1], 0, -1)) do"
                            + " if redis.call('hget', 'switchhook:node:' .. i, 'name') == 'a' then"
                            + " redis.call('zadd', KEYS[1], 1, i) end end",
                    "1",
                    "switchhook:leases");
            Await.until("a is taken for dead", () -> b.table("cluster:nodes").size() == 1);
            try (Phone desk = Phone.call(b, "desk");
                    Phone door = Phone.call(b, "door")) {
                b.awaitLog("desk taken");
                b.awaitLog("door taken");
                Programs.run("kill", "-CONT", a.pid()).output();
                a.awaitLog("desk lock-lost");
                Await.until("the call without a handler ends", careless::wasHungUp);
                List.of(careful, desk, door).forEach(Phone::assertStillHearing);
            }
        }
    }

    @Test
    @Order(6)
    void eachNodeRestartsUnderLoadWithNoFailedCallAndOneRecordForEach() throws Exception {
        awaitBothInTheCluster();
        Path remote = Files.writeString(
                scratch.resolve("remote"), "#!/bin/sh\nSWITCHHOOK_HOME=$NODES/$1 exec sh -c \"$2\"\n");
        Files.setPosixFilePermissions(remote, PosixFilePermissions.fromString("rwx------"));
        // The test owns the servers' processes, so it does what a service manager would.
        String restart = "cd \"$SWITCHHOOK_HOME\"; touch restart; while [ -e restart ]; do sleep 0.1; done";
        Map<String, String> environment = Map.of(
                "REMOTE",
                remote.toString(),
                "NODES",
                scratch.toString(),
                "SWITCHHOOK",
                "'" + Distribution.LAUNCHER + "'");
        try (SippLoad load = new SippLoad(scratch.resolve("rolling"), balancer.port, "load", 1_000)) {
            Await.until(
                    "both take calls",
                    () -> !load.answeredBy(a).isEmpty() && !load.answeredBy(b).isEmpty());
            CompletableFuture<Programs.Result> upgrade = CompletableFuture.supplyAsync(
                    () -> Programs.run(environment, EXAMPLES.resolve("rolling-upgrade"), restart, "a", "b"));
            for (RunningServer node : List.of(a, b)) {
                Path request = node.home.resolve("restart");
                Await.until(
                        "a restart is asked for",
                        Duration.ofMinutes(2),
                        () -> upgrade.isDone() || Files.exists(request));
                assertThat(upgrade.getNow(null)).isNull();
                assertThat(node.terminate()).isZero();
                // As an upgrade of the installation does.
                Programs.run("rm", "-rf", node.home.resolve("cache")).output();
                node.start();
                Files.delete(request);
            }
            assertThat(upgrade.join().output()).containsSubsequence("a: draining", "a: up", "b: draining", "b: up");
            int placed = load.finish();
            assertThat(load.ended()).as(load.errors()).hasSize(placed).hasSizeGreaterThan(50);
            Await.until("the records are stored", () -> callersOnRecord("load").size() >= placed);
            assertThat(callersOnRecord("load"))
                    .containsExactlyInAnyOrderElementsOf(
                            load.ended().stream().map(load::callerOf).toList());
        }
    }

    @Test
    @Order(7)
    void aKilledNodeCostsOnlyItsOwnCallsAndTheOtherTakesItsLockAndItsTrunk() throws Exception {
        Await.until("a has registered since b drained", () -> trunkState(a).equals("up"));
        assertThat(trunkState(b)).isEqualTo("idle");
        Phone holder = Phone.call(a, "desk");
        a.awaitLog("desk taken");
        try (SippLoad load = new SippLoad(scratch.resolve("killing"), balancer.port, "wait", 2_000)) {
            Await.until(
                    "both take calls",
                    () -> load.answeredBy(a).size() > 3 && load.answeredBy(b).size() > 3);
            a.close();
            holder.unplug();
            int before = load.answeredBy(b).size();
            Await.until("calls go on", () -> load.answeredBy(b).size() > before + 30);
            int placed = load.finish();
            List<String> lost = new ArrayList<>(load.answeredBy(a));
            lost.removeAll(load.ended());
            assertThat(lost).isNotEmpty();
            assertThat(load.ended())
                    .as(load.errors())
                    .containsAll(load.answeredBy(b))
                    .hasSize(placed - lost.size());
        }
        assertThat(b.table("call:list --cluster")).isEmpty();
        Await.until("the lock is free", () -> desk(b).equals("taken"));
        Await.until("b has registered", () -> trunkState(b).equals("up"));
        assertThat(b.ctl("cluster:nodes")).containsPattern("(?m)^b +\\| up").doesNotContainPattern("(?m)^a ");
    }

    private static RunningServer node(String name, PostgresServer postgres) throws IOException {
        RunningServer node = running(new RunningServer(scratch.resolve(name)));
        String features = "etc/org.apache.karaf.features.cfg";
        node.write(
                features,
                Files.readString(Path.of("base/src/main/resources/home", features))
                        .replace("${switchhook.features.boot}", "${switchhook.features.boot}, switchhook-cluster"));
        // As an editor on Windows saves it.
        node.write("etc/org.switchhook.cluster.cfg", "\uFEFFnode = " + name + "\r\nredis = " + redis.url() + "\r\n");
        node.write(
                "etc/org.switchhook.records.cfg",
                "url = %s\nuser = %s\npassword = %s\n"
                        .formatted(postgres.url(), PostgresServer.USER, postgres.password()));
        // The machine may be busy with other tests.
        node.write("etc/org.switchhook.script.cfg", "\uFEFFserver.shedload = off\n");
        node.write("etc/visit.init", "pin = none\n");
        node.write("scripts/desk.scr", DESK);
        node.write("scripts/door.scr", "use locker\nanswer\nacquire door\nslog \"door taken\"\nsleep 300\n");
        node.write("scripts/visit.scr", VISIT);
        node.write("scripts/board.scr", "use conference\nconference board tones=no music=none\n");
        node.write("scripts/line.scr", "use queue\nenqueue line music=none announce=0\n");
        node.write("scripts/agent.scr", "use queue\ndequeue line\n");
        node.write("scripts/wait.scr", "answer\nsleep 300\n");
        node.write("scripts/load.scr", "answer\nsleep 300\n");
        return node;
    }

    private static void awaitBothInTheCluster() {
        for (RunningServer node : List.of(a, b)) {
            Await.until(
                    "both are up",
                    () -> node.tryCtl("cluster:nodes").out().matches("(?s).*\na +\\| up.*\nb +\\| up.*"));
        }
    }

    /** The listener must have heard only silence before. In mu-law, the lower the last seven bits, the louder a sample is. */
    private static void awaitHearing(Phone listener, Phone speaker) {
        byte[] buzz = new byte[1600];
        for (int i = 0; i < buzz.length; i++) {
            buzz[i] = (byte) (i % 16 < 8 ? 0x20 : 0xA0);
        }
        Await.until("one hears the other", () -> {
            speaker.say(buzz);
            return listener.heard().chars().anyMatch(sample -> (sample & 0x7F) < 0x40);
        });
    }

    /** What becomes of one more call that wants the desk. */
    private static String desk(RunningServer node) throws Exception {
        int mark = node.log().length();
        try (Phone phone = Phone.call(node, "desk")) {
            Await.until("the script has tried", () -> node.log().substring(mark).matches("(?s).*desk (taken|lock-).*"));
            assertThat(phone.wasHungUp()).isFalse();
            return node.log().substring(mark).replaceFirst("(?s).*desk (taken|lock-\\w+).*", "$1");
        }
    }

    private static String trunkState(RunningServer node) throws Exception {
        return new Api(node).get("/api/v1/trunks").path(0).path("state").asText();
    }

    private static List<String> callersOnRecord(String script) throws Exception {
        return new Api(b).get("/api/v1/records?limit=1000&search=" + script).findValuesAsText("caller");
    }

    private static void redisCli(Object... words) {
        Programs.run(
                        Map.of("REDISCLI_AUTH", redis.password()),
                        Stream.concat(Stream.of("redis-cli", "-e", "-p", redis.port()), Stream.of(words))
                                .toArray())
                .output();
    }

    private static <T extends AutoCloseable> T running(T program) {
        RUNNING.push(program);
        return program;
    }
}
