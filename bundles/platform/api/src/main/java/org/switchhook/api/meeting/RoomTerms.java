package org.switchhook.api.meeting;

import java.util.Map;
import java.util.Set;

/**
 * How one call takes part in a room. Empty text means none.
 *
 * @param traits see {@link Trait}
 * @param limit the most members, if this one opens the room; zero for as many as a room may have
 * @param label a name that no other member has
 * @param alias what the dialect calls the call
 * @param coached the one member who hears this one
 * @param music the class that is played until the room starts; empty text for the line's own
 * @param recording the file in which the room is recorded from its start, unless it already has one
 * @param notes kept with the room for all members, but for those that an earlier member has given
 */
public record RoomTerms(
        Set<Trait> traits,
        int limit,
        String label,
        String alias,
        String coached,
        String music,
        String recording,
        Map<String, String> notes) {
    /** Later releases may add to these. */
    public enum Trait {
        /** The room starts once it has such a member and one other. */
        STARTS,
        /** The room ends when it leaves. */
        ENDS,
        /** It may enter a locked room, which ends when its last moderator leaves. */
        MODERATOR,
        /** It does not open a room that is not there. */
        NEVER_OPENS,
        MUTED,
        HELD,
        ENTRY_TONE,
        EXIT_TONE
    }

    public RoomTerms {
        traits = Set.copyOf(traits);
        notes = Map.copyOf(notes);
    }

    /** With no other wish. */
    public static RoomTerms of(Trait... traits) {
        return new RoomTerms(Set.of(traits), 0, "", "", "", "", "", Map.of());
    }

    /** Whether it has a trait. */
    public boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
