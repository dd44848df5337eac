package org.switchhook.rtp.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpTerms;

/** The RTCP of one session: when it is sent, where it goes, and whose is believed. */
public final class RtcpSession {
    /**
     * Between two parties the minimum interval always rules (RFC 3550, section 6.2). Nothing is reconsidered, so the
     * correction for that in section 6.3.1 does not apply.
     */
    private static final int MEAN_INTERVAL_MILLIS = 5000;

    private final Link link;
    private final RtcpSockets sockets;
    private final RandomGenerator random;
    private final RtcpReader peer = new RtcpReader();
    private final RtcpWriter writer;
    private @Nullable RtcpSocket socket;
    private @Nullable InetSocketAddress announced;
    private @Nullable InetSocketAddress observed;
    private boolean multiplexed;
    private int millisUntilReport;

    public RtcpSession(
            Link link, RtpSender sender, RtcpSockets sockets, RandomGenerator random, long now, Clock clock) {
        this.link = link;
        this.sockets = sockets;
        this.random = random;
        writer = new RtcpWriter(sender, link.reception, peer, random, now, clock);
        millisUntilReport = nextInterval() / 2;
    }

    public RtcpReader peer() {
        return peer;
    }

    public void agree(RtpTerms terms) throws IOException {
        announced = terms.reportsTo().orElse(null);
        observed = null;
        multiplexed = terms.multiplexes();
        if (announced == null || multiplexed) {
            closeSocket();
        } else if (socket == null) {
            socket = RtcpSocket.beside(link.latch.local(), sockets);
        }
    }

    /** Where reports go, or null if none are sent. Behind NAT the announced address is of no use. */
    public @Nullable InetSocketAddress target() {
        InetSocketAddress media = link.latch.target();
        if (multiplexed || announced == null || socket == null) {
            return multiplexed ? media : null;
        }
        if (observed != null && isPeer(observed.getAddress())) {
            return observed;
        }
        return link.latch.isAsAnnounced() ? announced : null;
    }

    public void exchange(int frameMillis, long now, Buffers buffers) throws IOException {
        if (socket != null && socket.isReadable(now)) {
            readFrom(socket, buffers);
        }
        millisUntilReport -= frameMillis;
        if (millisUntilReport <= 0) {
            millisUntilReport = nextInterval();
            send(now, buffers, false);
        }
    }

    /** One who has sent nothing says no goodbye (section 6.3.7). */
    public void close(long now, Buffers buffers) {
        try {
            if (link.counts.get(RtpCount.SENT) + link.counts.get(RtpCount.REPORTS_SENT) > 0) {
                send(now, buffers, true);
            }
        } finally {
            announced = null;
            multiplexed = false;
            closeSocket();
        }
    }

    /** Takes the RTCP that was read, and tells whether it was sound. */
    boolean take(long arrival, Buffers buffers) {
        ByteBuffer plain = link.protection.open(buffers, true);
        if (plain == null || !peer.read(plain, writer.ssrc(), writer.shortTime(arrival))) {
            link.counts.add(plain == null ? RtpCount.REJECTED : RtpCount.MALFORMED, 1);
            return false;
        }
        link.counts.add(RtpCount.REPORTS_RECEIVED, 1);
        if (RtcpReader.bidsGoodbye(plain, link.reception.ssrc())) {
            link.listener.saidGoodbye();
        }
        return true;
    }

    private void readFrom(RtcpSocket from, Buffers buffers) throws IOException {
        long arrival = from.arrival();
        InetSocketAddress source = from.read(buffers.in);
        if (source == null) {
            return;
        }
        if (!isPeer(source.getAddress()) || !RtpPacket.isControl(buffers.in)) {
            link.counts.add(RtpCount.IGNORED, 1);
        } else if (take(arrival, buffers) && !link.latch.isAsAnnounced()) {
            observed = source;
        }
    }

    private boolean isPeer(InetAddress address) {
        return address.equals(link.latch.target().getAddress())
                || (announced != null && address.equals(announced.getAddress()));
    }

    private void send(long now, Buffers buffers, boolean goodbye) {
        InetSocketAddress target = target();
        if (target != null && Latch.isSomewhere(target)) {
            writer.write(buffers.out, now, goodbye);
            ByteBuffer datagram = link.protection.sealControl(buffers);
            boolean sent = socket == null ? link.latch.write(datagram) : socket.write(datagram, target);
            link.counts.add(sent ? RtpCount.REPORTS_SENT : RtpCount.UNSENT, 1);
        }
    }

    private int nextInterval() {
        return MEAN_INTERVAL_MILLIS / 2 + random.nextInt(MEAN_INTERVAL_MILLIS);
    }

    private void closeSocket() {
        RtcpSocket closing = socket;
        socket = null;
        if (closing != null) {
            closing.close();
        }
    }
}
