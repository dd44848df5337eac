package org.switchhook.api.net;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The core's service by which the owner of the sockets chooses among the versions of a plug-in that share a port. A plug-in
 * has no use for it. No method blocks.
 */
@ProviderType
public interface ReceiverSupervisor {
    /** Whether its version is neither starting, nor on trial, nor on its way out. */
    boolean isInCharge(Object receiver);

    /** Whether its version is on trial, and gets the next thing that nobody owns. */
    boolean isChosenForTrial(Object receiver);

    /** Counts a fault against its version. */
    void threw(Object receiver, Throwable failure);
}
