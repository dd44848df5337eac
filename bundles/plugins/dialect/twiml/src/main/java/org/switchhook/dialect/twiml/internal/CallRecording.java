package org.switchhook.dialect.twiml.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Recorder;
import org.switchhook.web.voice.Sids;

/** A recording in the background, under {@code files/twiml/}, and its callbacks. */
final class CallRecording {
    private final Session session;
    private final Recorder recorder;
    private final Terms terms;
    private final String sid;
    private final Map<String, String> identity;

    /**
     * @param events those of which the callback is told
     * @param source what the callback is told has begun it
     */
    record Terms(Recorder.Channels channels, Optional<Target> callback, String events, String source) {
        static Terms of(Node node, Recorder.Channels channels, String source) {
            node.ignore("trim");
            return new Terms(
                    channels,
                    node.callback("recordingStatusCallback"),
                    node.attribute("recordingStatusCallbackEvent")
                            .orElse("completed")
                            .toLowerCase(Locale.ROOT),
                    source);
        }
    }

    CallRecording(Session session, Recorder recorder, Terms terms) {
        this.session = session;
        this.recorder = recorder;
        this.terms = terms;
        String file = String.valueOf(recorder.file().getFileName());
        sid = file.replaceFirst("\\.wav$", "");
        identity = Map.of(
                "RecordingSid", sid, "RecordingUrl", Recordings.urlOf(session.application.browser.settings(), sid));
    }

    static Recorder.Channels channelsOf(Node node, String trackAttribute, boolean dual) {
        return switch (node.matching(trackAttribute, "both", "both|inbound|outbound", "both, inbound or outbound")
                .toLowerCase(Locale.ROOT)) {
            case "inbound" -> Recorder.Channels.INBOUND;
            case "outbound" -> Recorder.Channels.OUTBOUND;
            default -> dual ? Recorder.Channels.DUAL : Recorder.Channels.MIXED;
        };
    }

    /** {@code Start} with {@code Recording}. */
    static Verb startVerb(Node noun) {
        boolean dual =
                noun.matching("channels", "dual", "mono|dual", "mono or dual").equalsIgnoreCase("dual");
        Terms terms = Terms.of(noun, channelsOf(noun, "track", dual), "StartCallRecordingTwiML");
        Optional<String> name = noun.attribute("name");
        return session -> {
            session.recordings
                    .values()
                    .removeIf(recording -> !session.line.recorders().contains(recording.recorder));
            if (name.filter(session.recordings::containsKey).isPresent()) {
                session.call.warn("<Start> is skipped: there already is a recording " + name.get());
            } else {
                start(session, terms)
                        .ifPresent(recording -> session.recordings.put(name.orElse(recording.sid), recording));
            }
            session.proceed();
        };
    }

    /** {@code Stop} with {@code Recording}, which without a name stops them all. */
    static Verb stopVerb(Node noun) {
        Optional<String> name = noun.attribute("name");
        return session -> {
            List<String> stopped = session.recordings.entrySet().stream()
                    .filter(entry -> name.map(
                                    wanted -> wanted.equals(entry.getKey()) || wanted.equals(entry.getValue().sid))
                            .orElse(true))
                    .map(Map.Entry::getKey)
                    .toList();
            stopped.forEach(key ->
                    requireNonNull(session.recordings.remove(key)).recorder.stop());
            if (stopped.isEmpty()) {
                session.call.warn("<Stop>: there is no recording " + name.orElse("under way"));
            }
            session.proceed();
        };
    }

    /** A call that cannot be recorded goes on. */
    static Optional<CallRecording> start(Session session, Terms terms) {
        try {
            Recorder recorder = session.line.recordInBackground(Recordings.fileOf(Sids.random("RE")), terms.channels());
            CallRecording recording = new CallRecording(session, recorder, terms);
            recording.report(Map.of());
            return Optional.of(recording);
        } catch (IllegalStateException e) {
            session.call.warn("the call is not recorded: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Tells the callback that it has begun, and later how it has ended, even after the call. */
    void report(Map<String, String> extra) {
        terms.callback().ifPresent(target -> {
            Map<String, String> fields = new HashMap<>(extra);
            fields.putAll(identity);
            fields.putAll(Map.of(
                    "RecordingSource",
                    terms.source(),
                    "RecordingStartTime",
                    session.application.timestamp(),
                    "RecordingChannels",
                    terms.channels() == Recorder.Channels.DUAL ? "2" : "1",
                    "RecordingTrack",
                    switch (terms.channels()) {
                        case INBOUND -> "inbound";
                        case OUTBOUND -> "outbound";
                        default -> "both";
                    },
                    "RecordingStatus",
                    "in-progress"));
            if (terms.events().contains("in-progress")) {
                session.application.tell(target, fields);
            }
            Consumer<Map<String, String>> later = session.application.tellLater(target, fields);
            recorder.closed().thenAccept(outcome -> {
                String status = isKept(outcome) ? "completed" : "absent";
                if (terms.events().contains(status)) {
                    later.accept(Map.of(
                            "RecordingStatus", status, "RecordingDuration", Application.seconds(outcome.position())));
                }
            });
        });
    }

    /** Gives the fields for an action, once the file is closed. */
    CompletionStage<Map<String, String>> stop() {
        recorder.stop();
        return recorder.closed().thenApply(outcome -> {
            Map<String, String> fields = new HashMap<>(identity);
            fields.put("RecordingDuration", Application.seconds(outcome.position()));
            return isKept(outcome) ? fields : Map.of();
        });
    }

    private static boolean isKept(Outcome outcome) {
        return outcome.status() == Outcome.Status.COMPLETE
                && !outcome.position().isZero();
    }
}
