package org.switchhook.net.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.switchhook.api.net.MediaPort;

/** Lends even ports (RFC 3550, section 11) in turn, to all drivers and all their versions. */
final class MediaPorts {
    private final BitSet lent = new BitSet();
    private int previous;

    MediaPort open(InetAddress address, int firstPort, int lastPort) throws IOException {
        int first = firstPort + firstPort % 2;
        DatagramChannel channel = UdpChannels.open(address);
        try {
            return new Loan(channel, bindNext(channel, address, first, Math.floorDiv(lastPort - first, 2) + 1));
        } catch (IOException | RuntimeException e) {
            UdpChannels.close(channel);
            throw e;
        }
    }

    private synchronized InetSocketAddress bindNext(DatagramChannel channel, InetAddress address, int first, int count)
            throws IOException {
        String reason = "all are in use";
        int start = previous < first ? 0 : (previous - first) / 2 + 1;
        for (int tried = 0; tried < count; tried++) {
            int port = first + 2 * ((start + tried) % count);
            if (!lent.get(port)) {
                try {
                    InetSocketAddress bound = new InetSocketAddress(address, port);
                    channel.bind(bound);
                    lent.set(port);
                    previous = port;
                    return bound;
                } catch (BindException busy) {
                    reason = String.valueOf(busy.getMessage());
                }
            }
        }
        throw new BindException("No media port from %d to %d is free on %s (%s)."
                .formatted(first, first + 2 * (count - 1), address.getHostAddress(), reason));
    }

    private synchronized void takeBack(int port) {
        lent.clear(port);
    }

    private final class Loan implements MediaPort {
        private final DatagramChannel channel;
        private final InetSocketAddress address;
        private final AtomicBoolean returned = new AtomicBoolean();

        Loan(DatagramChannel channel, InetSocketAddress address) {
            this.channel = channel;
            this.address = address;
        }

        @Override
        public InetSocketAddress address() {
            return address;
        }

        @Override
        public DatagramChannel channel() {
            return channel;
        }

        @Override
        public void close() {
            if (!returned.getAndSet(true)) {
                UdpChannels.close(channel);
                takeBack(address.getPort());
            }
        }
    }
}
