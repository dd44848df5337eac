package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.switchhook.api.call.Music;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.QueueTerms;
import org.switchhook.api.meeting.Queues;
import org.switchhook.web.voice.Sids;

/** Has the caller wait in a queue, and be bridged to whoever dials that. */
record Enqueue(String queue, Optional<Target> action, Optional<Target> waitUrl, boolean silent, int limit)
        implements Verb {
    /** The members of an agent's greeting. */
    static final String DOCUMENT = "twiml.document";

    static final String AGENT = "twiml.agent";

    static Verb of(Node node) {
        if (!node.children().isEmpty() || node.attribute("workflowSid").isPresent()) {
            throw node.fault("<Enqueue> takes only the name of a queue; there is no TaskRouter");
        }
        return new Enqueue(
                node.nameOf("queue"),
                node.action(),
                node.document("waitUrl", "waitUrlMethod"),
                node.isBlank("waitUrl"),
                node.number("maxQueueSize", 0, 1));
    }

    static Verb leave(Node node) {
        return session -> {
            if (!session.asAside().map(Aside::leave).orElse(false)) {
                session.call.warn("<" + node.name() + "> is skipped: it belongs in the waitUrl of an <Enqueue>");
                session.proceed();
            }
        };
    }

    static String sidOf(String queue) {
        return Sids.named("QU", queue);
    }

    @Override
    public void run(Session session) {
        session.with(Queues.class, "queue", queues -> new Run(this, session).begin(queues));
    }

    private static final class Run implements Queues.Caller {
        private final Enqueue verb;
        private final Session session;
        private final Duration began;
        private Optional<Queues.Waiting> waiting = Optional.empty();
        private Cancellable silence = () -> {};

        Run(Enqueue verb, Session session) {
            this.verb = verb;
            this.session = session;
            began = session.call.age();
        }

        void begin(Queues queues) {
            QueueTerms terms = new QueueTerms(
                    0, verb.limit(), -1, 0, verb.silent() ? Music.NONE : "", "", session.sid(), true, false);
            Queues.Waiting place = queues.enqueue(session.call, verb.queue(), terms, this);
            waiting = Optional.of(place);
            session.onHangUp(place::cancel);
        }

        @Override
        public void waiting() {
            verb.waitUrl().ifPresent(target -> {
                silence = session.line.playMusic(Music.NONE);
                new Aside(
                                session,
                                target,
                                this::standing,
                                () -> session.aside().ifPresent(Aside::begin),
                                () -> silence = session.line.playMusic(""),
                                waiting.map(place -> place::cancel))
                        .begin();
            });
        }

        @Override
        public void called(Map<String, String> greeting, Runnable proceed) {
            silence.cancel();
            session.dismissAside(() -> Target.read(greeting.get(DOCUMENT))
                    .ifPresentOrElse(
                            target -> {
                                String agent = greeting.getOrDefault(AGENT, "");
                                // Twilio's own spelling lacks a letter.
                                Map<String, String> fields = Map.of(
                                        "QueueSid",
                                        sidOf(verb.queue()),
                                        "QueueTime",
                                        waited(),
                                        "DequeingCallSid",
                                        agent,
                                        "DequeuingCallSid",
                                        agent);
                                new Aside(
                                                session,
                                                target,
                                                () -> fields,
                                                () -> session.dismissAside(proceed),
                                                proceed,
                                                Optional.empty())
                                        .begin();
                            },
                            proceed));
        }

        @Override
        public void left(Queues.Result result) {
            silence.cancel();
            Map<String, String> fields = new HashMap<>();
            fields.put(
                    "QueueResult",
                    switch (result) {
                        case BRIDGED -> "bridged";
                        case FULL -> "queue-full";
                        case HUNG_UP -> "hangup";
                        case LEFT, TIMEOUT, CALL_BACK -> "leave";
                        case REMOVED -> "redirected";
                        case UNAVAILABLE -> "system-error";
                        default -> "error";
                    });
            if (!Set.of(Queues.Result.FULL, Queues.Result.INVALID, Queues.Result.UNAVAILABLE)
                    .contains(result)) {
                fields.putAll(Map.of("QueueSid", sidOf(verb.queue()), "QueueTime", waited()));
            }
            session.dismissAside(() -> session.followOrProceed(verb.action(), fields));
        }

        /** Of a queue on another node, only the time since the verb began is known. */
        private String waited() {
            Queues.Place place = waiting.orElseThrow().place();
            return Long.toString(
                    (place.position() > 0 ? place.waited() : session.call.age().minus(began)).toSeconds());
        }

        private Map<String, String> standing() {
            Queues.Place place = waiting.orElseThrow().place();
            return Map.of(
                    "QueueSid", sidOf(verb.queue()),
                    "QueuePosition", Integer.toString(place.position()),
                    "QueueTime", waited(),
                    "AvgQueueTime", Long.toString(place.average().toSeconds()),
                    "CurrentQueueSize", Integer.toString(place.size()),
                    "MaxQueueSize", Integer.toString(place.limit()));
        }
    }
}
