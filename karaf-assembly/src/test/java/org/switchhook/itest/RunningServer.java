package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A server started from the archive with {@code switchhook run}, on a free port. */
final class RunningServer implements AutoCloseable {
    private static final int PORTS = 680;
    private static final int FIRST_PORT = 30_000 + PORTS * (Distribution.FORK % 4);
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(new Random().nextInt(PORTS));

    final Path home;
    final int sipPort = freePort();
    final int httpPort = freePort();
    final int sshPort = freePort();

    private final List<String> lines = Collections.synchronizedList(new ArrayList<>());
    private final Map<String, String> environment = new HashMap<>();
    private Process process;

    /** Nothing runs until {@link #start()}, so that files can be put in the home first. */
    RunningServer(Path home) {
        this.home = home;
    }

    /** Free for UDP and TCP, and outside the ranges from which the kernel and RTP take ports of their own. */
    static int freePort() {
        return IntStream.generate(() -> FIRST_PORT + NEXT_PORT.getAndIncrement() % PORTS)
                .limit(PORTS)
                .filter(RunningServer::isFree)
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (DatagramSocket udp = new DatagramSocket(port, loopback);
                ServerSocket tcp = new ServerSocket(port, 1, loopback)) {
            return udp.isBound() && tcp.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    RunningServer withEnvironment(Map<String, String> variables) {
        environment.putAll(variables);
        return this;
    }

    /** The variables that give a server these ports. */
    Map<String, String> ports() {
        return Map.of(
                "SWITCHHOOK_SIP_PORT", Integer.toString(sipPort),
                "SWITCHHOOK_HTTP_PORT", Integer.toString(httpPort),
                "SWITCHHOOK_SSH_PORT", Integer.toString(sshPort));
    }

    RunningServer start() throws IOException {
        return startFrom(Distribution.LAUNCHER);
    }

    RunningServer startFrom(Path launcher) throws IOException {
        lines.clear();
        ProcessBuilder builder = new ProcessBuilder(launcher.toString(), "run", "--home", home.toString());
        // The second compiler would take half of a short-lived server's processor time.
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        builder.environment().putAll(ports());
        builder.environment().putAll(environment);
        Process started = builder.redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .start();
        process = started;
        Runtime.getRuntime().addShutdownHook(new Thread(started::destroyForcibly));
        Thread reader = new Thread(() -> started.inputReader(UTF_8).lines().forEach(lines::add));
        reader.setDaemon(true);
        reader.setUncaughtExceptionHandler((thread, closed) -> lines.add("(the output is closed)"));
        reader.start();
        Await.until(
                "the server is ready",
                Duration.ofMinutes(3),
                () -> !started.isAlive() || log().contains("Switchhook ready"));
        assertThat(started.isAlive()).as("the server runs, after:%n%s", log()).isTrue();
        return this;
    }

    long pid() {
        return process.pid();
    }

    Path write(String path, String text) throws IOException {
        return write(path, text.getBytes(UTF_8));
    }

    /** Puts a file into the home in one step. */
    Path write(String path, byte[] content) throws IOException {
        Path file = home.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.move(Files.write(home.resolve("partial"), content), file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Everything that the server has printed. */
    String log() {
        return String.join("\n", List.copyOf(lines));
    }

    void awaitLog(String text) {
        try {
            Await.until("the log has '" + text + "'", () -> log().contains(text));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + log(), e);
        }
    }

    Programs.Result tryCtl(Object... words) {
        return Distribution.switchhook(Stream.concat(Stream.of("ctl", "--home", home), Stream.of(words))
                .toArray());
    }

    String ctl(Object... words) {
        return tryCtl(words).output();
    }

    JsonNode json(String command) throws IOException {
        return new ObjectMapper().readTree(ctl((Object[]) (command + " --json").split(" ")));
    }

    List<JsonNode> table(String command) throws IOException {
        List<JsonNode> rows = new ArrayList<>();
        json(command).forEach(rows::add);
        return rows;
    }

    /** The versions of a plug-in, each as "version state". */
    List<String> versions(String name) throws IOException {
        return table("plugin:list").stream()
                .filter(row -> row.get("name").asText().equals(name))
                .map(row -> row.get("version").asText() + " " + row.get("state").asText())
                .toList();
    }

    void awaitVersions(String name, String... expected) throws IOException {
        try {
            Await.until(
                    name + " is " + List.of(expected),
                    Duration.ofSeconds(60),
                    () -> versions(name).equals(List.of(expected)));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + ctl("plugin:list", name) + log(), e);
        }
    }

    String jcmd(String... command) {
        return Programs.run(Stream.concat(
                                Stream.of(Path.of(System.getProperty("java.home"), "bin/jcmd"), pid()),
                                Stream.of(command))
                        .toArray())
                .output();
    }

    /** Sends SIGTERM, and returns the exit status. */
    int terminate() throws InterruptedException {
        process.toHandle().destroy();
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("the server ends").isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
