package org.switchhook.api.meeting;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.Recorder;

/** Hears, on its call's loop, what becomes of one member. Of a room on another node it hears only that it has left. */
@ConsumerType
public interface RoomListener {
    /** What can happen. Later releases may add to these. */
    enum Change {
        JOINED,
        /** This member's arrival has started the room. */
        STARTED,
        MUTED,
        UNMUTED,
        HELD,
        UNHELD,
        SPEECH_BEGAN,
        SPEECH_ENDED,
        /** This member's line has begun the room's recording. */
        RECORDING_BEGAN,
        /** An announcement has been played to the room. Only the first member who watches for that is told. */
        ANNOUNCED,
        /** Likewise, an announcement could not be played. */
        ANNOUNCEMENT_FAILED,
        LEFT,
        /** This member was the last to leave. */
        ENDED
    }

    /** Why a call is not, or no longer, in a room. Later releases may add to these. */
    enum Departure {
        /** By its own wish, or by hanging up. */
        LEFT,
        KICKED,
        ENDED,
        FULL,
        LOCKED,
        UNKNOWN,
        /** The name or the label is refused. */
        INVALID,
        /** The node that has the room cannot be reached. */
        UNAVAILABLE
    }

    /**
     * A change, and how things then stand.
     *
     * @param roomId 32 hexadecimal digits, which no other room has, even of this name
     * @param notes the room's own, which any member may change
     * @param recording the room's latest
     */
    record Event(
            Change change,
            String roomId,
            RoomStatus.Member member,
            ConcurrentMap<String, String> notes,
            Optional<Recorder> recording) {
        /** The note that says why a room has ended: {@code order}, or the alias of the member who has ended it by leaving. */
        public static final String ENDED_BY = "ended-by";
    }

    /** Something has happened. */
    default void on(Event event) {}

    /** Whether it wants to know when the member speaks. It is asked once, with the room's notes. */
    default boolean watchesSpeech(Map<String, String> notes) {
        return false;
    }

    /** Whether it wants to know how announcements end. It is asked once, with the room's notes. */
    default boolean watchesAnnouncements(Map<String, String> notes) {
        return false;
    }

    /** The member begins or ceases to wait for the room's start. Its music has begun by then, and it may play something else instead. */
    default void waiting(boolean waiting) {}

    /** It is the last that is heard, and comes once unless the membership is cancelled. */
    void left(Departure departure);
}
