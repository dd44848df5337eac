package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.switchhook.api.call.Music;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.RoomListener;
import org.switchhook.api.meeting.RoomTerms;
import org.switchhook.api.meeting.RoomTerms.Trait;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.web.voice.Sids;

/**
 * {@code Dial} with {@code Conference}: puts the caller in a room.
 *
 * @param notes the callbacks, which hold for the whole room if this caller is the first to name them
 */
record DialConference(
        DialTerms dial,
        String room,
        Set<Trait> traits,
        int limit,
        String label,
        String coached,
        Optional<Target> waitUrl,
        boolean silent,
        boolean records,
        Map<String, String> notes)
        implements Verb {
    static Verb of(DialTerms dial, Node noun) {
        noun.ignore("region", "jitterBufferSize");
        String beep = noun.matching("beep", "true", "true|false|onEnter|onExit", "true, false, onEnter or onExit");
        Map<Trait, Boolean> flags = Map.of(
                Trait.MUTED, noun.flag("muted", false),
                Trait.STARTS, noun.flag("startConferenceOnEnter", true),
                Trait.ENDS, noun.flag("endConferenceOnExit", false),
                Trait.ENTRY_TONE, beep.matches("(?i)true|onEnter"),
                Trait.EXIT_TONE, beep.matches("(?i)true|onExit"));
        return new DialConference(
                dial,
                noun.nameOf("conference"),
                flags.keySet().stream().filter(flags::get).collect(Collectors.toUnmodifiableSet()),
                noun.number("maxParticipants", 0, 1),
                noun.attribute("participantLabel").orElse(""),
                noun.attribute("coach").orElse(""),
                noun.document("waitUrl", "waitMethod"),
                noun.isBlank("waitUrl"),
                noun.matching(
                                "record",
                                "false",
                                "true|false|do-not-record|record-from-start",
                                "do-not-record or record-from-start")
                        .matches("(?i)true|record-from-start"),
                ConferenceCallbacks.notesOf(noun));
    }

    @Override
    public void run(Session session) {
        session.with(Rooms.class, "conference", rooms -> new Member(this, session).begin(rooms));
    }

    private static final class Member implements RoomListener {
        private final DialConference verb;
        private final Session session;
        private final DialTerms.Run dial;
        private final ConferenceCallbacks callbacks;
        private final Duration began;
        private final Map<String, String> fields = new HashMap<>();
        private Cancellable seat = () -> {};
        private Cancellable silence = () -> {};
        private boolean over;

        Member(DialConference verb, Session session) {
            this.verb = verb;
            this.session = session;
            began = session.call.age();
            callbacks = new ConferenceCallbacks(session, verb);
            dial = verb.dial().new Run(session, this::stop);
        }

        void begin(Rooms rooms) {
            String file = verb.records() ? Recordings.fileOf(Sids.random("RE")).name() : "";
            RoomTerms terms = new RoomTerms(
                    verb.traits(),
                    verb.limit(),
                    verb.label(),
                    session.sid(),
                    verb.coached(),
                    verb.silent() ? Music.NONE : "",
                    file,
                    verb.notes());
            seat = rooms.join(session.call, verb.room(), terms, this);
            session.onHangUp(this::stop);
            dial.answered();
            dial.limitTime(this::stop);
        }

        @Override
        public void on(Event event) {
            fields.put("ConferenceSid", ConferenceCallbacks.sidOf(event));
            callbacks.tell(event);
        }

        @Override
        public boolean watchesSpeech(Map<String, String> notes) {
            return ConferenceCallbacks.wants(notes, "speaker");
        }

        @Override
        public boolean watchesAnnouncements(Map<String, String> notes) {
            return ConferenceCallbacks.wants(notes, "announcement");
        }

        @Override
        public void waiting(boolean waiting) {
            silence.cancel();
            session.dismissAside(() -> verb.waitUrl().filter(target -> waiting).ifPresent(target -> {
                silence = session.line.playMusic(Music.NONE);
                Map<String, String> room =
                        Map.of("FriendlyName", verb.room(), "ConferenceSid", fields.getOrDefault("ConferenceSid", ""));
                new Aside(
                                session,
                                target,
                                () -> room,
                                () -> session.dismissAside(() -> {}),
                                () -> silence = session.line.playMusic(""),
                                Optional.empty())
                        .begin();
            }));
        }

        @Override
        public void left(Departure departure) {
            if (over) {
                return;
            }
            over = true;
            silence.cancel();
            String status = switch (departure) {
                case LEFT, KICKED, ENDED -> "answered";
                case FULL, LOCKED -> "busy";
                default -> "failed";
            };
            boolean tookPart = status.equals("answered");
            if (tookPart) {
                fields.put(
                        "DialCallDuration",
                        Application.seconds(session.call.age().minus(began)));
            } else {
                session.call.warn("<Conference> " + verb.room() + " turns the caller away: "
                        + departure.name().toLowerCase(Locale.ROOT));
            }
            fields.putAll(Map.of(
                    "DialCallStatus", status, "DialBridged", Boolean.toString(tookPart), "FriendlyName", verb.room()));
            session.dismissAside(() -> dial.end(fields));
        }

        private void stop() {
            seat.cancel();
            left(Departure.LEFT);
        }
    }
}
