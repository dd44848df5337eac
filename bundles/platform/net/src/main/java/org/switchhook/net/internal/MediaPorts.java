package org.switchhook.net.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.security.SecureRandom;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.switchhook.api.net.MediaPort;

/** Lends even ports (RFC 3550, section 11) at random, so that none can be guessed, to all drivers and all their versions. */
final class MediaPorts {
    /** The peer of an ended call may send for a while yet, so the ports that came back last are the last resort. */
    private static final int MOST_RESTING = 2048;

    private final BitSet lent = new BitSet();
    private final Set<Integer> resting = new LinkedHashSet<>();
    private final SecureRandom random = new SecureRandom();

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

    private InetSocketAddress bindNext(DatagramChannel channel, InetAddress address, int first, int count)
            throws IOException {
        String reason = "all are in use";
        int start = random.nextInt(Math.max(1, count));
        for (int tried = 0; tried < 2 * count; tried++) {
            int port = first + 2 * ((start + tried) % count);
            boolean lastResort = tried >= count;
            if (reserve(port, lastResort)) {
                boolean bound = false;
                try {
                    channel.bind(new InetSocketAddress(address, port));
                    bound = true;
                    return new InetSocketAddress(address, port);
                } catch (BindException busy) {
                    reason = String.valueOf(busy.getMessage());
                } finally {
                    settle(port, bound);
                }
            }
        }
        throw new BindException("No media port from %d to %d is free on %s (%s)."
                .formatted(first, first + 2 * (count - 1), address.getHostAddress(), reason));
    }

    /** Loops give ports back, so the lock is never held while the kernel is asked. */
    private synchronized boolean reserve(int port, boolean lastResort) {
        boolean free = !lent.get(port) && resting.contains(port) == lastResort;
        if (free) {
            lent.set(port);
        }
        return free;
    }

    private synchronized void settle(int port, boolean bound) {
        if (bound) {
            resting.remove(port);
        } else {
            lent.clear(port);
        }
    }

    private synchronized void takeBack(int port) {
        lent.clear(port);
        resting.add(port);
        if (resting.size() > MOST_RESTING) {
            resting.remove(resting.iterator().next());
        }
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
