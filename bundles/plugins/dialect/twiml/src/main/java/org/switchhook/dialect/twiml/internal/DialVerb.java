package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.server.Tones;

/** Calls other parties at once, and bridges the caller to the first who answers. */
record DialVerb(
        List<Party> parties,
        Optional<Target> action,
        Optional<String> callerId,
        Duration timeout,
        Duration longest,
        boolean endsOnStar,
        boolean answers,
        String country)
        implements Verb {
    private static final int MOST_PARTIES = 10;
    private static final double RINGING_DBM0 = -19;

    static Verb of(Node node) {
        List<Party> parties =
                node.childrenAmong("Number", "Sip").stream().map(Party::of).toList();
        if (parties.size() > MOST_PARTIES || (parties.isEmpty() && node.text().isEmpty())) {
            throw node.fault("<Dial> needs from 1 to " + MOST_PARTIES + " numbers");
        }
        if (!node.attribute("record").orElse("false").matches("false|do-not-record")) {
            node.warn("<Dial> does not record");
        }
        return new DialVerb(
                parties.isEmpty() ? List.of(Party.ofNumber(node.text())) : parties,
                node.action(),
                node.attribute("callerId"),
                Duration.ofSeconds(Math.min(node.number("timeout", 30, 1), 600)),
                Duration.ofSeconds(node.number("timeLimit", 14_400, 1)),
                node.flag("hangupOnStar", false),
                !node.flag("answerOnBridge", false),
                node.attribute("ringTone").orElse(""));
    }

    @Override
    public void run(Session session) {
        Tones tones = session.call.server().tones();
        Consumer<Optional<IntFunction<SampleSource>>> dial = found -> {
            Dialling dialling = new Dialling(this, session, found.orElse(rate -> SampleSource::silence));
            if (session.line.answered()) {
                dialling.begin();
            } else {
                session.line.accept(outcome -> dialling.begin());
            }
        };
        session.call.offload(
                () -> tones.find(country, "ringback", RINGING_DBM0).or(() -> tones.find("", "ringback", RINGING_DBM0)),
                dial,
                failure -> dial.accept(Optional.empty()));
    }
}
