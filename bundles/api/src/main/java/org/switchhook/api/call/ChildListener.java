package org.switchhook.api.call;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears, on its parent's loop, what becomes of a call that another has started: it fails, or is answered and ends. */
@ConsumerType
public interface ChildListener {
    default void answered() {}

    /** The call was never answered. */
    default void failed(Cause cause) {}

    default void ended() {}
}
