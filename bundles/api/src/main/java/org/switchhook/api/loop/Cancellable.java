package org.switchhook.api.loop;

/** Something that was scheduled or subscribed. */
@FunctionalInterface
public interface Cancellable {
    /** Withdraws it and drops the reference to its code. Does nothing if it has already happened. */
    void cancel();
}
