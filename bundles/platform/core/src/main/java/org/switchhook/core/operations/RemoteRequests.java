package org.switchhook.core.operations;

import static org.switchhook.core.operations.CallMessages.GSON;

import com.google.gson.JsonArray;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.server.Server;
import org.switchhook.operations.EventQueue;

/** Answers what other nodes ask about this one's calls. The subjects are the names of the methods that they stand for. */
public final class RemoteRequests {
    private static final Duration WAIT_FOR_EVENT = Duration.ofSeconds(1);
    private static final Duration WATCH_ABANDONED = Duration.ofSeconds(10);
    private static final int MAX_WATCHES = 32;
    private static final int MAX_EVENTS = 1_000;

    private final Server server;
    private final Operations operations;
    private final Map<String, Watch> watches = new ConcurrentHashMap<>();

    /** @param expiry ends it if its reader has gone */
    private record Watch(EventQueue events, Cancellable expiry) {}

    /** The arguments of a request. The first is most often a call. */
    private record Request(JsonArray arguments) {
        String text(int index) {
            return arguments.get(index).getAsString();
        }

        String call() {
            return Operations.here(text(0));
        }
    }

    private interface Question {
        Optional<?> answer(Request request) throws InterruptedException;
    }

    private interface Order {
        void obey(Request request) throws InterruptedException;
    }

    private RemoteRequests(Server server, Operations operations) {
        this.server = server;
        this.operations = operations;
    }

    /** Answers for as long as the server lasts. */
    public static void serve(Server server, Operations operations, CallControl control) {
        RemoteRequests own = new RemoteRequests(server, operations);
        own.obey("hold", request -> control.hold(request.call()));
        own.obey("resume", request -> control.resume(request.call()));
        own.obey("dropHeld", request -> control.dropHeld(request.call()));
        own.obey("transfer", request -> control.transfer(request.call(), request.text(1)));
        own.obey("press", request -> control.press(request.call(), request.text(1)));
        own.obey(
                "watch", request -> own.watch(request.text(0), request.text(1), Boolean.parseBoolean(request.text(2))));
        own.obey("unwatch", request -> own.unwatch(request.text(0)));
        own.answer("calls", request -> Optional.of(operations.calls()));
        own.answer(
                "has", request -> Optional.of(server.findCall(request.text(0)).isPresent()));
        own.answer("call", request -> operations.call(request.call()));
        own.answer("hangUp", request -> Optional.of(operations.hangUp(request.call())));
        own.answer(
                "pressKey",
                request -> Optional.of(
                        operations.press(request.call(), request.text(1).charAt(0))));
        own.answer("symbol", request -> control.symbol(request.call(), request.text(1)));
        own.answer(
                "changeSymbol",
                request -> Optional.of(control.changeSymbol(
                        request.call(),
                        request.text(1),
                        GSON.fromJson(request.arguments().get(2), SymbolChange.class))));
        own.answer("events", request -> Optional.of(own.events(request.text(0))));
    }

    private void obey(String subject, Order order) {
        answer(subject, request -> {
            order.obey(request);
            return Optional.empty();
        });
    }

    private void answer(String subject, Question question) {
        Cluster.of(server)
                .answer(
                        subject,
                        message -> GSON.toJson(question.answer(new Request(CallMessages.read(message))).stream()
                                .toArray()));
    }

    private void watch(String call, String name, boolean statements) {
        if (watches.size() >= MAX_WATCHES) {
            throw new OperationException(
                    Kind.UNAVAILABLE, "other nodes follow " + MAX_WATCHES + " calls there already");
        }
        CallReport report =
                operations.call(Operations.here(call)).orElseThrow(() -> OperationException.noSuchCall(call));
        watches.put(name, renewed(name, new EventQueue(operations, report.status(), statements)));
    }

    private Watch renewed(String name, EventQueue events) {
        return new Watch(
                events, server.lanes().after(WATCH_ABANDONED, Lane.serial("cluster-trace"), () -> unwatch(name)));
    }

    private void unwatch(String name) {
        Optional.ofNullable(watches.remove(name))
                .ifPresent(watch -> watch.events().close());
    }

    private List<CallMessages.Event> events(String name) throws InterruptedException {
        Watch watch = watches.computeIfPresent(name, (key, old) -> {
            old.expiry().cancel();
            return renewed(name, old.events());
        });
        if (watch == null) {
            throw new OperationException(Kind.UNKNOWN, "the call is no longer followed");
        }
        List<CallMessages.Event> events = new ArrayList<>();
        Optional<CallEvent> next = watch.events().poll(WAIT_FOR_EVENT);
        while (next.isPresent()) {
            events.add(CallMessages.Event.of(next.get()));
            next = events.size() < MAX_EVENTS ? watch.events().poll(Duration.ZERO) : Optional.empty();
        }
        return events;
    }
}
