package org.switchhook.dialect.twiml.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.web.voice.MediaStream;
import org.switchhook.web.voice.Sids;
import org.switchhook.web.voice.StreamEncoding;
import org.switchhook.web.voice.StreamRequest;

/** {@code Connect}, {@code Start} and {@code Stop}, each with a {@code Stream}. */
final class StreamVerbs {
    private static final int MOST_STREAMS = 4;

    private StreamVerbs() {}

    private record Noun(StreamRequest request, Optional<String> name, Optional<Target> callback) {
        static Noun of(Node node, boolean twoWay) {
            Map<String, String> parameters = new LinkedHashMap<>();
            for (Node parameter : node.childrenAmong("Parameter")) {
                parameters.put(
                        parameter
                                .attribute("name")
                                .orElseThrow(() -> parameter.fault("<Parameter> needs the attribute name")),
                        parameter.raw("value").orElse(""));
            }
            return new Noun(
                    new StreamRequest(
                            node.url(
                                    "ws",
                                    node.attribute("url")
                                            .orElseThrow(() -> node.fault("<Stream> needs the attribute url"))),
                            node.value("encoding", StreamEncoding.MULAW, "mulaw or pcm16", StreamEncoding::named),
                            node.value(
                                    "track",
                                    List.of(StreamRequest.INBOUND),
                                    "inbound_track, outbound_track or both_tracks",
                                    StreamRequest::tracksNamed),
                            twoWay,
                            parameters),
                    node.attribute("name"),
                    node.callback("statusCallback"));
        }
    }

    static Verb connect(Node node) {
        Noun noun = Noun.of(node.onlyChild("Stream"), true);
        Optional<Target> action = node.action();
        return session -> {
            MediaStream stream = new Running(session, noun, fault -> {
                        if (fault.isPresent() && action.isEmpty() && session.isLastVerb()) {
                            session.fail(new Application.Fault(
                                    Application.Fault.WEBSOCKET, noun.request().url(), fault.get()));
                        } else {
                            session.followOrProceed(action, Map.of());
                        }
                    })
                    .start();
            session.onKey(stream::key);
            session.onHangUp(stream::stop);
            session.call.onEnd(stream::stop);
        };
    }

    static Verb start(Node stream) {
        Noun noun = Noun.of(stream, false);
        return session -> {
            String name = noun.name().orElseGet(() -> Sids.random(""));
            if (session.streams.size() >= MOST_STREAMS || session.streams.containsKey(name)) {
                session.call.warn(
                        "<Start> is skipped: a call has at most " + MOST_STREAMS + " streams, with different names");
            } else {
                session.streams.put(name, new Running(session, noun, fault -> session.streams.remove(name)).start());
            }
            session.proceed();
        };
    }

    static Verb stop(Node noun) {
        String name = noun.attribute("name").orElseThrow(() -> noun.fault("<Stream> needs the attribute name"));
        return session -> {
            session.streams.entrySet().stream()
                    .filter(stream -> stream.getKey().equals(name)
                            || stream.getValue().sid().equals(name))
                    .findFirst()
                    .ifPresentOrElse(
                            stream -> stream.getValue().stop(),
                            () -> session.call.warn("<Stop>: there is no stream " + name));
            session.proceed();
        };
    }

    /** A stream and its status callbacks. */
    private static final class Running implements MediaStream.Listener {
        private final Session session;
        private final Noun noun;
        private final Consumer<Optional<String>> then;
        private final MediaStream stream;

        Running(Session session, Noun noun, Consumer<Optional<String>> then) {
            this.session = session;
            this.noun = noun;
            this.then = then;
            stream = new MediaStream(session.call, session.application.browser, noun.request(), this);
        }

        MediaStream start() {
            stream.start();
            return stream;
        }

        @Override
        public void started() {
            tell(Map.of("StreamEvent", "stream-started"));
        }

        @Override
        public void ended(Optional<String> fault) {
            tell(fault.map(cause -> Map.of("StreamEvent", "stream-error", "StreamError", cause))
                    .orElse(Map.of("StreamEvent", "stream-stopped")));
            then.accept(fault);
        }

        private void tell(Map<String, String> news) {
            noun.callback().ifPresent(target -> {
                Map<String, String> fields = new HashMap<>(news);
                fields.put("StreamSid", stream.sid());
                fields.put("StreamName", noun.name().orElse(stream.sid()));
                fields.put("Timestamp", session.call.server().clock().instant().toString());
                session.application.tell(target, fields);
            });
        }
    }
}
