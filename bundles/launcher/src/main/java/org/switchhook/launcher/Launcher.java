package org.switchhook.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The {@code switchhook} command. It loads little, because {@code ctl} must answer in a fraction of a second. */
public final class Launcher {
    private static final Map<String, String> SERVER_COMMANDS = Map.of(
            "run",
                    "[--home DIR]\n\nRuns the server in the foreground: the console on a terminal, else the log on standard output.",
            "start", "[--home DIR]\n\nStarts the server in the background, and returns when it takes calls.",
            "stop", "[--home DIR]\n\nHangs up politely, stops the server, and returns when it has gone.",
            "status", "[--home DIR]\n\nTells whether the server runs; exits 1 if it does not.",
            "ctl",
                    "[--home DIR] COMMAND...\n\nRuns one console command on the running server. Try: switchhook ctl help");
    private static final String ABOUT_HOME =
            "\nThe home is --home, else $SWITCHHOOK_HOME, else ~/.local/share/switchhook.";

    private Launcher() {}

    public static void main(String[] arguments) {
        int status;
        try {
            status = run(List.of(arguments));
        } catch (Refusal e) {
            System.err.println("switchhook: " + e.getMessage());
            status = e.exitStatus();
        } catch (IOException e) {
            System.err.println("switchhook: " + Refusal.describe(e));
            status = 1;
        } catch (InterruptedException e) {
            status = 1;
        }
        System.exit(status);
    }

    private static int run(List<String> arguments) throws Refusal, IOException, InterruptedException {
        Installation installation = new Installation(Path.of(System.getProperty("switchhook.installation", ".")));
        String command = arguments.isEmpty() ? "" : arguments.get(0);
        if (!SERVER_COMMANDS.containsKey(command)) {
            return OfflineCommands.run(installation, ServerArguments.homeAmong(arguments), arguments);
        }
        ServerArguments parsed = ServerArguments.parse(command, arguments.subList(1, arguments.size()));
        if (parsed.help()) {
            System.out.println("Usage: switchhook " + command + " " + SERVER_COMMANDS.get(command) + ABOUT_HOME);
            return 0;
        }
        RunState state = new RunState(parsed.home());
        return switch (command) {
            case "run" -> new KarafServer(installation, parsed.home(), state).run();
            case "start" -> new Background(installation, parsed.home(), state).start();
            case "stop" -> new Background(installation, parsed.home(), state).stop();
            case "status" -> new Background(installation, parsed.home(), state).status();
            default -> ControlClient.run(state, parsed.home(), parsed.words());
        };
    }
}
