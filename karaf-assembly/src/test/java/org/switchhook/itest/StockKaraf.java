package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;

/** Apache Karaf as it is published, run by its own script and typed at through its own console. */
final class StockKaraf implements AutoCloseable {
    private final Path base;
    private final Path screen;
    private final Process process;
    private final Writer keyboard;

    /** Its only changes keep it on loopback and on free ports, and have it find our artifacts. */
    StockKaraf(Path base, Map<String, String> environment) throws IOException {
        this.base = base;
        Programs.run("tar", "-xzf", System.getProperty("karaf.archive"), "-C", base, "--strip-components=1")
                .output();
        set("org.apache.karaf.shell.cfg", "sshHost", "127.0.0.1");
        set("org.apache.karaf.shell.cfg", "sshPort", RunningServer.freePort());
        set("org.apache.karaf.management.cfg", "rmiRegistryPort", RunningServer.freePort());
        set("org.apache.karaf.management.cfg", "rmiServerPort", RunningServer.freePort());
        set("org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.localRepository", "${karaf.data}/repository");
        set(
                "org.ops4j.pax.url.mvn.cfg",
                "org.ops4j.pax.url.mvn.repositories",
                Distribution.ROOT.resolve("system").toUri() + "@id=switchhook");
        screen = base.resolve("screen");
        ProcessBuilder builder = new ProcessBuilder(base.resolve("bin/karaf").toString());
        builder.environment().putAll(environment);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // The script then becomes the JVM, rather than waiting for it.
        builder.environment().put("KARAF_EXEC", "exec");
        process = builder.redirectErrorStream(true)
                .redirectOutput(screen.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        keyboard = process.outputWriter(UTF_8);
        await("its console is there", () -> read(screen).contains("karaf@root"));
    }

    /** Types a command, and returns what the screen gained until it had ended. */
    String type(String command) throws IOException {
        int before = read(screen).length();
        String mark = UUID.randomUUID().toString();
        // Two spaces, so that the typed line differs from what it prints.
        keyboard.write(command + "\necho " + mark + "  ended\n");
        keyboard.flush();
        await("'" + command + "' ends", () -> read(screen).contains(mark + " ended"));
        return read(screen).substring(before);
    }

    String log() throws IOException {
        return read(base.resolve("data/log/karaf.log"));
    }

    void await(String what, Callable<Boolean> condition) throws IOException {
        try {
            Await.until(what, Duration.ofMinutes(2), condition);
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + read(screen) + log(), e);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    private void set(String file, String key, Object value) throws IOException {
        Files.writeString(
                base.resolve("etc").resolve(file), "\n" + key + " = " + value + "\n", StandardOpenOption.APPEND);
    }

    private static String read(Path file) throws IOException {
        return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    }
}
