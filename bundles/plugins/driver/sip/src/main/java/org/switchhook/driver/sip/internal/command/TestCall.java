package org.switchhook.driver.sip.internal.command;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.Program;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.Operations;
import org.switchhook.driver.sip.internal.call.DialEvents;
import org.switchhook.driver.sip.internal.trunk.Advice;
import org.switchhook.driver.sip.internal.trunk.Inspection;

/** The last step of a trunk's test: a call that listens for a moment once it is answered. */
final class TestCall implements Program {
    private static final Duration RINGING = Duration.ofSeconds(30);
    private static final Duration LISTENING = Duration.ofSeconds(2);

    private final BlockingQueue<Inspection.Step> result = new LinkedBlockingQueue<>();
    private final Map<String, String> refusals = new ConcurrentHashMap<>();

    private TestCall() {}

    static Inspection.Step place(String trunk, String number, Operations operations, CallControl control)
            throws InterruptedException {
        TestCall test = new TestCall();
        Cancellable observing = operations.observe(event -> {
            if (event.is(DialEvents.UNANSWERED)) {
                test.refusals.put(event.call().id(), event.detail());
            }
        });
        try {
            String id = control.dial(
                    new CallRequest("sip:" + number + "@" + trunk, "trunk-test", "", "", RINGING, Map.of(), Map.of())
                            .running(test));
            Inspection.Step outcome = Objects.requireNonNullElse(
                    test.result.poll(RINGING.toSeconds() + 10, TimeUnit.SECONDS),
                    step(false, "The call has come to no end."));
            if (!outcome.ok()) {
                return outcome;
            }
            Thread.sleep(LISTENING.toMillis());
            Optional<CallReport> report = operations.call(Operations.here(id));
            operations.hangUp(Operations.here(id));
            return report.map(live ->
                            live.facts().getOrDefault("rtp.received", "0").equals("0")
                                    ? step(
                                            false,
                                            "It was answered, but no audio came. Open 'rtp.ports' for UDP, and behind NAT set 'advertise'.")
                                    : step(true, "It was answered, and audio came."))
                    .orElse(outcome);
        } catch (OperationException e) {
            return step(false, "It cannot be placed: " + e.getMessage() + ".");
        } finally {
            observing.cancel();
        }
    }

    @Override
    public void answered(Call call) {
        // In case the command is interrupted.
        call.after(LISTENING.multipliedBy(3), () -> call.line().release(Cause.NORMAL));
        result.add(step(true, "It was answered, and hung up at once."));
    }

    @Override
    public void failed(Call call, Cause cause) {
        String refusal = refusals.get(call.details().id());
        result.add(step(
                false,
                refusal != null
                        ? refusal + ". " + Advice.forCall(refusal)
                        : cause == Cause.NO_ANSWER
                                ? "Nobody has answered in " + RINGING.toSeconds() + " s."
                                : "It has failed; 'sip:trace " + call.details().id() + "' has the messages."));
    }

    private static Inspection.Step step(boolean ok, String finding) {
        return new Inspection.Step("call", ok, finding);
    }
}
