package org.switchhook.rtp;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Takes what shares a port with RTP (RFC 7983, section 7), on the call's loop. The sender is anybody, and the buffer is
 * lent for the call of the method only.
 */
@ConsumerType
public interface Demultiplexer {
    /** A datagram whose first byte is 0 to 3. */
    void stun(ByteBuffer datagram, InetSocketAddress source);

    /** A datagram whose first byte is 20 to 63. */
    void dtls(ByteBuffer datagram, InetSocketAddress source);
}
