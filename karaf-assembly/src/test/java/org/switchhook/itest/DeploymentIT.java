package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trials, rollbacks and KARs, on a server that is restarted now and then. */
class DeploymentIT {
    private static final String SIP = "org.switchhook.driver.sip";
    private static final String G711 = "org.switchhook.codec.g711";
    private static final String SHIPPED = System.getProperty("switchhook.version");
    private static final int CALLS = 300;
    private static final int MOST_FAILURES = 20;

    private static RunningServer server;

    @BeforeAll
    static void startServer(@TempDir Path home) throws IOException {
        server = new RunningServer(home);
        server.write("etc/org.switchhook.server.cfg", "server.shedload = off\n");
        server.write("scripts/hum.scr", "answer\ndo\nplay 1\nloop\n");
        server.write("scripts/short.scr", "answer\ntone frequency=440 duration=100ms\nslog sounded\nsleep 60\n");
        server.start();
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    @Test
    void aBadDriverAndABadCodecAreTakenBackUnderThreeHundredCalls() throws Exception {
        Api api = new Api(server);
        List<Phone> phones = new ArrayList<>();
        try {
            while (phones.size() < CALLS) {
                phones.add(Phone.call(server, "hum"));
            }
            Stream<String> events = api.send(HttpResponse.BodyHandlers.ofLines(), "GET", "/api/v1/events", "")
                    .body();
            CompletableFuture<List<String>> rollbacks =
                    CompletableFuture.supplyAsync(() -> events.filter(line -> line.contains("\"rollback\""))
                            .limit(2)
                            .toList());
            assertTakenBack(SIP, Jar.copyOf(Distribution.bundle(SIP)).without(".*/call/SipLeg\\.class"));
            assertTakenBack(
                    G711,
                    Jar.copyOf(Distribution.bundle(G711))
                            .renaming(G711 + ".internal.G711Codec", "compress", "squeezed"));
            for (Phone phone : phones) {
                assertThat(phone.wasHungUp()).isFalse();
                assertThat(phone.packetsLost()).isZero();
            }
            phones.get(0).assertStillHearing();
            assertThat(rollbacks.get(1, TimeUnit.MINUTES))
                    .satisfiesExactly(
                            first -> assertThat(first).contains(SIP),
                            second -> assertThat(second).contains(G711));
            assertThat(api.send("GET", "/metrics", "").body()).contains("switchhook_plugin_rollbacks_total 2");
            assertThat(server.json("server:status").get("pluginsFault").asText())
                    .contains(SIP, G711);
        } finally {
            server.ctl("call:hangup", "--all");
            phones.forEach(Phone::unplug);
        }
    }

    private static void assertTakenBack(String name, Jar bad) throws Exception {
        server.write(
                "deploy/" + name + ".jar",
                bad.header("Bundle-Version", "99.0.0").bytes());
        Await.until("it takes over", () -> server.versions(name).contains("99.0.0 active"));
        int failures = 0;
        while (!aCallWorks()) {
            assertThat(++failures).isLessThanOrEqualTo(MOST_FAILURES);
        }
        assertThat(failures).isPositive();
        assertThat(server.versions(name)).contains(SHIPPED + " active", "99.0.0 failed");
        assertThat(server.ctl("plugin:list", "--trace", name)).contains("\tat ");
    }

    private static boolean aCallWorks() throws Exception {
        int before = server.log().split("sounded", -1).length;
        Phone phone = new Phone(server);
        try {
            if (phone.invite("short") != 200) {
                return false;
            }
            Await.until(
                    "the call goes on or fails",
                    () -> phone.wasHungUp() || server.log().split("sounded", -1).length > before);
            return !phone.wasHungUp();
        } finally {
            phone.unplug();
        }
    }

    @Test
    void aTrialGetsItsNumbersAndEveryDecisionOutlastsARestart() throws Exception {
        Api api = new Api(server);
        Probe tried = new Probe(server);
        tried.deployFirst();
        server.write("files/tried.jar", tried.plugin(2).bytes());
        Api.json(api.send("POST", "/api/v1/plugins/trial", "{'jar':'tried.jar','numbers':'" + tried.name + "'}"), 200);

        Probe overwritten = new Probe(server);
        overwritten.deployFirst();
        overwritten.deploy("", overwritten.plugin(2));
        overwritten.awaitVersions("2.0.0 active");
        server.ctl("plugin:rollback", overwritten.name);

        Probe upgraded = new Probe(server);
        upgraded.addFeature(1);
        server.ctl("feature:install", upgraded.name);
        upgraded.awaitVersions("1.0.0 active");
        upgraded.addFeature(2);
        server.ctl("feature:install", "-u", upgraded.name + "/2.0.0");
        upgraded.awaitVersions("2.0.0 active");
        server.ctl("plugin:rollback", upgraded.name);

        assertThat(server.terminate()).isZero();
        server.start();
        assertThat(tried.askNewCall()).startsWith("plugin 2");
        assertThat(overwritten.askNewCall()).startsWith("plugin 1");
        assertThat(upgraded.askNewCall()).startsWith("plugin 1 library 1");

        Api.json(api.send("POST", "/api/v1/plugins/" + tried.name + "/promote", ""), 200);
        tried.awaitVersions("2.0.0 active", "1.0.0 standby");
        Programs.Result refused = server.tryCtl(
                "bundle:update", tried.bundle, tried.url(tried.plugin(3).entry("fault", "start")));
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("the probe refuses to start");
        assertThat(tried.askNewCall()).startsWith("plugin 2");
    }

    @Test
    void aKarWhosePluginOrScriptIsBadChangesNothing() throws Exception {
        Probe probe = new Probe(server);
        Path script = server.home.resolve("scripts/ofkar.scr");
        probe.deployKar(probe.kar(1, probe.plugin(1)).entry("resources/scripts/ofkar.scr", "slog one\n"));
        probe.awaitVersions("1.0.0 active");

        probe.deployKar(probe.kar(2, probe.plugin(2).entry("fault", "start"))
                .entry("resources/scripts/ofkar.scr", "slog two\n"));
        probe.awaitVersions("1.0.0 active", "2.0.0 failed");
        probe.deployKar(probe.kar(3, probe.plugin(3)).entry("resources/scripts/ofkar.scr", "nonsense\n"));
        probe.awaitVersions("1.0.0 active", "3.0.0 failed");
        assertThat(script).hasContent("slog one");

        probe.deployKar(probe.kar(4, probe.plugin(4)).entry("resources/scripts/ofkar.scr", "slog four\n"));
        probe.awaitVersions("4.0.0 active");
        assertThat(script).hasContent("slog four");
        server.ctl("plugin:rollback", probe.bundle);
        assertThat(script).hasContent("slog one");
        assertThat(probe.askNewCall()).startsWith("plugin 1 library 1");
        Files.delete(server.home.resolve("deploy/" + probe.name + ".kar"));
        Await.until("its script leaves", () -> !Files.exists(script));
    }
}
