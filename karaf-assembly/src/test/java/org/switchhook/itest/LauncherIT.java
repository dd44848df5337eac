package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting and stopping, and the home. */
class LauncherIT {
    @TempDir
    Path folder;

    private static Map<Path, FileTime> contentOf(Path root) throws IOException {
        Map<Path, FileTime> times = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                times.put(file, Files.getLastModifiedTime(file));
            }
        }
        return times;
    }

    @Test
    void startsAndStopsInTheBackgroundInADeepHomeAndWritesNowhereElse() throws Exception {
        Path home = folder.resolve("a home whose path is far too long for the address of a socket é")
                .resolve("x".repeat(60));
        Files.createDirectories(home.resolve("scripts"));
        Files.writeString(home.resolve("scripts/demo.scr"), "slog mine\n");
        Map<Path, FileTime> installation = contentOf(Distribution.ROOT);
        Map<String, String> environment = new HashMap<>(new RunningServer(home).ports());
        environment.put("SWITCHHOOK_HOME", home.toString());
        Function<String, Programs.Result> command = word -> Programs.run(environment, Distribution.LAUNCHER, word);
        try {
            assertThat(command.apply("start").output()).startsWith("Switchhook ready: call sip:demo@127.0.0.1:");
            assertThat(command.apply("status").output()).contains("is running");
            assertThat(Distribution.switchhook("doctor", "--home", home).output())
                    .as("it knows the ports that the server was started with")
                    .contains("UDP port " + environment.get("SWITCHHOOK_SIP_PORT")
                            + " of 127.0.0.1 is held by this home's server");
            assertThat(command.apply("run").err()).contains("already runs");
            assertThat(Distribution.switchhook("ctl", "--home", home, "sim:call", "demo")
                            .output())
                    .contains("logs mine");
            assertThat(PosixFilePermissions.toString(
                            Files.getPosixFilePermissions(home.resolve("cache/run/control.sock"))))
                    .isEqualTo("rw-------");
            try (Stream<Path> files = Files.walk(home)) {
                assertThat(files.filter(file -> !file.startsWith(home.resolve("cache"))))
                        .allSatisfy(
                                file -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                                        .as("%s", file)
                                        .endsWith("------"));
            }
            assertThat(home.resolve("log/switchhook.log")).content().contains("tightened");
        } finally {
            command.apply("stop").output();
        }
        assertThat(command.apply("status").status()).isEqualTo(1);
        assertThat(Distribution.switchhook("ctl", "--home", home, "call:list").err())
                .contains("no server runs");
        assertThat(contentOf(Distribution.ROOT)).isEqualTo(installation);
    }

    @Test
    void sigtermHangsUpClosesRecordingsAndExitsZero() throws Exception {
        try (RunningServer server = new RunningServer(folder)) {
            server.write("scripts/memo.scr", "answer\nrecord box/memo.ul timeout=20s\n^exit\nslog \"said goodbye\"\n");
            try (Phone phone = Phone.call(server.start(), "memo")) {
                Await.until("it records", () -> server.ctl("call:list").contains("record"));
                byte[] speech = "speech".repeat(800).getBytes(UTF_8);
                phone.say(speech);
                phone.say(new byte[1600]);
                assertThat(server.terminate()).isZero();
                Await.until("the caller got a BYE", phone::wasHungUp);
                assertThat(Files.readAllBytes(folder.resolve("files/box/memo.ul")))
                        .containsSequence(speech);
            }
            server.awaitLog("said goodbye");
            assertThat(server.log()).doesNotContain("ERROR", "WARN", "Exception");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SWITCHHOOK_SIP_PORT", "SWITCHHOOK_HTTP_PORT", "SWITCHHOOK_SSH_PORT"})
    void aTakenPortEndsTheStartWithOneSentence(String variable) throws Exception {
        Map<String, String> ports = new RunningServer(folder).ports();
        String port = ports.get(variable);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (DatagramSocket udp = new DatagramSocket(Integer.parseInt(port), loopback);
                ServerSocket tcp = new ServerSocket(udp.getLocalPort(), 1, loopback)) {
            Programs.Result result = Programs.run(ports, Distribution.LAUNCHER, "run", "--home", folder);
            assertThat(result.status()).isEqualTo(1);
            assertThat((result.out() + result.err()).lines())
                    .singleElement()
                    .asString()
                    .contains(port);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "org.switchhook.server.cfg, server.timeslots, few",
        "org.switchhook.driver.sip.cfg, srtp, requird",
        "sip.conf, keys, event"
    })
    void aProtectionThatCannotBeReadEndsTheStart(String file, String key, String value) throws Exception {
        RunningServer server = new RunningServer(folder);
        server.write(
                "etc/" + file, (file.equals("sip.conf") ? "[pbx]\nhost = 127.0.0.1:9\n" : "") + key + " = " + value);
        Programs.Result result = Programs.run(server.ports(), Distribution.LAUNCHER, "run", "--home", folder);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("etc/" + file, key);
        assertThat(result.out() + result.err()).doesNotContain("\tat ");
    }

    /** A folder that passes for a JDK, whose {@code java} prints its version. */
    private String jdk(String version) throws IOException {
        Path java = Files.createDirectories(folder.resolve(version + "/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho " + version + "\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Files.writeString(folder.resolve(version + "/release"), "JAVA_VERSION=\"" + version + "\"\n");
        return folder.resolve(version).toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "doctor"})
    void anUnusableJdkEndsACommandWithOneSentence(String command) throws Exception {
        Programs.Result forced =
                Programs.run(Map.of("SWITCHHOOK_JAVA_HOME", jdk("25.0.1")), Distribution.LAUNCHER, command);
        assertThat(forced.status()).isEqualTo(1);
        assertThat(forced.err().lines()).singleElement().asString().contains("not a JDK 17 or 21", "apt install");
    }

    @Test
    void theDoctorMakesEveryCheckWhileNoServerRuns() {
        assertThat(Distribution.switchhook("doctor", "--home", folder).out())
                .contains("has no running server")
                .doesNotContain("the check failed");
    }

    @Test
    void javaHomeIsUsedOnlyIfItsVersionWorks() throws Exception {
        Function<String, String> version = javaHome -> Programs.run(
                        Map.of("SWITCHHOOK_JAVA_HOME", "", "JAVA_HOME", javaHome), Distribution.LAUNCHER, "--version")
                .output();
        assertThat(version.apply(jdk("21.0.2"))).isEqualTo("21.0.2\n");
        assertThat(version.apply(jdk("25"))).startsWith("Switchhook");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "start", "stop", "status", "ctl", "script", "audio", "say", "doctor"})
    void everyCommandHasHelpAndRefusesWrongUsage(String command) {
        assertThat(Distribution.switchhook(command, "--help").output()).startsWith("Usage: switchhook " + command);
        assertThat(Distribution.switchhook(command, "--nonsense").status()).isEqualTo(2);
    }
}
