package org.switchhook.api.operations;

import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.CallDetails;

/** Hears what calls do, mostly on their loops, so it must not block. */
@ConsumerType
@FunctionalInterface
public interface CallObserver {
    /** Something has happened on a call. */
    void on(CallEvent event);

    /** Whether this observer wants {@link CallEvent#STATEMENT}; asked as a call starts, and when an observer comes or goes. */
    default boolean traces(CallDetails call) {
        return false;
    }
}
