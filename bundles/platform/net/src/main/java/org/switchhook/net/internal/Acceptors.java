package org.switchhook.net.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.net.Tls;

/** The addresses at which one protocol takes TCP connections for its {@link StreamLoop}. */
final class Acceptors {
    private final Listeners listeners;
    private final String protocol;
    private final StreamLoop loop;
    private final Map<InetSocketAddress, Cancellable> shares = new HashMap<>();
    private Map<InetSocketAddress, Optional<Tls>> served = Map.of();

    Acceptors(Listeners listeners, String protocol, StreamLoop loop) {
        this.listeners = listeners;
        this.protocol = protocol;
        this.loop = loop;
    }

    /** It runs on the loop, so the connections that come meanwhile are adopted under the new terms. */
    void moveTo(Map<InetSocketAddress, Optional<Tls>> wanted) throws IOException {
        try {
            bindOnly(wanted.keySet());
            served = wanted;
        } catch (IOException e) {
            bindOnly(served.keySet());
            throw e;
        }
    }

    void close() {
        shares.values().forEach(Cancellable::cancel);
        served = Map.of();
    }

    /** The old sockets go first, as TCP lets no two overlap. */
    private void bindOnly(Set<InetSocketAddress> wanted) throws IOException {
        for (InetSocketAddress address : List.copyOf(shares.keySet())) {
            if (!wanted.contains(address)) {
                Objects.requireNonNull(shares.remove(address)).cancel();
            }
        }
        for (InetSocketAddress address : wanted) {
            if (!shares.containsKey(address)) {
                shares.put(
                        address,
                        listeners.accept(protocol, address, channel -> loop.execute(() -> adopt(channel, address))));
            }
        }
    }

    private void adopt(SocketChannel channel, InetSocketAddress address) {
        if (served.containsKey(address)) {
            loop.accepted(channel, served.getOrDefault(address, Optional.empty()));
        } else {
            UdpChannels.close(channel);
        }
    }
}
