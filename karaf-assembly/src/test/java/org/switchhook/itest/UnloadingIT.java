package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every shipped plug-in, present and future, can be replaced under a call and leaves nothing behind. */
class UnloadingIT {
    private static final String SCRIPT =
            "answer\nrecord memo/a.wav timeout=200ms\ndo\nplay memo/a.wav 1\nloop\n^dtmf\nslog pressed\nrestart\n";
    private static final Pattern IMPLEMENTATION = Pattern.compile("<implementation class=\"([^\"]+)\"");
    private static final Duration RETRANSMISSIONS_OVER = Duration.ofMinutes(2);

    @TempDir
    Path home;

    private RunningServer server;

    private record Footprint(long threads, long descriptors, long metaspaceKiB) {}

    @BeforeEach
    void startServer() throws IOException {
        server = new RunningServer(home);
        server.write("scripts/busy.scr", SCRIPT);
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.close();
    }

    @Test
    void everyPluginIsReplacedUnderCallsAndThenCollected() throws Exception {
        List<Jar> plugins = shippedPlugins();
        assertThat(server.table("plugin:list"))
                .hasSameSizeAs(plugins)
                .allMatch(row -> row.get("state").asText().equals("active"));
        Footprint before;
        try (Phone old = Phone.call(server, "busy");
                SteadyCalls steady = new SteadyCalls(server, "busy")) {
            server.ctl("sim:call", "--keys", ",h", "busy");
            server.ctl("codec:list");
            before = footprint();
            for (Jar plugin : plugins) {
                server.write(
                        "deploy/" + nameOf(plugin) + ".jar",
                        plugin.header("Bundle-Version", "99.0.0").bytes());
            }
            Await.until("all are replaced", Duration.ofMinutes(2), () -> count("99.0.0", "active") == plugins.size());
            old.press("5");
            server.awaitLog("pressed");
            old.assertStillHearing();
            assertThat(old.packetsLost()).isZero();
        }
        awaitNoneDraining();
        awaitLoadedOnce();
        Footprint after = footprint();
        assertThat(after.threads()).isLessThanOrEqualTo(before.threads());
        assertThat(after.descriptors()).isLessThanOrEqualTo(before.descriptors() + 2L * plugins.size());
        assertThat(server.log()).doesNotContain("ERROR");
    }

    @Test
    void twoHundredReplacementsLeaveTheServerLevel() throws Exception {
        List<String> names = Stream.of("codec.g711", "format.wav", "dialect.ccscript", "module.telephony", "driver.sip")
                .map("org.switchhook."::concat)
                .toList();
        replaceAll(names, 2);
        Footprint before = footprint();
        replaceAll(names, 40);
        Footprint after = footprint();
        System.out.println("Before 200 replacements: " + before + "; after: " + after);
        assertThat(after.threads()).isLessThanOrEqualTo(before.threads());
        assertThat(after.descriptors()).isLessThanOrEqualTo(before.descriptors() + 2);
        assertThat(after.metaspaceKiB()).isLessThan(before.metaspaceKiB() * 115 / 100);
    }

    @Test
    void aRestartAfterAKillLeavesNoStaleCopies() throws Exception {
        long atFirst = cachedCopies();
        Phone phone = Phone.call(server, "busy");
        server.ctl("bundle:restart", "org.switchhook.codec.g711", "org.switchhook.driver.sip");
        Await.until("old versions drain", () -> count(null, "draining") == 2);
        assertThat(cachedCopies()).isGreaterThan(atFirst);
        server.close();
        phone.unplug();

        server.start();
        assertThat(cachedCopies()).isEqualTo(atFirst);
        assertThat(count(null, "active")).isEqualTo(shippedPlugins().size());
        Phone.call(server, "busy").close();
    }

    /** Restarts the plug-ins, which makes new generations, with a call on each round's. */
    private void replaceAll(List<String> names, int rounds) throws Exception {
        for (int round = 0; round < rounds; round++) {
            long takeovers = takeovers();
            try (Phone phone = Phone.call(server, "busy")) {
                server.ctl("bundle:restart " + String.join(" ", names));
                Await.until("all take over", () -> takeovers() >= takeovers + names.size());
                phone.assertStillHearing();
            }
        }
        awaitNoneDraining();
        awaitLoadedOnce();
    }

    private long takeovers() {
        return server.log()
                .lines()
                .filter(line -> line.endsWith("takes new calls"))
                .count();
    }

    private void awaitNoneDraining() {
        Await.until("no version drains", RETRANSMISSIONS_OVER, () -> count(null, "draining") == 0);
    }

    /** Until the component classes of every plug-in are in memory once, which is in the active generation. */
    private void awaitLoadedOnce() throws IOException {
        List<String> classes = shippedPlugins().stream()
                .flatMap(plugin -> plugin.texts("OSGI-INF/.*\\.xml").stream())
                .flatMap(xml -> IMPLEMENTATION.matcher(xml).results().map(found -> found.group(1)))
                .toList();

        List<String> lingering = new ArrayList<>();
        try {
            Await.until("the old class loaders are collected", () -> {
                server.jcmd("GC.run");
                List<String> loaded = server.jcmd("VM.class_hierarchy")
                        .lines()
                        .map(line -> line.replaceAll("^[| -]+|/.*", ""))
                        .toList();
                lingering.clear();
                classes.stream()
                        .filter(name -> Collections.frequency(loaded, name) != 1)
                        .forEach(lingering::add);
                return lingering.isEmpty();
            });
        } catch (AssertionError e) {
            Path dump = Distribution.ROOT.resolveSibling("lingering.hprof");
            server.jcmd("GC.heap_dump", "-overwrite", dump.toString());
            throw new AssertionError("not loaded exactly once: " + lingering + "; see " + dump, e);
        }
    }

    private long count(String version, String state) throws IOException {
        return server.table("plugin:list").stream()
                .filter(row -> row.get("state").asText().equals(state)
                        && (version == null || row.get("version").asText().equals(version)))
                .count();
    }

    private Footprint footprint() throws IOException {
        server.jcmd("GC.run");
        // A timer's task may be caught as it runs.
        long threads = Math.min(threads(), threads());
        Matcher metaspace = Pattern.compile("Metaspace +used (\\d+)K").matcher(server.jcmd("GC.heap_info"));
        assertThat(metaspace.find()).isTrue();

        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + server.pid() + "/fd"))) {
            return new Footprint(threads, descriptors.count(), Long.parseLong(metaspace.group(1)));
        }
    }

    /** The JVM, Karaf and the lanes keep pools that grow and shrink by themselves.  */
    private long threads() {
        return Stream.of(server.jcmd("Thread.print").split("\n\n"))
                .filter(stack -> !(stack.startsWith("\"switchhook-") && stack.contains("SynchronousQueue.poll")))
                .flatMap(String::lines)
                .filter(line -> line.startsWith("\"") && line.contains(" prio="))
                .filter(
                        line -> !line.matches(
                                "\"(C[12] Comp|features-|pool-|job |pipe-|Karaf|Felix|SCR|CM |ForkJoin|Attach|Timer-|switchhook-control).*"))
                .count();
    }

    private long cachedCopies() throws IOException {
        long copies = 0;
        try (Stream<Path> files = Files.walk(home.resolve("cache"))) {
            for (Path info : files.filter(file -> file.endsWith("bundle.info")).toList()) {
                copies += Files.readString(info).contains("switchhook-generation:") ? 1 : 0;
            }
        }
        return copies;
    }

    private static List<Jar> shippedPlugins() throws IOException {
        List<Jar> plugins = new ArrayList<>();
        for (Path file : Distribution.bundles()) {
            plugins.add(Jar.copyOf(file));
        }
        // The cluster's feature is not installed until it is asked for.
        plugins.removeIf(jar ->
                jar.header("Switchhook-Components") == null || nameOf(jar).endsWith(".cluster"));
        return plugins;
    }

    private static String nameOf(Jar bundle) {
        return bundle.header("Bundle-SymbolicName");
    }
}
