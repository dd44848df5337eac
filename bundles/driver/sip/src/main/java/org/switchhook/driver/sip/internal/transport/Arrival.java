package org.switchhook.driver.sip.internal.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.switchhook.api.net.Datagram;

/** A message as it came: its bytes, its source and the listener that took it. */
public final class Arrival {
    private final Listener listener;
    private final Datagram datagram;
    private final RawMessage raw;
    private final String callId;

    Arrival(Listener listener, Datagram datagram) {
        this.listener = listener;
        this.datagram = datagram;
        raw = new RawMessage(datagram.bytes());
        callId = raw.first(RawMessage.Header.CALL_ID);
    }

    public byte[] bytes() {
        return datagram.bytes();
    }

    public RawMessage raw() {
        return raw;
    }

    public InetSocketAddress source() {
        return datagram.source();
    }

    String callId() {
        return callId;
    }

    /** Our address as the sender can reach it. */
    public InetSocketAddress local() throws IOException {
        return listener.addressFacing(source());
    }

    /** Whether new calls have stopped being taken where this message came in. */
    public boolean atRetiredListener() {
        return listener.retired();
    }

    /** Gives the message to whoever has taken over from a retired listener, and tells whether there is one. */
    public boolean passOn() {
        return listener.retired() && listener.passOn(datagram);
    }

    public void reply(StatelessReply reply) {
        reply.send(raw, source(), listener::send);
    }

    /** Keeps the messages of this Call-ID coming to this listener, until the result is run. */
    public Runnable claim() {
        return listener.claim(callId);
    }
}
