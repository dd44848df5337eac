package org.switchhook.service.http.internal.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.Operations;
import org.switchhook.operations.EventQueue;
import org.switchhook.operations.Views;
import org.switchhook.service.http.internal.web.Routes;
import org.switchhook.text.json.AsciiJson;

/** The answers that go on for as long as the client listens. Each has a thread, so their number is limited. */
public final class StreamRoutes {
    private static final int MAX_STREAMS = 16;

    /** Finds a client that has gone, and keeps proxies from closing the stream. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);

    private final Operations operations;
    private final Semaphore streams = new Semaphore(MAX_STREAMS);

    public StreamRoutes(Backend backend) {
        this.operations = backend.operations();
    }

    public void addTo(Routes routes) {
        routes.add("GET", "/api/v1/events?call&statements", limited(visit -> sendEvents(visit)));
        routes.add("POST", "/api/v1/phone", limited(visit -> new TestPhone(operations).call(visit)));
    }

    private WebRoute.Handler limited(WebRoute.Handler handler) {
        return visit -> {
            if (!streams.tryAcquire()) {
                throw new HttpError(429, MAX_STREAMS + " streams are open already");
            }
            try {
                handler.handle(visit);
            } finally {
                streams.release();
            }
        };
    }

    /** Server-sent events. */
    private void sendEvents(Visit visit) throws IOException, InterruptedException {
        String name = visit.parameter("call");
        Optional<CallStatus> only = name.isEmpty()
                ? Optional.empty()
                : Optional.of(operations
                        .call(name)
                        .orElseThrow(() -> OperationException.noSuchCall(name))
                        .status());
        boolean statements = visit.flag("statements");
        if (statements && only.isEmpty()) {
            throw new HttpError(400, "statements needs call, as only one call's are traced");
        }
        try (EventQueue events = only.map(call -> new EventQueue(operations, call, statements))
                        .orElseGet(() -> new EventQueue(operations, call -> true, false));
                OutputStream out = visit.with("X-Accel-Buffering", "no").stream(200, "text/event-stream")) {
            out.write(": open\n\n".getBytes(UTF_8));
            for (boolean over = false; !over; ) {
                Optional<CallEvent> event = events.poll(HEARTBEAT);
                long dropped = events.takeDropped();
                String text = (dropped == 0 ? "" : message(Map.of("type", "dropped", "detail", Long.toString(dropped))))
                        + event.map(Views::event).map(StreamRoutes::message).orElse(":\n\n");
                out.write(text.getBytes(UTF_8));
                over = only.isPresent()
                        && event.map(last -> last.type().equals(CallEvent.ENDED))
                                .orElseGet(() ->
                                        operations.call(only.get().address()).isEmpty());
            }
        }
    }

    private static String message(Map<String, Object> fields) {
        return "data: " + AsciiJson.of(fields) + "\n\n";
    }
}
