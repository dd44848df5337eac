package org.switchhook.service.codecserver.internal;

import com.google.protobuf.Message;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Lanes;

/** A socket that carries messages. One thread reads; any may send without blocking, since another does the writing. */
final class Connection implements AutoCloseable {
    /** A minute of audio that a peer has not read. Beyond it, nothing more is read from that peer. */
    private static final int MAX_UNSENT_BYTES = 1 << 20;

    private record Outgoing(ByteBuffer bytes, CompletableFuture<Boolean> written) {}

    private final SocketChannel socket;
    private final InputStream in;
    private final Queue<Outgoing> unsent = new ArrayDeque<>();
    private long unsentBytes;
    private boolean closed;

    private Connection(SocketChannel socket) {
        this.socket = socket;
        this.in = new BufferedInputStream(Channels.newInputStream(socket));
    }

    static Connection over(SocketChannel socket, Lanes lanes) throws IOException {
        if (socket.getLocalAddress() instanceof InetSocketAddress) {
            socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
            // A peer that lost its power would otherwise keep its channel for ever.
            socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        }
        Connection connection = new Connection(socket);
        var unused = lanes.start("codecserver-out", connection::write);
        return connection;
    }

    Optional<Message> read() throws IOException {
        return Wire.read(in);
    }

    /** The result completes when the socket has taken the message. */
    CompletableFuture<?> send(Message message) {
        Outgoing outgoing = new Outgoing(ByteBuffer.wrap(Wire.bytesOf(message)), new CompletableFuture<>());
        synchronized (this) {
            if (closed) {
                return CompletableFuture.failedFuture(new IOException("the connection is closed"));
            }
            unsent.add(outgoing);
            unsentBytes += outgoing.bytes().limit();
            notifyAll();
        }
        return outgoing.written();
    }

    void post(Message message) {
        var unused = send(message);
    }

    synchronized void awaitRoom() throws InterruptedException {
        while (unsentBytes > MAX_UNSENT_BYTES && !closed) {
            wait();
        }
    }

    synchronized void awaitSent(Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (unsentBytes > 0 && !closed && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    @Override
    public void close() {
        List<Outgoing> dropped;
        synchronized (this) {
            closed = true;
            dropped = List.copyOf(unsent);
            unsent.clear();
            notifyAll();
        }
        Threads.closeQuietly(socket);
        dropped.forEach(
                outgoing -> outgoing.written().completeExceptionally(new IOException("the connection is closed")));
    }

    private void write() {
        try {
            for (Outgoing next = awaitNext(); next != null; next = awaitNext()) {
                while (next.bytes().hasRemaining()) {
                    socket.write(next.bytes());
                }
                synchronized (this) {
                    unsent.poll();
                    unsentBytes -= next.bytes().limit();
                    notifyAll();
                }
                next.written().complete(true);
            }
        } catch (IOException | InterruptedException peerIsGone) {
            close();
        }
    }

    private synchronized @Nullable Outgoing awaitNext() throws InterruptedException {
        while (unsent.isEmpty() && !closed) {
            wait();
        }
        return unsent.peek();
    }
}
