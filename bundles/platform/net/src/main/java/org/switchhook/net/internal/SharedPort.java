package org.switchhook.net.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.DatagramPort;
import org.switchhook.api.net.DatagramReceiver;

/**
 * The receivers of one UDP port number. It has a socket for each address in use, which is more than one while a driver
 * moves, say, from the loopback address to all addresses.
 */
final class SharedPort {
    /** Newest first. */
    private final Deque<Share> shares = new ArrayDeque<>();

    private final Supervision supervision;

    SharedPort(Supervision supervision) {
        this.supervision = supervision;
    }

    synchronized DatagramPort join(InetSocketAddress address, DatagramReceiver receiver) throws IOException {
        ListeningSocket socket = socketAt(address);
        Share share = new Share(socket, receiver);
        shares.addFirst(share);
        return share;
    }

    synchronized void close() {
        List.copyOf(shares).forEach(Share::close);
    }

    private ListeningSocket socketAt(InetSocketAddress address) throws IOException {
        List<ListeningSocket> sockets =
                shares.stream().map(share -> share.socket).distinct().toList();
        for (ListeningSocket socket : sockets) {
            if (socket.address().equals(address)) {
                return socket;
            }
        }
        ListeningSocket socket = new ListeningSocket(address, sockets);
        socket.startReading(datagram -> dispatch(socket, datagram));
        return socket;
    }

    private synchronized void dispatch(ListeningSocket socket, Datagram datagram) {
        for (Share share : shares) {
            if (supervision.owns(share, () -> share.receiver.receiveIfOwned(datagram))) {
                return;
            }
        }
        deliver(datagram, supervision.forNew(shares, share -> share.covers(socket)));
    }

    private boolean deliver(Datagram datagram, @Nullable Share share) {
        if (share == null) {
            return false;
        }
        try {
            share.receiver.receive(datagram);
        } catch (RuntimeException | Error e) {
            supervision.threw(share, e);
        }
        return true;
    }

    private final class Share implements DatagramPort, Supervision.Share {
        private final ListeningSocket socket;
        private final DatagramReceiver receiver;
        private volatile boolean retired;

        Share(ListeningSocket socket, DatagramReceiver receiver) {
            this.socket = socket;
            this.receiver = receiver;
        }

        /** Whether this share would have got the datagrams of a socket, had that socket not been there. */
        boolean covers(ListeningSocket other) {
            return other == socket || address().getAddress().isAnyLocalAddress();
        }

        @Override
        public InetSocketAddress address() {
            return socket.address();
        }

        @Override
        public void send(byte[] datagram, InetSocketAddress target) throws IOException {
            socket.send(datagram, target);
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
            synchronized (SharedPort.this) {
                return deliver(
                        datagram,
                        supervision.inCharge(shares, share -> share != this && !share.retired && share.covers(socket)));
            }
        }

        @Override
        public void close() {
            synchronized (SharedPort.this) {
                if (shares.remove(this) && shares.stream().noneMatch(share -> share.socket == socket)) {
                    socket.close();
                }
            }
        }
    }
}
