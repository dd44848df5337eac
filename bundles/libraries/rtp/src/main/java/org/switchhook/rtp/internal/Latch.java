package org.switchhook.rtp.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.DatagramBatch;

/**
 * The socket and its far end. Packets go where the first came from (RFC 7362), which behind NAT is not where the peer
 * says it is, provided that is the host of its SDP or of its signalling. Only the announced address can take the stream
 * from there; once it has, the socket is connected, so that
 * the kernel keeps the route and turns strangers away.
 */
public final class Latch {
    /** After a move, packets from the old place may be on their way for this long. */
    private static final int STRAGGLER_MILLIS = 500;

    private final DatagramChannel channel;
    private InetSocketAddress announced;
    private InetSocketAddress target;
    private @Nullable InetSocketAddress source;
    private @Nullable InetSocketAddress former;
    private @Nullable InetAddress signallingHost;
    private int stragglerMillis;
    private boolean follows = true;
    private boolean latched;
    private boolean connected;
    private boolean mayConnect = true;
    private @Nullable DatagramBatch batch;
    private int ticket = DatagramBatch.DECLINED;

    public Latch(DatagramChannel channel, InetSocketAddress announced) {
        this.channel = channel;
        this.announced = announced;
        this.target = announced;
    }

    /** Where packets go. */
    public InetSocketAddress target() {
        return target;
    }

    /** Says whether packets may go anywhere but to the announced address, and which other host they may come from. */
    public void follow(boolean mayFollow, @Nullable InetAddress signalledFrom) {
        signallingHost = signalledFrom;
        follows = mayFollow;
    }

    /** Lets the next source take the stream, after a new negotiation. */
    public void reopen(InetSocketAddress nowAnnounced) throws IOException {
        if (!nowAnnounced.equals(announced)) {
            former = target;
            stragglerMillis = STRAGGLER_MILLIS;
            announced = nowAnnounced;
            target = nowAnnounced;
        }
        latched = false;
        disconnect();
    }

    /** Lets datagrams from any address be read from now on. */
    public void stayUnconnected() throws IOException {
        mayConnect = false;
        disconnect();
    }

    /** Who sent the datagram just read, while the socket is not connected. */
    InetSocketAddress source() {
        return requireNonNull(source);
    }

    private void disconnect() throws IOException {
        if (connected) {
            flush();
            connected = false;
            channel.disconnect();
        }
    }

    /** Has the coming frame's first read, and its writes, go through a batch. */
    public void prepare(DatagramBatch shared) {
        batch = shared;
        ticket = connected ? shared.expect(channel) : DatagramBatch.DECLINED;
    }

    /** Sends what waits in a batch, before the socket changes or closes. */
    public void flush() {
        ticket = DatagramBatch.DECLINED;
        if (batch != null) {
            batch.submit();
        }
    }

    void elapse(int millis) {
        stragglerMillis = Math.max(0, stragglerMillis - millis);
    }

    InetSocketAddress local() throws IOException {
        return (InetSocketAddress) channel.getLocalAddress();
    }

    boolean isAsAnnounced() {
        return target.equals(announced);
    }

    /** The address of all zeros means that nothing is to be sent (RFC 3264, section 8.4), but would reach this host. */
    static boolean isSomewhere(InetSocketAddress address) {
        return address.getPort() != 0
                && !address.isUnresolved()
                && !address.getAddress().isAnyLocalAddress();
    }

    /** Reads a datagram, up to the buffer's limit, and tells whether one waited. */
    boolean read(ByteBuffer buffer) throws IOException {
        buffer.clear();
        if (batch != null && ticket != DatagramBatch.DECLINED) {
            batch.take(ticket, buffer);
            ticket = DatagramBatch.DECLINED;
            return buffer.flip().hasRemaining();
        }
        try {
            if (connected) {
                channel.read(buffer);
                return buffer.flip().hasRemaining();
            }
            source = (InetSocketAddress) channel.receive(buffer);
            buffer.flip();
            return source != null;
        } catch (PortUnreachableException earlierSendBounced) {
            return false;
        }
    }

    /**
     * Whether the datagram just read is from the peer.
     *
     * @param convincing whether it is good enough to latch on
     */
    boolean admits(boolean convincing) {
        InetSocketAddress from = source;
        if (connected || from == null) {
            return connected;
        }
        boolean straggler = stragglerMillis > 0 && from.equals(former);
        if (!straggler
                && !from.getAddress().equals(announced.getAddress())
                && !from.getAddress().equals(signallingHost)) {
            return false;
        }
        if (!follows && !from.equals(announced)) {
            return from.getAddress().equals(announced.getAddress());
        }
        if (from.equals(announced) || (!latched && !straggler)) {
            if (convincing) {
                target = from;
                latched = true;
            }
            return convincing || from.equals(target);
        }
        return !latched || from.equals(target);
    }

    /** Whether the socket should be connected, which must wait until it is empty: connecting discards what waits. */
    boolean readyToConnect() {
        return latched && !connected && mayConnect && isAsAnnounced();
    }

    void connect() throws IOException {
        channel.connect(target);
        connected = true;
    }

    /** Sends a datagram, and tells whether the system took it. */
    boolean write(ByteBuffer datagram) {
        if (connected && batch != null && batch.send(channel, datagram)) {
            return true;
        }
        try {
            return connected ? channel.write(datagram) > 0 : isSomewhere(target) && channel.send(datagram, target) > 0;
        } catch (IOException | UnsupportedAddressTypeException unreachable) {
            return false;
        }
    }
}
