package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.switchhook.testkit.OutsidePrograms;

/** A copy of this machine that a test may alter as root, with loopback as its only network. It vanishes when closed. */
final class Sandbox implements AutoCloseable {
    static final Path ARCHIVE = Path.of(System.getProperty("switchhook.archive"));

    private final Process holder;
    private final long firstProcess;

    Sandbox(Path emptyFolder) throws IOException {
        OutsidePrograms.require("ip", "iproute2");
        OutsidePrograms.requireThat(
                Programs.run("unshare", "--mount", "--net", "true").status() == 0,
                "root's right to make namespaces",
                "util-linux, and run as root");
        holder = new ProcessBuilder(
                        "unshare",
                        "--mount",
                        "--net",
                        "--pid",
                        "--kill-child",
                        "sh",
                        "src/test/resources/sandbox.sh",
                        emptyFolder.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("ready");
        firstProcess = holder.children().findFirst().orElseThrow().pid();
    }

    /** A file of the sandbox, as this process reaches it. No link on the way may be absolute. */
    Path file(String path) {
        return Path.of("/proc/" + firstProcess + "/root" + path);
    }

    /** Returns the path of the copy in the sandbox. */
    String copy(Path outside) throws IOException {
        String path = "/tmp/" + outside.getFileName();
        if (!Files.exists(file(path))) {
            Files.write(file(path), Files.readAllBytes(outside));
        }
        return path;
    }

    /** Unpacks the archive into a new folder. */
    void unpack(String folder) throws IOException {
        shell("mkdir -p \"$1\" && tar -xzf \"$2\" -C \"$1\" --strip-components=1", folder, copy(ARCHIVE))
                .output();
    }

    /** Runs a script as root, in the C locale and with none of the build's variables but the choice of a JDK. */
    Programs.Result shell(String script, String... arguments) {
        List<String> enter = List.of(
                "nsenter",
                "--target=" + firstProcess,
                "--mount",
                "--net",
                "--pid",
                "--root",
                "--wd",
                "env",
                "-i",
                "PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
                "HOME=/root",
                "SWITCHHOOK_JAVA_HOME=" + System.getenv().getOrDefault("SWITCHHOOK_JAVA_HOME", ""),
                "sh",
                "-ec",
                script,
                "sh");
        return Programs.run(Stream.concat(enter.stream(), Stream.of(arguments)).toArray());
    }

    /** The same as an ordinary user, who has no home folder. */
    Programs.Result asNobody(String script, String... arguments) {
        return shell(
                "HOME=/nonexistent exec setpriv --reuid nobody --regid nogroup --clear-groups sh -ec \"$@\"",
                Stream.concat(Stream.of(script, "sh"), Stream.of(arguments)).toArray(String[]::new));
    }

    /** Has SIPp call a script on the default port, and hang up. It sends no audio, so an answer takes a second. */
    void call(String script) {
        OutsidePrograms.require("sipp", "sip-tester");
        shell(
                        "cd /tmp; sipp -sn uac -s \"$1\" -m 1 -d 2500 -p 5070 -mp 7000 -timeout 60 -timeout_error -nostdin 127.0.0.1:5060",
                        script)
                .output();
    }

    /** What an interactive shell of root's makes of each line when Tab is pressed at its end. */
    List<String> tab(String shell, String setup, String... lines) throws IOException {
        OutsidePrograms.require(shell, shell);
        return shell(
                        "exec python3 \"$@\"",
                        Stream.concat(
                                        Stream.of(copy(Path.of("src/test/python/tab.py")), shell, setup),
                                        Stream.of(lines))
                                .toArray(String[]::new))
                .output()
                .lines()
                .toList();
    }

    /** The kernel ends every other process of the sandbox with the first. */
    @Override
    public void close() throws IOException {
        holder.getOutputStream().close();
        holder.onExit().join();
    }
}
