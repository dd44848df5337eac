package org.switchhook.api.loop;

import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/** Work that has a thread to itself. Cancelling interrupts it. */
@ProviderType
public interface Worker extends Cancellable {
    /** Waits for it to end, and tells whether it has. Zero does not wait, and neither does the work itself. */
    boolean awaitEnd(Duration limit) throws InterruptedException;
}
