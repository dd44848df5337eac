package org.switchhook.service.console.internal.command;

import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.EventQueue;
import org.switchhook.operations.Views;
import org.switchhook.text.json.AsciiJson;

/** {@code call:trace}. */
@Service
@Command(
        scope = "call",
        name = "trace",
        description = "Shows a live call's statements and events until it ends, or Ctrl-C")
public final class CallTraceCommand implements Action {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

    @Argument(name = "call", description = "The call's id or timeslot; if left out, the next call to start")
    @Completion(CallCompleter.class)
    private String call = "";

    @Option(name = "--json", description = "Print one JSON object a line")
    private boolean json;

    @Option(name = "--caller", description = CallFilter.CALLER)
    private String caller = "";

    @Option(name = "--script", description = CallFilter.SCRIPT)
    @Completion(EntryCompleter.class)
    private String script = "";

    @Option(name = "--trunk", description = "Only calls that come from this trunk")
    private String trunk = "";

    @Reference
    private Operations operations;

    @Override
    public @Nullable Object execute() {
        AtomicReference<String> id = new AtomicReference<>("");
        Optional<CallReport> named = call.isEmpty()
                ? Optional.empty()
                : Optional.of(operations.call(call).orElseThrow(() -> CallCompleter.noSuchCall(call)));
        if (named.isPresent() && !(caller + script + trunk).isEmpty()) {
            throw new IllegalArgumentException("name a call, or say which to wait for, but not both");
        }
        CallFilter filter = new CallFilter(caller, script, trunk);
        // Observers are told in their order, so the call is chosen before the queue hears of its start.
        Cancellable choosing = operations.observe(event -> {
            if (named.isEmpty() && filter.admits(event)) {
                id.compareAndSet("", event.call().id());
            }
        });
        Predicate<CallDetails> wanted =
                details -> !details.id().isEmpty() && details.id().equals(id.get());
        try (EventQueue events = named.map(report -> new EventQueue(operations, report.status(), true))
                .orElseGet(() -> new EventQueue(operations, wanted, true))) {
            if (!json) {
                System.out.println(named.map(report -> "At "
                                + Texts.printable(report.facts()
                                        .getOrDefault(
                                                "position", report.status().script())))
                        .orElse("Waiting for a call"));
            }
            follow(
                    events,
                    () -> named.map(report -> report.status().address())
                            .or(() -> Optional.ofNullable(id.get())
                                    .filter(next -> !next.isEmpty())
                                    .map(Operations::here)));
        } catch (InterruptedException controlC) {
            System.out.println();
        } finally {
            choosing.cancel();
        }
        return null;
    }

    private void follow(EventQueue events, Supplier<Optional<String>> address) throws InterruptedException {
        boolean over = false;
        while (!over) {
            Optional<CallEvent> event = events.poll(BETWEEN_LOOKS);
            event.ifPresent(this::print);
            long dropped = event.isEmpty() || event.get().type().equals(CallEvent.ENDED) ? events.takeDropped() : 0;
            if (dropped > 0) {
                System.err.println(dropped + " lines came too fast and were left out");
            }
            over = event.map(last -> last.type().equals(CallEvent.ENDED))
                    .orElseGet(() -> address.get()
                            .filter(name -> operations.call(name).isEmpty())
                            .isPresent());
        }
    }

    private void print(CallEvent event) {
        System.out.println(
                json
                        ? AsciiJson.of(Views.event(event))
                        : String.format(
                                "%s %-9s %s",
                                TIME.format(event.time()), event.type(), Texts.printable(event.detail())));
    }
}
