package org.switchhook.api.net;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Given to {@link Sockets#streams}, it makes the protocol's accepted connections WebSockets (RFC 6455). Each datagram is
 * then one whole message, and {@link Connection#send} sends one: as text if it is UTF-8, and else as binary. Pings are
 * answered, and no extension is agreed. No method may block.
 */
@ConsumerType
public interface WebSocketReceiver extends StreamReceiver {
    /**
     * Decides on an opening handshake. A page of any origin can reach any port, so check {@code Origin} here.
     *
     * @return one of the request's subprotocols, or empty text for none; nothing to refuse it with 403
     */
    Optional<String> accept(WebSocketRequest request);

    /** The longest message, up to 512 KiB. A longer one closes its connection. */
    int maxMessageBytes();

    /** It is not asked, since a WebSocket says where its messages end. */
    @Override
    default int frame(byte[] pending, int offset, int length) {
        return -1;
    }
}
