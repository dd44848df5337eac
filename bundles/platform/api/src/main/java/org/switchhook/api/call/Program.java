package org.switchhook.api.call;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A plug-in's own code for one call that it places, in place of a script. It runs on the call's loop, and the call ends
 * when the line is released. The call keeps the plug-in that wrote it loaded.
 */
@ConsumerType
@FunctionalInterface
public interface Program {
    /** The called party has answered. */
    void answered(Call call);

    /** The call was never answered. */
    default void failed(Call call, Cause cause) {}

    /** The party pressed one of {@code 0-9 * # a-d} while the line was not collecting. */
    default void keyPressed(Call call, char key) {}
}
