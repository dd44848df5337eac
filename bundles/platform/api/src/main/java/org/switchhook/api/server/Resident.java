package org.switchhook.api.server;

import java.io.IOException;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A plug-in that serves clients of its own rather than calls, published as a service. No call keeps it loaded. A
 * replacement goes in this order: the new version {@linkplain #start starts}, the old one {@linkplain #retire retires},
 * and the new one {@linkplain #takeCharge takes charge}. The old one stays loaded until its last client has gone.
 */
@ConsumerType
public interface Resident {
    /**
     * Does all that can fail, while the version before is still in charge; it may begin taking clients. It may block. If
     * it throws, this version is retired and never takes charge.
     *
     * @throws java.net.BindException if a port is taken; the message is one sentence that names it
     */
    void start() throws IOException;

    /** Begins what only one version may do, without blocking. The version before has returned from {@link #retire}. */
    default void takeCharge() {}

    /**
     * Stops taking new clients, without blocking; those that are connected go on. It is also called for a version that
     * has not started.
     *
     * @return completes when they have all gone
     */
    CompletionStage<?> retire();
}
