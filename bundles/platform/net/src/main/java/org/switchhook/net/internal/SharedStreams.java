package org.switchhook.net.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.net.StreamPort;
import org.switchhook.api.net.StreamReceiver;
import org.switchhook.api.net.Tls;
import org.switchhook.api.net.WebSocketReceiver;

/** The receivers of one protocol's connections. The connections last while there is any. */
final class SharedStreams {
    private final String protocol;
    private final Listeners listeners;

    /** Newest first. */
    private final Deque<Share> shares = new ArrayDeque<>();

    private @Nullable StreamLoop loop;

    SharedStreams(String protocol, Listeners listeners) {
        this.listeners = listeners;
        this.protocol = protocol;
    }

    synchronized StreamPort join(StreamReceiver receiver) throws IOException {
        if (loop == null) {
            loop = new StreamLoop(protocol, this, listeners);
        }
        Share share = new Share(loop, receiver);
        shares.addFirst(share);
        return share;
    }

    void close() {
        List<Share> all;
        synchronized (this) {
            all = List.copyOf(shares);
        }
        all.forEach(Share::close);
    }

    synchronized boolean admits(InetAddress address, int open, int openFromThere) {
        return !shares.isEmpty() && serving().admits(address, open, openFromThere);
    }

    synchronized int frame(byte[] pending, int offset, int length) {
        return shares.isEmpty() ? -1 : serving().frame(pending, offset, length);
    }

    synchronized Optional<WebSocketReceiver> webSocket() {
        return !shares.isEmpty() && serving() instanceof WebSocketReceiver receiver
                ? Optional.of(receiver)
                : Optional.empty();
    }

    synchronized void dispatch(Datagram message) {
        for (Share share : shares) {
            if (share.receiver.receiveIfOwned(message)) {
                return;
            }
        }
        if (!shares.isEmpty()) {
            serving().receive(message);
        }
    }

    private StreamReceiver serving() {
        return shares.stream().filter(share -> !share.retired).findFirst().orElse(shares.getFirst()).receiver;
    }

    private final class Share implements StreamPort {
        private final StreamLoop streams;
        private final StreamReceiver receiver;
        private volatile boolean retired;

        Share(StreamLoop streams, StreamReceiver receiver) {
            this.streams = streams;
            this.receiver = receiver;
        }

        @Override
        public void listenOn(Map<InetSocketAddress, Optional<Tls>> addresses) throws IOException {
            streams.listenOn(Map.copyOf(addresses));
        }

        @Override
        public Connection connect(InetSocketAddress remote, Optional<Tls> tls, String serverName) {
            return streams.connect(remote, tls, serverName);
        }

        @Override
        public void retire() {
            retired = true;
        }

        @Override
        public boolean passOn(Datagram datagram) {
            synchronized (SharedStreams.this) {
                Optional<Share> other = shares.stream()
                        .filter(share -> share != this && !share.retired)
                        .findFirst();
                other.ifPresent(share -> share.receiver.receive(datagram));
                return other.isPresent();
            }
        }

        @Override
        public void close() {
            synchronized (SharedStreams.this) {
                if (!shares.remove(this) || !shares.isEmpty()) {
                    return;
                }
                loop = null;
            }
            streams.stop();
        }
    }
}
