package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.Dial;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.web.voice.Sids;

/** One run of a {@link DialVerb}. The calls that it places run the same script, as a {@link DialedLeg}. */
final class Dialling {
    private final DialVerb dial;
    private final Session session;
    private final Call call;
    private final IntFunction<SampleSource> tone;

    private final DialTerms.Run run;
    private Optional<Attempt> chosen = Optional.empty();
    private String status = "failed";
    private String lastSid = "";

    private boolean abandoned;

    Dialling(DialVerb dial, Session session, IntFunction<SampleSource> tone) {
        this.dial = dial;
        this.session = session;
        this.tone = tone;
        call = session.call;
        run = dial.terms().new Run(session, () -> {
            abandoned = true;
            session.line.stop();
        });
    }

    void begin() {
        List<Attempt> attempts = dial.parties().stream()
                .filter(this::isDiallable)
                .map(Attempt::new)
                .toList();
        session.onHangUp(() -> {});

        Dial parties = new Dial(
                attempts.stream()
                        .map(attempt -> new Dial.Party(attempt.request(), attempt))
                        .toList(),
                Dial.Winner.FIRST_TO_ANSWER,
                Duration.ZERO,
                dial.terms().longest());
        List<String> ids = session.line.connect(parties, tone, outcome -> end(outcome.position()));
        for (int i = 0; i < ids.size(); i++) {
            attempts.get(i).placed(ids.get(i));
        }
    }

    private boolean isDiallable(Party party) {
        if (party.destination().isEmpty()) {
            call.warn("no call is placed: the text is not a telephone number");
        }
        return !party.destination().isEmpty();
    }

    private void end(Duration bridged) {
        if (!bridged.isZero()) {
            status = "completed";
        } else if (abandoned || session.hasHungUp()) {
            status = "canceled";
        }

        Map<String, String> fields =
                new HashMap<>(Map.of("DialCallStatus", status, "DialBridged", Boolean.toString(!bridged.isZero())));
        if (!lastSid.isEmpty()) {
            fields.put("DialCallSid", chosen.map(Attempt::sid).orElse(lastSid));
        }
        if (!bridged.isZero()) {
            fields.put("DialCallDuration", Application.seconds(bridged));
        }
        run.end(fields);
    }

    private final class Attempt implements ChildListener {
        private final Party party;
        private final String caller;
        private String id = "";
        private int sequence;
        private Optional<Duration> answered = Optional.empty();

        Attempt(Party party) {
            this.party = party;
            CallOffer ours = call.details().offer();
            caller = dial.callerId().orElse(ours.caller());
        }

        CallRequest request() {
            String display = dial.callerId().isEmpty() ? call.details().offer().display() : "";
            return new CallRequest(
                    party.destination(),
                    session.entry,
                    caller,
                    display,
                    dial.terms().timeout(),
                    party.constants(),
                    party.headers());
        }

        void placed(String given) {
            id = given;
            if (!id.isEmpty()) {
                lastSid = sid();
                tell("initiated", Map.of("CallStatus", "initiated"));
            }
        }

        @Override
        public void answered() {

            chosen = Optional.of(this);
            status = "completed";
            answered = Optional.of(call.age());
            session.noteAnswer();
            run.answered();
            tell("answered", Map.of("CallStatus", "in-progress"));
        }

        @Override
        public void failed(Cause cause) {
            completed(Party.statusOf(cause));
        }

        @Override
        public void ended() {
            completed("completed");
        }

        String sid() {
            return Sids.ofCall(call.server(), id);
        }

        private void completed(String how) {
            status = chosen.isPresent() ? "completed" : how;
            Duration length = answered.map(since -> call.age().minus(since)).orElse(Duration.ZERO);
            tell("completed", Map.of("CallStatus", how, "CallDuration", Application.seconds(length)));
        }

        private void tell(String event, Map<String, String> news) {
            party.callback().filter(target -> party.events().contains(event)).ifPresent(target -> {
                Map<String, String> fields = new HashMap<>(news);
                fields.putAll(Map.of(
                        "CallSid", sid(),
                        "ParentCallSid",
                                Sids.ofCall(call.server(), call.details().id()),
                        "From", caller,
                        "Caller", caller,
                        "To", party.destination(),
                        "Called", party.destination(),
                        "Direction", "outbound-dial",
                        "CallbackSource", "call-progress-events",
                        "SequenceNumber", Integer.toString(sequence++),
                        "Timestamp", session.application.timestamp()));
                session.application.tell(target, fields);
            });
        }
    }
}
