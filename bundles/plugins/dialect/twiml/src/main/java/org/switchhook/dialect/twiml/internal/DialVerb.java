package org.switchhook.dialect.twiml.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.server.Tones;

/** Calls other parties at once, and bridges the caller to the first who answers. */
record DialVerb(List<Party> parties, DialTerms terms, Optional<String> callerId, boolean answers, String country)
        implements Verb {
    private static final int MOST_PARTIES = 10;
    private static final double RINGING_DBM0 = -19;

    static Verb of(Node node) {
        DialTerms terms = DialTerms.of(node);
        List<Node> nouns = node.childrenAmong("Number", "Sip", "Conference", "Queue");
        if (nouns.stream().anyMatch(noun -> noun.is("Conference") || noun.is("Queue"))) {
            if (nouns.size() > 1) {
                throw node.fault("a <Conference> or a <Queue> must be alone in its <Dial>");
            }
            node.ignore("callerId", "answerOnBridge", "ringTone");
            return nouns.get(0).is("Queue")
                    ? DialQueue.of(terms, nouns.get(0))
                    : DialConference.of(terms, nouns.get(0));
        }
        List<Party> parties = nouns.stream().map(Party::of).toList();
        if (parties.size() > MOST_PARTIES || (parties.isEmpty() && node.text().isEmpty())) {
            throw node.fault("<Dial> needs from 1 to " + MOST_PARTIES + " numbers");
        }

        return new DialVerb(
                parties.isEmpty() ? List.of(Party.ofNumber(node.text())) : parties,
                terms,
                node.attribute("callerId"),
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
