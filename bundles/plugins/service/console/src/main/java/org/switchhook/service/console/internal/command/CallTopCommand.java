package org.switchhook.service.console.internal.command;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.Views;
import org.switchhook.service.console.internal.Listing;

/** {@code call:top}. */
@Service
@Command(scope = "call", name = "top", description = "Shows the load and the newest calls, refreshed until Ctrl-C")
public final class CallTopCommand implements Action {
    private static final String HOME_AND_CLEAR = "\u001B[H\u001B[2J";
    private static final int LINES_ABOVE_THE_ROWS = 7;
    private static final int ROWS_WITHOUT_A_TERMINAL = 20;

    @Option(name = "--interval", aliases = "-i", description = "Seconds between refreshes")
    private int seconds = 1;

    @Option(
            name = "--count",
            aliases = "-n",
            description = "Stop after so many; once by default if there is no terminal")
    private int count;

    @Reference
    private Operations operations;

    @Reference
    private ServerControl server;

    @Reference
    private Session session;

    @Override
    public @Nullable Object execute() {
        if (seconds < 1 || count < 0) {
            throw new IllegalArgumentException("--interval and --count must be positive");
        }
        boolean terminal = session.getTerminal() != null;
        long frames = count > 0 ? count : terminal ? Long.MAX_VALUE : 1;
        ServerStatus before = server.status();
        try {
            for (long frame = 0; frame < frames; frame++) {
                TimeUnit.SECONDS.sleep(frame == 0 ? 0 : seconds);
                ServerStatus now = server.status();
                System.out.print(terminal ? HOME_AND_CLEAR : frame == 0 ? "" : "\n");
                printLoad(before, now);
                printCalls(
                        terminal ? session.getTerminal().getHeight() - LINES_ABOVE_THE_ROWS : ROWS_WITHOUT_A_TERMINAL);
                before = now;
            }
        } catch (InterruptedException controlC) {
            System.out.println();
        }
        return null;
    }

    private void printLoad(ServerStatus before, ServerStatus now) {
        long lost = now.packetsLost() - before.packetsLost();
        long packets = lost + now.packetsReceived() - before.packetsReceived();
        System.out.printf(
                Locale.ROOT,
                "%s is %s: %d of %d calls, %.1f new a second, %d refused, loss %.2f%%, loop lag %d ms%n",
                Texts.printable(now.node()),
                Views.word(now.state()),
                now.calls(),
                now.timeslots(),
                (started(now) - started(before)) / (double) seconds,
                now.refused(),
                packets == 0 ? 0 : 100.0 * lost / packets,
                now.loopLag().toMillis());
    }

    private void printCalls(int rows) {
        List<CallStatus> calls = operations.calls();
        System.out.println(Listing.cell(calls.stream()
                .collect(
                        Collectors.groupingBy(call -> Views.word(call.state()), TreeMap::new, Collectors.counting()))));
        System.out.println();
        CallListCommand.calls()
                .print(
                        calls.stream()
                                .sorted(Comparator.comparing((CallStatus call) ->
                                                call.details().started())
                                        .reversed())
                                .limit(Math.max(1, rows))
                                .toList(),
                        false,
                        session);
        System.out.flush();
    }

    private static long started(ServerStatus status) {
        return status.totals().values().stream()
                .mapToLong(totals -> totals.incoming() + totals.outgoing())
                .sum();
    }
}
