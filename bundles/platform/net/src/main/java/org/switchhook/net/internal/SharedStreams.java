package org.switchhook.net.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    private final Supervision supervision;

    /** Newest first. */
    private final Deque<Share> shares = new ArrayDeque<>();

    private @Nullable StreamLoop loop;

    SharedStreams(String protocol, Listeners listeners, Supervision supervision) {
        this.supervision = supervision;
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
        return ask(serving(), receiver -> receiver.admits(address, open, openFromThere), false);
    }

    synchronized int frame(byte[] pending, int offset, int length) {
        return ask(serving(), receiver -> receiver.frame(pending, offset, length), -1);
    }

    synchronized Optional<WebSocketReceiver> webSocket() {
        Share share = serving();
        return share != null && share.receiver instanceof WebSocketReceiver receiver
                ? Optional.of(receiver)
                : Optional.empty();
    }

    synchronized void dispatch(Datagram message) {
        for (Share share : shares) {
            if (supervision.owns(share, () -> share.receiver.receiveIfOwned(message))) {
                return;
            }
        }
        deliver(message, supervision.forNew(shares, share -> true));
    }

    /** A connection whose message nobody could take is closed, unless a version that has calls on it may be there too. */
    private void deliver(Datagram message, @Nullable Share share) {
        boolean taken = ask(
                share,
                receiver -> {
                    receiver.receive(message);
                    return true;
                },
                false);
        if (!taken && shares.size() == 1) {
            message.connection().ifPresent(Connection::close);
        }
    }

    private @Nullable Share serving() {
        return supervision.inCharge(shares, share -> true);
    }

    private <T> T ask(@Nullable Share share, Function<StreamReceiver, T> question, T otherwise) {
        if (share == null) {
            return otherwise;
        }
        try {
            return question.apply(share.receiver);
        } catch (RuntimeException | Error e) {
            supervision.threw(share, e);
            return otherwise;
        }
    }

    private final class Share implements StreamPort, Supervision.Share {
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
        public Object receiver() {
            return receiver;
        }

        @Override
        public boolean isRetired() {
            return retired;
        }

        @Override
        public void retire() {
            retired = true;
        }

        @Override
        public boolean passOn(Datagram datagram) {
            synchronized (SharedStreams.this) {
                Share other = supervision.inCharge(shares, share -> share != this && !share.retired);
                if (other != null) {
                    deliver(datagram, other);
                }
                return other != null;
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
