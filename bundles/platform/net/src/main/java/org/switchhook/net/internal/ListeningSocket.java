package org.switchhook.net.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.net.Datagram;

/** A bound UDP socket and the thread that reads it. */
final class ListeningSocket {
    private static final Logger LOG = LoggerFactory.getLogger(ListeningSocket.class);

    /** Seconds of signalling at the highest call rates; the kernel may grant less. */
    private static final int BUFFER_BYTES = 8 << 20;

    private static final int LARGEST_DATAGRAM = 65_535;

    private final DatagramChannel channel;
    private final InetSocketAddress address;
    private final Selector selector;

    /** Binds an address, even one that overlaps those of the neighbours, which are our sockets on the same port. */
    ListeningSocket(InetSocketAddress wanted, List<ListeningSocket> neighbours) throws IOException {
        channel = UdpChannels.open(wanted.getAddress());
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES);
            channel.setOption(StandardSocketOptions.SO_SNDBUF, BUFFER_BYTES);
            // Left on, the option would let a second server bind the port unnoticed.
            allowOverlap(neighbours, true);
            try {
                channel.bind(wanted);
            } finally {
                allowOverlap(neighbours, false);
            }
            address =
                    new InetSocketAddress(wanted.getAddress(), channel.socket().getLocalPort());
            selector = Selector.open();
            channel.register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            UdpChannels.close(channel);
            throw e;
        }
    }

    InetSocketAddress address() {
        return address;
    }

    void startReading(Consumer<Datagram> consumer) {
        Daemons.start("switchhook-udp-" + address.getPort(), () -> read(consumer));
    }

    void send(byte[] datagram, InetSocketAddress target) throws IOException {
        try {
            channel.send(ByteBuffer.wrap(datagram), target);
        } catch (UnsupportedAddressTypeException e) {
            throw new IOException("an IPv4 socket cannot reach " + target, e);
        }
    }

    /** Frees the port at once; the thread ends by itself. */
    void close() {
        UdpChannels.close(selector);
        UdpChannels.close(channel);
    }

    private void allowOverlap(List<ListeningSocket> neighbours, boolean allow) throws IOException {
        for (ListeningSocket neighbour : neighbours) {
            neighbour.channel.setOption(StandardSocketOptions.SO_REUSEADDR, allow);
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, allow);
        }
    }

    private void read(Consumer<Datagram> consumer) {
        ByteBuffer buffer = ByteBuffer.allocateDirect(LARGEST_DATAGRAM);
        while (selector.isOpen()) {
            try {
                if (channel.receive(buffer.clear()) instanceof InetSocketAddress source) {
                    byte[] bytes = new byte[buffer.flip().remaining()];
                    buffer.get(bytes);
                    consumer.accept(new Datagram(bytes, source, address));
                } else {
                    NetThreads.restoreCurrent();
                    selector.select(ready -> {});
                }
            } catch (ClosedChannelException | ClosedSelectorException closed) {
                return;
            } catch (IOException e) {
                LOG.warn("Cannot read from {}: {}", address, e.toString());
            } catch (Throwable failure) {
                NetThreads.logFailure(failure);
            }
        }
    }
}
