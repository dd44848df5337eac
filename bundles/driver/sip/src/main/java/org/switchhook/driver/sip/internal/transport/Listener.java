package org.switchhook.driver.sip.internal.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.CompletableFuture;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.DatagramPort;
import org.switchhook.api.net.DatagramReceiver;
import org.switchhook.api.net.Sockets;

/** One address on which one version of the driver listens. */
final class Listener implements DatagramReceiver {
    private final Gate gate;
    private final Counters counters;
    private final Claims claims = new Claims();
    private final CompletableFuture<DatagramPort> port = new CompletableFuture<>();
    private volatile boolean retired;

    Listener(Gate gate, Counters counters) {
        this.gate = gate;
        this.counters = counters;
    }

    void open(Sockets sockets, InetSocketAddress address) throws IOException {
        port.complete(sockets.listen(address, this));
    }

    @Override
    public boolean receiveIfOwned(Datagram datagram) {
        Arrival arrival = new Arrival(this, datagram);
        if (!claims.holdIfOwned(arrival.callId())) {
            return false;
        }
        gate.enterOwned(arrival, releaseOf(arrival.callId()));
        return true;
    }

    @Override
    public void receive(Datagram datagram) {
        gate.enterNew(new Arrival(this, datagram), claims.size());
    }

    Runnable claim(String callId) {
        claims.hold(callId);
        return releaseOf(callId);
    }

    boolean owns(String callId) {
        return claims.owns(callId);
    }

    InetSocketAddress address() {
        return port().address();
    }

    InetSocketAddress addressFacing(InetSocketAddress peer) throws IOException {
        if (!address().getAddress().isAnyLocalAddress()) {
            return address();
        }
        // Connecting sends nothing; it only makes the kernel choose the route.
        try (DatagramChannel probe = DatagramChannel.open()) {
            return new InetSocketAddress(
                    probe.connect(peer).socket().getLocalAddress(), address().getPort());
        }
    }

    void send(byte[] message, InetSocketAddress target) {
        try {
            port().send(message, target);
        } catch (IOException lostLikeAnyDatagram) {
            counters.count(Counters.Kind.UNSENT);
        }
    }

    boolean passOn(Datagram datagram) {
        return port().passOn(datagram);
    }

    boolean retired() {
        return retired;
    }

    /** Stops taking new calls; the result completes when nothing is owned. */
    CompletableFuture<Boolean> retire() {
        retired = true;
        port().retire();
        return claims.whenEmpty();
    }

    void close() {
        port().close();
    }

    private Runnable releaseOf(String callId) {
        return () -> claims.release(callId);
    }

    /** A datagram can arrive in the instant before {@link #open} has stored the port. */
    private DatagramPort port() {
        return port.join();
    }
}
