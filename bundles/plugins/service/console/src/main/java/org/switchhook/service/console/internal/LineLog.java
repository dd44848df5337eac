package org.switchhook.service.console.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.LineState;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.server.Resident;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;
import org.switchhook.operations.EventObserver;
import org.switchhook.operations.Views;

/** Writes the events of chosen timeslots to the log. It observes calls only while some are chosen. */
@Component(service = {LineLog.class, Resident.class})
public final class LineLog implements Resident {
    /** Stands for every state. */
    public static final String ALL = "all";

    private static final Logger LOG = LoggerFactory.getLogger("switchhook.line");

    private final Operations operations;

    /** By timeslot. It outlives this version. */
    private final Map<Integer, String> wantedStates;

    private final Map<Integer, String> presentStates = new ConcurrentHashMap<>();
    private @Nullable Cancellable observing;

    @Activate
    @SuppressWarnings("unchecked")
    public LineLog(@Reference Server server, @Reference Operations operations) {
        this.operations = operations;
        wantedStates = (Map<Integer, String>) server.shared("org.switchhook.service.console")
                .computeIfAbsent("line log", key -> new ConcurrentHashMap<>());
    }

    @Override
    public void start() {}

    @Override
    public void takeCharge() {
        if (!wantedStates.isEmpty()) {
            start(List.of(), ALL);
        }
    }

    @Override
    public CompletionStage<?> retire() {
        close();
        return CompletableFuture.completedFuture(true);
    }

    public synchronized void start(List<Integer> timeslots, String state) {
        timeslots.forEach(timeslot -> wantedStates.put(timeslot, state));
        operations.calls().forEach(call -> presentStates.put(call.details().timeslot(), Views.word(call.state())));
        if (observing == null) {
            observing = operations.observe(
                    new EventObserver(call -> wantedStates.containsKey(call.timeslot()), false, this::write));
        }
    }

    public synchronized void stop(List<Integer> timeslots) {
        timeslots.forEach(wantedStates::remove);
        if (wantedStates.isEmpty()) {
            close();
        }
    }

    @Deactivate
    synchronized void close() {
        if (observing != null) {
            observing.cancel();
            observing = null;
        }
    }

    private void write(CallEvent event) {
        int timeslot = event.call().timeslot();
        if (event.is(CallEvent.STARTED)) {
            presentStates.put(timeslot, Views.word(LineState.RING));
        } else if (event.type().equals(CallEvent.STATE)) {
            presentStates.put(timeslot, event.detail());
        }
        String wanted = wantedStates.getOrDefault(timeslot, "");
        if (wanted.equals(ALL) || wanted.equals(presentStates.get(timeslot))) {
            LOG.info("{} {} {}", event.call().id(), event.type(), Texts.printable(event.detail()));
        }
    }
}
