package org.switchhook.driver.sip.internal.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.switchhook.api.net.Sockets;

/** The addresses on which the driver listens, and those that it has left but where it still has calls. */
public final class Listeners {
    private final Sockets sockets;
    private final Counters counters;

    /** Newest first. */
    private final List<Listener> open = new CopyOnWriteArrayList<>();

    public Listeners(Sockets sockets, Counters counters) {
        this.sockets = sockets;
        this.counters = counters;
    }

    /** Listens on these addresses and no others. If one cannot be had, nothing changes. */
    public synchronized void moveTo(List<InetSocketAddress> wanted, Gate gate) throws IOException {
        List<Listener> before = serving();
        List<InetSocketAddress> had = addresses();
        try {
            for (InetSocketAddress address : wanted) {
                if (!had.contains(address)) {
                    Listener listener = new Listener(gate, counters);
                    listener.open(sockets, address);
                    open.add(0, listener);
                }
            }
        } catch (IOException e) {
            serving().stream().filter(listener -> !before.contains(listener)).forEach(this::close);
            throw e;
        }
        for (Listener listener : before) {
            if (!wanted.contains(listener.address())) {
                var unused = listener.retire().thenRun(() -> close(listener));
            }
        }
    }

    /** Where new calls are taken, oldest first. */
    public List<InetSocketAddress> addresses() {
        List<InetSocketAddress> addresses = new ArrayList<>();
        serving().forEach(listener -> addresses.add(0, listener.address()));
        return addresses;
    }

    /** Sends a message from the socket on which its call came in. */
    public void send(byte[] message, InetSocketAddress target) {
        String callId = new RawMessage(message).first(RawMessage.Header.CALL_ID);
        for (Listener listener : open) {
            if (listener.owns(callId)) {
                listener.send(message, target);
                return;
            }
        }
    }

    /** Stops taking new calls. The sockets stay open, so that callers are told if nobody has taken over. */
    public synchronized CompletionStage<?> retire() {
        return CompletableFuture.allOf(open.stream().map(Listener::retire).toArray(CompletableFuture<?>[]::new));
    }

    public synchronized void close() {
        open.forEach(this::close);
    }

    private void close(Listener listener) {
        open.remove(listener);
        listener.close();
    }

    private List<Listener> serving() {
        return open.stream().filter(listener -> !listener.retired()).toList();
    }
}
