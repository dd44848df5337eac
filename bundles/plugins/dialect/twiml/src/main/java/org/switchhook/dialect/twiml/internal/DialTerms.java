package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.loop.Cancellable;

/** What a {@code Dial} says whatever its noun. */
record DialTerms(
        Optional<Target> action,
        Duration timeout,
        Duration longest,
        boolean endsOnStar,
        Optional<CallRecording.Terms> recording,
        boolean recordsRinging) {
    static DialTerms of(Node node) {
        String record = node.matching(
                        "record",
                        "false",
                        "true|false|do-not-record|record-from-(answer|ringing)(-dual)?",
                        "do-not-record, or record-from-answer or record-from-ringing with or without -dual")
                .toLowerCase(Locale.ROOT);
        Recorder.Channels channels = CallRecording.channelsOf(node, "recordingTrack", record.endsWith("-dual"));
        CallRecording.Terms recording = CallRecording.Terms.of(node, channels, "DialVerb");
        return new DialTerms(
                node.action(),
                Duration.ofSeconds(Math.min(node.number("timeout", 30, 1), 600)),
                Duration.ofSeconds(node.number("timeLimit", 14_400, 1)),
                node.flag("hangupOnStar", false),
                Optional.of(recording).filter(wanted -> !record.matches("false|do-not-record")),
                record.contains("ringing"));
    }

    /** One run of the verb: its recording, its star key and its end. */
    final class Run {
        private final Session session;
        private Optional<CallRecording> taken = Optional.empty();
        private Cancellable limit = () -> {};

        /** @param stop makes the noun end, and so report */
        Run(Session session, Runnable stop) {
            this.session = session;
            session.onKey(key -> {
                if (key == '*' && endsOnStar) {
                    stop.run();
                }
            });
            if (recordsRinging) {
                answered();
            }
        }

        void answered() {
            taken = taken.or(() -> recording.flatMap(terms -> CallRecording.start(session, terms)));
        }

        /** For a noun that is no operation of the line, which would keep the time itself. */
        void limitTime(Runnable stop) {
            limit = session.call.after(longest, stop);
        }

        /** The action is requested once the recording can be fetched. */
        void end(Map<String, String> fields) {
            limit.cancel();
            if (taken.isEmpty()) {
                session.followOrProceed(action, fields);
                return;
            }
            taken.get()
                    .stop()
                    .thenAccept(recorded -> session.call.post(() -> {
                        Map<String, String> all = new HashMap<>(fields);
                        all.putAll(recorded);
                        session.followOrProceed(action, all);
                    }));
        }
    }
}
