package org.switchhook.api.module;

import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.event.EventType;

/** What a driver knows of its users and lines, published as a service for the tests of scripts. */
@ConsumerType
public interface Directory {
    /** A call has changed what a telephone shows. The detail is the user or mailbox, and then its new state. */
    EventType LAMP = EventType.passing("lamp");

    /**
     * Answers without blocking.
     *
     * @param fact {@code registered}, {@code available}, {@code reachable} or {@code extension} of a user, or {@code
     *     span} of a number; false for any that the driver does not know
     */
    boolean holds(String fact, String subject);

    /** Tells the telephones that watch a mailbox how many messages it holds, without blocking. */
    default void messagesWaiting(String mailbox, int unheard, int heard) {}

    /** Whether this is the password of a user that the driver knows. */
    default boolean authenticates(String user, String password) {
        return false;
    }
}
