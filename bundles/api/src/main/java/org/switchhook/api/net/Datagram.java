package org.switchhook.api.net;

import java.net.InetSocketAddress;

/** One UDP datagram that has arrived. */
public final class Datagram {
    private final byte[] bytes;
    private final InetSocketAddress source;

    public Datagram(byte[] bytes, InetSocketAddress source) {
        this.bytes = bytes;
        this.source = source;
    }

    /** The payload, which may be kept but not changed. */
    public byte[] bytes() {
        return bytes;
    }

    /** Who sent it. */
    public InetSocketAddress source() {
        return source;
    }
}
