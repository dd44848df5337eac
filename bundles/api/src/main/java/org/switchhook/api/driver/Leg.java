package org.switchhook.api.driver;

import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.Cause;

/** The driver's side of one call. The core calls it on the call's loop, so no method may block. */
@ConsumerType
public interface Leg {
    /** Tells the caller that the call is ringing. Called at most once, when the script waits without answering. */
    void ring();

    /** Answers. The driver reports {@link LegEvents#mediaChanged}, then {@link LegEvents#answered}. */
    void answer();

    /**
     * Hangs up or refuses the call if the far end has not, and frees its media. Called exactly once, also after
     * {@link LegEvents#hungUp}; nothing is called after it.
     */
    void release(Cause cause);

    /** Whether the line reports rings, so that an answer can wait for them. */
    default boolean reportsRings() {
        return false;
    }

    /** Facts for the operator, such as addresses and packet counts. */
    default Map<String, String> describe() {
        return Map.of();
    }
}
