package org.switchhook.driver.sip.internal.transport;

import java.util.Optional;
import org.switchhook.api.net.Connection;

/** Watches whether anything comes over a connection from now on. One that has died may never say so. */
public final class Silence {
    private final Optional<Connection> connection;
    private final long received;

    public Silence(Flow flow) {
        connection = flow.connection();
        received = connection.map(Connection::bytesReceived).orElse(0L);
    }

    /** Never over UDP. */
    public boolean lasts() {
        return connection
                .filter(open -> open.isOpen() && open.bytesReceived() == received)
                .isPresent();
    }

    /** Closes the connection if nothing has come, so that the next message opens another. */
    public void endIfItLasts() {
        if (lasts()) {
            connection.orElseThrow().close();
        }
    }
}
