package org.switchhook.dialect.twiml.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.meeting.RoomListener;
import org.switchhook.api.meeting.RoomTerms.Trait;

/** Tells the application what one member does in a room. The URLs are among the room's notes, so that the first member's hold for all. */
final class ConferenceCallbacks {
    private static final String STATUS = "twiml.status";
    private static final String RECORDING = "twiml.recording";
    private static final String EVENTS = ".events";
    private static final String SEQUENCE = "twiml.sequence";

    private final Session session;
    private final DialConference verb;

    /** @param wish the word in {@code statusCallbackEvent} that asks for it */
    private record Named(String wish, String event) {}

    ConferenceCallbacks(Session session, DialConference verb) {
        this.session = session;
        this.verb = verb;
    }

    static Map<String, String> notesOf(Node noun) {
        Map<String, String> notes = new HashMap<>();
        String events =
                noun.attribute("statusCallbackEvent").orElse("start end").toLowerCase(Locale.ROOT);
        noun.callback("statusCallback")
                .ifPresent(target -> notes.putAll(Map.of(STATUS, target.written(), STATUS + EVENTS, events)));
        CallRecording.Terms recording = CallRecording.Terms.of(noun, Recorder.Channels.MIXED, "Conference");
        recording
                .callback()
                .ifPresent(target ->
                        notes.putAll(Map.of(RECORDING, target.written(), RECORDING + EVENTS, recording.events())));
        return Map.copyOf(notes);
    }

    static boolean wants(Map<String, String> notes, String wish) {
        return notes.getOrDefault(STATUS + EVENTS, "").contains(wish);
    }

    static String sidOf(RoomListener.Event event) {
        return "CF" + event.roomId();
    }

    void tell(RoomListener.Event event) {
        Map<String, String> notes = event.notes();
        if (event.change() == RoomListener.Change.RECORDING_BEGAN) {
            CallRecording.Terms terms = new CallRecording.Terms(
                    Recorder.Channels.MIXED,
                    Target.read(notes.get(RECORDING)),
                    notes.getOrDefault(RECORDING + EVENTS, ""),
                    "Conference");
            new CallRecording(session, event.recording().orElseThrow(), terms)
                    .report(Map.of("ConferenceSid", sidOf(event)));
            return;
        }
        nameOf(event.change())
                .filter(named -> wants(notes, named.wish()))
                .ifPresent(named -> Target.read(notes.get(STATUS))
                        .ifPresent(target -> session.application.tell(target, fieldsOf(event, named))));
    }

    private static Optional<Named> nameOf(RoomListener.Change change) {
        return Optional.ofNullable(
                switch (change) {
                    case STARTED -> new Named("start", "conference-start");
                    case ENDED -> new Named("end", "conference-end");
                    case JOINED -> new Named("join", "participant-join");
                    case LEFT -> new Named("leave", "participant-leave");
                    case MUTED -> new Named("mute", "participant-mute");
                    case UNMUTED -> new Named("mute", "participant-unmute");
                    case HELD -> new Named("hold", "participant-hold");
                    case UNHELD -> new Named("hold", "participant-unhold");
                    case SPEECH_BEGAN -> new Named("speaker", "participant-speech-start");
                    case SPEECH_ENDED -> new Named("speaker", "participant-speech-stop");
                    case ANNOUNCED -> new Named("announcement", "announcement-end");
                    case ANNOUNCEMENT_FAILED -> new Named("announcement", "announcement-fail");
                    default -> null;
                });
    }

    private Map<String, String> fieldsOf(RoomListener.Event event, Named named) {
        Map<String, String> fields = new HashMap<>(Map.of(
                "ConferenceSid", sidOf(event),
                "FriendlyName", verb.room(),
                "StatusCallbackEvent", named.event(),
                "SequenceNumber",
                        event.notes().merge(SEQUENCE, "1", (last, one) -> Long.toString(Long.parseLong(last) + 1)),
                "Timestamp", session.application.timestamp()));
        if (named.event().startsWith("participant")) {
            fields.putAll(Map.of(
                    "Muted", Boolean.toString(event.member().muted()),
                    "Hold", Boolean.toString(event.member().held()),
                    "Coaching", Boolean.toString(!verb.coached().isEmpty()),
                    "StartConferenceOnEnter", Boolean.toString(verb.traits().contains(Trait.STARTS)),
                    "EndConferenceOnExit", Boolean.toString(verb.traits().contains(Trait.ENDS))));
            if (!verb.label().isEmpty()) {
                fields.put("ParticipantLabel", verb.label());
            }
        } else if (event.change() == RoomListener.Change.ENDED) {
            String by = event.notes().getOrDefault(RoomListener.Event.ENDED_BY, "");
            fields.put(
                    "ReasonConferenceEnded",
                    by.isEmpty()
                            ? "last-participant-left"
                            : by.equals("order")
                                    ? "conference-ended-via-api"
                                    : "participant-with-end-conference-on-exit-left");
            if (!by.equals("order")) {
                fields.put("CallSidEndingConference", by.isEmpty() ? session.sid() : by);
            }
        }
        return fields;
    }
}
