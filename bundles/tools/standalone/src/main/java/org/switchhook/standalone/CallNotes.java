package org.switchhook.standalone;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.Cause;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;

/** What the calls of a {@link Simulation} have done, each kind in its order. */
public class CallNotes implements CallObserver {
    public final List<String> logs = new ArrayList<>();
    public final List<String> echoes = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public final List<String> played = new ArrayList<>();
    public final List<Throwable> failures = new ArrayList<>();
    public final List<Cause> endings = new ArrayList<>();
    private final Map<String, Cause> endingsById = new HashMap<>();

    /** Nothing while that call lasts. */
    public Optional<Cause> endingOf(String id) {
        return Optional.ofNullable(endingsById.get(id));
    }

    @Override
    public void on(CallEvent event) {
        if (event.is(CallEvent.LOG)) {
            logs.add(event.detail());
        } else if (event.is(CallEvent.ECHO)) {
            echoes.add(event.detail());
        } else if (event.is(CallEvent.WARNING)) {
            warnings.add(event.detail());
        } else if (event.is(CallEvent.PLAYED)) {
            played.add(event.get(CallEvent.PROMPT));
        } else if (event.is(CallEvent.FAILED)) {
            failures.add(event.get(CallEvent.FAILURE));
        } else if (event.is(CallEvent.ENDED)) {
            endings.add(event.get(CallEvent.CAUSE));
            endingsById.put(event.call().id(), event.get(CallEvent.CAUSE));
        }
    }
}
