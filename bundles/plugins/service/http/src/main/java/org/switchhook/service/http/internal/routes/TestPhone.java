package org.switchhook.service.http.internal.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.JsonBody;
import org.switchhook.api.http.Visit;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.api.simulation.SimulatedLine;
import org.switchhook.operations.EventQueue;
import org.switchhook.operations.Views;
import org.switchhook.text.json.AsciiJson;

/** One call on the simulated line, whose events and audio go to a browser as lines of JSON until either side ends it. */
final class TestPhone implements SimulatedCaller {
    private static final Duration BETWEEN_SENDS = Duration.ofMillis(60);
    private static final int MAX_WAITING_FRAMES = 250;

    private final Operations operations;
    private final BlockingQueue<short[]> heard = new ArrayBlockingQueue<>(MAX_WAITING_FRAMES);

    TestPhone(Operations operations) {
        this.operations = operations;
    }

    @Override
    public KeyPlan keys() {
        return new KeyPlan(List.of());
    }

    /** A browser that cannot keep up loses audio; the loop never waits for it. */
    @Override
    public void hear(short[] samples, int count) {
        boolean unused = heard.offer(Arrays.copyOf(samples, count));
    }

    void call(Visit visit) throws IOException, InterruptedException {
        JsonBody body = visit.json("script", "caller");
        String mark = UUID.randomUUID().toString();
        CallOffer offer = new CallOffer(
                body.required("script"),
                body.text("caller").isEmpty() ? "dashboard" : body.text("caller"),
                "",
                Map.of(CallOffer.INTERFACE, "none", CallOffer.DRIVER_CALL_ID, mark));
        try (EventQueue events = new EventQueue(
                operations,
                call -> call.offer().attribute(CallOffer.DRIVER_CALL_ID).equals(mark),
                false)) {
            String id = dial(offer);
            try (OutputStream out = visit.with("X-Accel-Buffering", "no").stream(200, "application/x-ndjson")) {
                for (boolean over = false; !over; ) {
                    Optional<CallEvent> event = events.poll(BETWEEN_SENDS);
                    out.write((audioLine()
                                    + event.map(Views::event).map(AsciiJson::of).orElse("") + "\n")
                            .getBytes(UTF_8));
                    over = event.filter(last -> last.type().equals(CallEvent.ENDED))
                            .isPresent();
                }
            } finally {
                operations.hangUp(Operations.here(id));
            }
        }
    }

    private String dial(CallOffer offer) {
        return operations.withPlugins(plugins -> {
            try {
                return plugins.all(SimulatedLine.class).stream()
                        .findFirst()
                        .orElseThrow(() -> new HttpError(503, "the simulated line is not active"))
                        .dial(offer, this);
            } catch (CallRefusedException e) {
                throw new HttpError(e.reason() == Cause.UNAVAILABLE ? 503 : 422, String.valueOf(e.getMessage()));
            }
        });
    }

    private String audioLine() {
        List<short[]> frames = new ArrayList<>();
        heard.drainTo(frames);
        ByteBuffer bytes = ByteBuffer.allocate(
                2 * frames.stream().mapToInt(frame -> frame.length).sum());
        frames.forEach(bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer()::put);
        return frames.isEmpty()
                ? ""
                : AsciiJson.of(Map.of(
                                "type", "audio", "detail", Base64.getEncoder().encodeToString(bytes.array()))) + "\n";
    }
}
