package org.switchhook.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Starts, stops and finds a server in another process. */
final class Background {
    /** Tells the server that nobody reads its standard output. */
    static final String DETACHED = "SWITCHHOOK_DETACHED";

    private static final long MILLIS_BETWEEN_LOOKS = 50;
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(30);

    private final Installation installation;
    private final Path home;
    private final RunState state;

    Background(Installation installation, Path home, RunState state) {
        this.installation = installation;
        this.home = home;
        this.state = state;
    }

    int start() throws IOException, InterruptedException, Refusal {
        Optional<RunState.Running> already = state.running();
        if (already.isPresent()) {
            throw Refusal.failure("a server already runs in " + home + " (process "
                    + already.get().pid() + ")");
        }
        HomeSetup.createFolder(home.resolve("log"));
        Path output = home.resolve("log/output.log");
        List<String> command = new ArrayList<>(
                List.of(installation.root().resolve("bin/switchhook").toString(), "run", "--home", home.toString()));
        // A session of its own keeps the terminal's Ctrl-C and hang-up from reaching the server.
        command.add(0, Files.isExecutable(Path.of("/usr/bin/setsid")) ? "/usr/bin/setsid" : "nohup");
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put(DETACHED, "true");
        Process server = builder.start();
        while (!server.waitFor(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS)) {
            Optional<String> ready =
                    state.running().map(RunState.Running::announcement).filter(line -> !line.isEmpty());
            if (ready.isPresent()) {
                System.out.println(ready.get());
                return 0;
            }
        }
        System.err.print(new String(Files.readAllBytes(output), UTF_8));
        return 1;
    }

    int stop() throws IOException, InterruptedException, Refusal {
        Optional<ProcessHandle> server = state.running().flatMap(running -> ProcessHandle.of(running.pid()));
        if (server.isEmpty()) {
            System.out.println("Switchhook is not running in " + home);
            return 0;
        }
        if (!server.get().destroy()) {
            throw Refusal.failure("process " + server.get().pid() + " cannot be signalled by this user");
        }
        if (endsInTime()) {
            System.out.println("Switchhook stopped");
        } else if (server.get().destroyForcibly() && endsInTime()) {
            System.out.println("Switchhook did not stop within " + TIME_TO_STOP.toSeconds()
                    + " s, and had to be killed; its calls are recorded as interrupted at the next start");
        } else {
            throw Refusal.failure("process " + server.get().pid() + " has not stopped, even when killed");
        }
        return 0;
    }

    private boolean endsInTime() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TIME_TO_STOP.toNanos();
        while (state.running().isPresent()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Thread.sleep(MILLIS_BETWEEN_LOOKS);
        }
        return true;
    }

    int status() throws IOException {
        Optional<RunState.Running> server = state.running();
        System.out.println(
                server.map(running -> "Switchhook is " + (running.announcement().isEmpty() ? "starting" : "running")
                                + " in " + home + " (process " + running.pid() + ")")
                        .orElse("Switchhook is not running in " + home));
        return server.isPresent() ? 0 : 1;
    }
}
