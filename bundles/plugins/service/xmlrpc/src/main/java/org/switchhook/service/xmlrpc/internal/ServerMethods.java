package org.switchhook.service.xmlrpc.internal;

import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.LineState;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.ServiceLevel;
import org.switchhook.text.Strings;

/** {@code server.*}. */
final class ServerMethods {
    private static final Logger CLIENTS = LoggerFactory.getLogger("switchhook.xmlrpc");
    private static final String DIALED = "dialed::";
    private static final String KEYS_OF_LETTERS = "22233344455566677778889999";
    private static final int MAX_LOG_LENGTH = 2000;

    private final Server server;
    private final Operations operations;
    private final ServerControl control;

    ServerMethods(Backend backend) {
        this.server = backend.server();
        this.operations = backend.operations();
        this.control = backend.control();
    }

    void addTo(Methods methods) {
        methods.version("server", 4, 0);
        methods.open(
                "struct server.status()",
                "Uptime, service level, calls, and a letter for each timeslot.",
                call -> status());
        methods.open("struct server.getInfo()", "The server's name, version and size.", call -> info());
        methods.open("struct server.getPaths()", "The server's folders.", call -> paths());
        methods.open("struct server.callstats()", "The calls since the server started.", call -> {
            ServerStatus status = control.status();
            return Struct.ofTotals(status.totals().values(), status.started()).with("active", status.calls());
        });
        methods.open(
                "string server.keymap()",
                "The keypad's digit for each character code, or a hyphen.",
                call -> IntStream.range(0, 256).mapToObj(ServerMethods::keyOf).collect(Collectors.joining()));
        methods.restricted(
                "nil server.reload()", "Compiles the scripts now.", call -> done(operations::compileScripts));
        methods.restricted(
                "nil server.update()", "The same as server.reload.", call -> done(operations::compileScripts));
        methods.restricted(
                "nil server.setLevel(string)",
                "Sets the service level.",
                call -> done(() -> control.setLevel(call.text(0))));
        methods.restricted(
                "nil server.clearLevel()",
                "Goes back to normal service.",
                call -> done(() -> control.setLevel(ServiceLevel.UP)));
        methods.open(
                "nil server.errlog(string, string)",
                "Writes a line to the log, at a level.",
                call -> done(() -> log(call)));
        addSymbols(methods);
        addScripts(methods);
    }

    private void addSymbols(Methods methods) {
        methods.restricted(
                "boolean server.createSymbol(string, int)",
                "Creates a global symbol of a size.",
                call -> control.changeGlobal(call.text(0), SymbolChange.create(call.number(1))));
        methods.restricted(
                "boolean server.setSymbol(string, string)",
                "Sets a global symbol.",
                call -> control.changeGlobal(call.text(0), SymbolChange.set(call.text(1))));
        methods.restricted(
                "boolean server.addSymbol(string, string)",
                "Adds to a global symbol.",
                call -> control.changeGlobal(call.text(0), SymbolChange.append(call.text(1))));
        methods.restricted(
                "boolean server.clearSymbol(string)",
                "Empties a global symbol.",
                call -> control.changeGlobal(call.text(0), SymbolChange.clear()));
    }

    private void addScripts(Methods methods) {
        methods.open(
                "boolean server.isScript(string)",
                "Whether a section is public.",
                call -> operations.isEntry(call.text(0)));
        methods.open(
                "boolean server.isService(string)",
                "Whether a service is published.",
                call -> PlacingMethods.service(operations, call.text(0)).isPresent());
        methods.open(
                "boolean server.isSelect(string)",
                "Whether a section selects its lines.",
                call -> operations.declarations().stream()
                        .anyMatch(declared -> declared.section().equalsIgnoreCase(call.text(0))
                                && declared.directive().startsWith("select")));
        methods.open(
                "boolean server.isDestination(string)",
                "Whether dialed.conf has a number.",
                call -> operations.isEntry(DIALED + call.text(0)));
        methods.open(
                "array server.listDestinations()",
                "The numbers in dialed.conf.",
                call -> operations.scripts().stream()
                        .flatMap(script -> script.entries().stream())
                        .filter(entry -> entry.startsWith(DIALED))
                        .map(entry -> entry.substring(DIALED.length()))
                        .toList());
    }

    static Object done(Runnable action) {
        action.run();
        return Responses.NOTHING;
    }

    private Struct status() {
        ServerStatus status = control.status();
        char[] states = "-".repeat(status.timeslots()).toCharArray();
        control.outOfService().stream().filter(slot -> slot < states.length).forEach(slot -> states[slot] = '^');
        operations.calls().stream()
                .filter(call -> call.details().timeslot() < states.length)
                .forEach(call -> states[call.details().timeslot()] = letterOf(call.state()));
        return new Struct()
                .with(
                        "uptime",
                        TimeUnit.MILLISECONDS.toSeconds(
                                ManagementFactory.getRuntimeMXBean().getUptime()))
                .with("level", status.level())
                .with("calls", status.calls())
                .with("states", new String(states));
    }

    private Struct info() {
        ServerStatus status = control.status();
        return new Struct()
                .with("started", status.started())
                .with("reloaded", status.compiled())
                .with("node", status.node())
                .with("version", status.version())
                .with("timeslots", status.timeslots())
                .with("spans", 0);
    }

    private Struct paths() {
        Home home = server.home();
        return new Struct()
                .with("prefix", home.files())
                .with("config", home.etc())
                .with("prompts", home.prompts())
                .with("logfiles", home.log())
                .with("runfiles", home.cache().resolve("run"))
                .with("tmp", server.files().folder("tmp:"))
                .with("tmpfs", server.files().folder("ram:"));
    }

    private static void log(Invocation call) {
        String text =
                (call.user().isEmpty() ? "admin" : call.user()) + ": " + Strings.cut(call.text(1), MAX_LOG_LENGTH);
        switch (Strings.lower(call.text(0))) {
            case "debug" -> CLIENTS.debug("{}", Texts.printable(text));
            case "info", "notice" -> CLIENTS.info("{}", Texts.printable(text));
            case "warn", "warning", "missing" -> CLIENTS.warn("{}", Texts.printable(text));
            default -> CLIENTS.error("{}", Texts.printable(text));
        }
    }

    private static String keyOf(int code) {
        char letter = code < 0x80 ? Character.toLowerCase((char) code) : '-';
        if (letter >= 'a' && letter <= 'z') {
            return String.valueOf(KEYS_OF_LETTERS.charAt(letter - 'a'));
        }
        return letter >= '0' && letter <= '9' ? String.valueOf(letter) : "-";
    }

    private static char letterOf(LineState state) {
        return switch (state) {
            case RING -> '!';
            case ANSWER -> 'a';
            case COLLECT -> 'c';
            case DIAL, FLASH, TRANSFER -> 'd';
            case TONE -> 't';
            case PLAY -> 'p';
            case RECORD -> 'r';
            case JOIN -> 'j';
            case WAIT -> 'w';
            case SLEEP -> 's';
            case HANGUP -> 'h';
            default -> 'x';
        };
    }
}
