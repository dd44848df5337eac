package org.switchhook.api.device;

import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** One device. It may also be published directly as a service, and withdrawn when it vanishes. */
@ConsumerType
public interface Device extends AutoCloseable {
    /** A name for the operator. */
    String name();

    /** The codecs that it offers, whether or not it has a free channel. */
    Set<String> codecs();

    /** Starts a session, or declines so that the next device is asked. It may block. */
    Optional<DeviceSession> start(String codec, SessionSettings settings, SessionListener listener);

    /** Ends its sessions and frees the hardware. */
    @Override
    void close();
}
