package org.switchhook.api.event;

/**
 * A kind of event, which its publisher declares as a constant.
 *
 * @param name as operators see it; lower-case letters, digits, dots and hyphens, 64 at most
 */
public record EventType(String name, Keeping keeping) {
    /** What a call's record keeps of such an event. */
    public enum Keeping {
        NOTHING,
        /** The event, among the record's events. */
        EVENT,
        /** Its facts, as fields of the record. A later value replaces an earlier one. */
        FACTS
    }

    public EventType {
        if (!name.matches("[a-z][a-z0-9.-]{0,63}")) {
            throw new IllegalArgumentException("an event's name is up to 64 of a-z, 0-9, dots and hyphens");
        }
    }

    /** One that only those see who watch the call. */
    public static EventType passing(String name) {
        return new EventType(name, Keeping.NOTHING);
    }

    /** One that the call's record lists too. */
    public static EventType kept(String name) {
        return new EventType(name, Keeping.EVENT);
    }

    @Override
    public String toString() {
        return name;
    }
}
