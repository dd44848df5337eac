package org.switchhook.service.console.internal.command;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.EventQueue;

/** {@code call:dial}. */
@Service
@Command(scope = "call", name = "dial", description = "Places a call, runs a script on it, and prints its id")
public final class CallDialCommand implements Action {
    private static final int MAX_SECONDS = 3600;

    @Argument(name = "destination", description = "A number, a URI, DRIVER:number or a trunk group", required = true)
    private String destination = "";

    @Argument(index = 1, name = "script", description = "What runs once it is answered", required = true)
    @Completion(EntryCompleter.class)
    private String script = "";

    @Argument(
            index = 2,
            name = "symbols",
            description = "name=value, each a constant of the script",
            multiValued = true)
    private List<String> symbols = List.of();

    @Option(name = "--caller", description = "The number to present")
    private String caller = "";

    @Option(name = "--display", description = "The name to present")
    private String display = "";

    @Option(name = "--timeout", aliases = "-t", description = "Seconds that it may ring")
    private int seconds = 60;

    @Option(name = "--wait", aliases = "-w", description = "Wait for the answer, and fail with the cause if none comes")
    private boolean await;

    @Option(name = "--seize", description = "Take a timeslot's number as a line to seize, unless the script has select")
    private boolean seize;

    @Reference
    private CallControl control;

    @Reference
    private ServerControl server;

    @Reference
    private Operations operations;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        if (seconds < 1 || seconds > MAX_SECONDS) {
            throw new IllegalArgumentException("--timeout takes 1 to " + MAX_SECONDS + " seconds");
        }
        if (!await) {
            System.out.println(place());
            return null;
        }
        try (EventQueue events = new EventQueue(operations, call -> call.offer().isOutgoing(), false)) {
            String id = place();
            System.out.println(id);
            while (true) {
                CallEvent event = events.take();
                if (event.call().id().equals(id) && event.is(CallEvent.ANSWERED)) {
                    return null;
                }
                if (event.call().id().equals(id) && event.type().equals(CallEvent.ENDED)) {
                    throw new IllegalStateException("the call was not answered: " + Texts.printable(event.detail()));
                }
            }
        }
    }

    private String place() {
        CallRequest request = new CallRequest(
                destination, script, caller, display, Duration.ofSeconds(seconds), constants(), Map.of());
        return seize && namesALine() ? control.seize(Integer.parseInt(destination), request) : control.dial(request);
    }

    private boolean namesALine() {
        return destination.matches("\\d{1,4}")
                && Integer.parseInt(destination) < server.status().timeslots()
                && operations.declarations().stream()
                        .noneMatch(declared -> declared.section().equalsIgnoreCase(script)
                                && declared.directive().startsWith("select"));
    }

    private Map<String, String> constants() {
        Map<String, String> constants = new HashMap<>();
        for (String pair : symbols) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException("'" + Texts.printable(pair) + "' is not name=value");
            }
            constants.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
        return constants;
    }
}
