package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.Queues;
import org.switchhook.web.voice.Sids;

/** {@code Dial} with {@code Queue}: bridges the caller to the one who has waited longest. */
record DialQueue(DialTerms dial, String queue, Optional<Target> greeting) implements Verb {
    static Verb of(DialTerms dial, Node noun) {
        return new DialQueue(dial, noun.nameOf("queue"), noun.document("url", "method"));
    }

    @Override
    public void run(Session session) {
        session.with(Queues.class, "queue", queues -> new Desk(this, session).begin(queues));
    }

    private static final class Desk implements Queues.Agent {
        private final DialQueue verb;
        private final Session session;
        private final DialTerms.Run dial;
        private final Map<String, String> fields = new HashMap<>();
        private Cancellable desk = () -> {};

        Desk(DialQueue verb, Session session) {
            this.verb = verb;
            this.session = session;
            dial = verb.dial().new Run(session, this::stop);
        }

        void begin(Queues queues) {
            Map<String, String> greeting = new HashMap<>(Map.of(Enqueue.AGENT, session.sid()));
            verb.greeting().ifPresent(target -> greeting.put(Enqueue.DOCUMENT, target.written()));
            desk = queues.dequeue(session.call, verb.queue(), verb.dial().timeout(), greeting, this);
            session.onHangUp(this::stop);
        }

        @Override
        public void bridged(String caller, Duration waited) {
            String sid = caller.startsWith("CA") ? caller : Sids.ofCall(session.call.server(), caller);
            fields.putAll(Map.of(
                    "DialCallSid",
                    sid,
                    "DequeuedCallSid",
                    sid,
                    "DequeuedCallQueueTime",
                    Long.toString(waited.toSeconds())));
            beginConversation();
        }

        /** A recording with the wait at its start is better than none. */
        @Override
        public void sentAway() {
            beginConversation();
        }

        private void beginConversation() {
            dial.answered();
            dial.limitTime(this::stop);
        }

        @Override
        public void finished(Queues.Result result, Duration talked) {
            List<String> words = switch (result) {
                case BRIDGED -> List.of("completed", "bridged");
                case TIMEOUT -> List.of("no-answer", "queue-empty");
                case LEFT, HUNG_UP -> List.of("canceled", "hangup");
                case UNKNOWN -> List.of("failed", "queue-not-found");
                default -> List.of("failed", "error");
            };
            fields.putAll(Map.of(
                    "DialCallStatus",
                    words.get(0),
                    "DequeueResult",
                    words.get(1),
                    "DialBridged",
                    Boolean.toString(result == Queues.Result.BRIDGED)));
            if (result == Queues.Result.UNKNOWN) {
                session.call.warn("<Queue>: there is no queue " + verb.queue());
            } else {
                fields.put("QueueSid", Enqueue.sidOf(verb.queue()));
            }
            if (result == Queues.Result.BRIDGED) {
                fields.put("DialCallDuration", Application.seconds(talked));
            }
            dial.end(fields);
        }

        private void stop() {
            desk.cancel();
        }
    }
}
