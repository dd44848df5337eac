package org.switchhook.net.internal;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.Tls;

/** One connection. All but the methods of the interface run on its {@link StreamLoop}. */
final class TcpConnection implements Connection {
    private static final int MOST_QUEUED_BYTES = 1 << 20;
    private static final Duration UNLESS_KEPT = Duration.ofSeconds(32);
    private static final long CONNECT_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final StreamLoop loop;
    private final InetSocketAddress remote;
    private final boolean secure;
    private final long made = System.nanoTime();
    private final AtomicLong deadline = new AtomicLong(made + UNLESS_KEPT.toNanos());
    private final ByteQueue in = new ByteQueue();
    private final ByteQueue out = new ByteQueue();
    private final List<Consumer<String>> listeners = new ArrayList<>();
    private @Nullable SocketChannel channel;
    private @Nullable TlsLayer tls;
    private @Nullable WebSocketLayer webSocket;
    private volatile @Nullable String ending;
    private volatile boolean closing;
    private final AtomicLong received = new AtomicLong();
    private int held;

    private interface Step {
        void run() throws IOException;
    }

    TcpConnection(StreamLoop loop, InetSocketAddress remote, boolean secure) {
        this.loop = loop;
        this.remote = remote;
        this.secure = secure;
    }

    @Override
    public InetSocketAddress remote() {
        return remote;
    }

    @Override
    public boolean secure() {
        return secure;
    }

    @Override
    public boolean isOpen() {
        return ending == null && !closing;
    }

    @Override
    public long bytesReceived() {
        return received.get();
    }

    @Override
    public void send(byte[] message) {
        loop.execute(() -> attempt(() -> {
            if (webSocket == null) {
                queue(ByteBuffer.wrap(message));
            } else {
                webSocket.send(message);
            }
            advance();
        }));
    }

    @Override
    public void keepFor(Duration time) {
        deadline.accumulateAndGet(System.nanoTime() + time.toNanos(), (old, next) -> next - old > 0 ? next : old);
    }

    @Override
    public Cancellable onClose(Consumer<String> listener) {
        synchronized (listeners) {
            if (ending == null) {
                listeners.add(listener);
                return () -> {
                    synchronized (listeners) {
                        listeners.remove(listener);
                    }
                };
            }
        }
        listener.accept(requireNonNull(ending));
        return () -> {};
    }

    @Override
    public void close() {
        closing = true;
        loop.execute(() -> fail("it was closed here"));
    }

    void connect(Optional<Tls> terms, String serverName) {
        attempt(() -> {
            register(SocketChannel.open(), SelectionKey.OP_CONNECT).connect(remote);
            if (terms.isPresent()) {
                tls = TlsLayer.client(loop.contexts.of(terms.get()), serverName, remote.getPort(), loop.scratch);
            }
            advance();
        });
    }

    void adopt(SocketChannel accepted, Optional<Tls> terms) {
        attempt(() -> {
            register(accepted, SelectionKey.OP_READ);
            if (loop.receivers.webSocket().isPresent()) {
                webSocket = new WebSocketLayer(this, this::queue, this::dispatch);
            }
            if (terms.isPresent()) {
                tls = TlsLayer.server(loop.contexts.of(terms.get()), loop.scratch);
            }
        });
    }

    void expire(long now) {
        if (channel != null && channel.isConnectionPending() && now - made > CONNECT_NANOS) {
            fail("the connection timed out");
        } else if (now - deadline.get() > 0) {
            fail("the connection was idle");
        }
    }

    void fail(String why) {
        List<Consumer<String>> told;
        synchronized (listeners) {
            if (ending != null) {
                return;
            }
            ending = why;
            told = List.copyOf(listeners);
            listeners.clear();
        }
        loop.forget(this);
        loop.hold(-held);
        try (SocketChannel socket = channel) {
            if (socket != null && socket.isConnected()) {
                sayGoodbye();
                socket.write(out.view());
            }
        } catch (IOException alreadyBroken) {
            // The farewell is a courtesy.
        }
        told.forEach(listener -> listener.accept(why));
    }

    private void sayGoodbye() throws IOException {
        if (webSocket != null) {
            webSocket.close();
        }
        if (tls != null) {
            if (tls.toSend().size() > 0) {
                tls.advance(in, out);
            }
            tls.close(out);
        }
    }

    private void queue(ByteBuffer bytes) {
        (tls == null ? out : tls.toSend()).add(bytes);
    }

    private void dispatch(byte[] message) {
        loop.receivers.dispatch(new Datagram(message, this));
    }

    private SocketChannel register(SocketChannel socket, int interest) throws IOException {
        channel = socket;
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        socket.configureBlocking(false).register(loop.selector, interest, (Runnable) () -> attempt(this::ready));
        return socket;
    }

    private void ready() throws IOException {
        SocketChannel socket = requireNonNull(channel);
        if (socket.finishConnect()) {
            if (socket.read(loop.scratch.clear()) < 0) {
                throw new EOFException("the peer closed the connection");
            }
            received.addAndGet(loop.scratch.position());
            (tls == null ? in : tls.received()).add(loop.scratch.flip());
            advance();
        }
    }

    private void advance() throws IOException {
        boolean goesOn = transfer();
        if (webSocket == null) {
            deliver();
        } else {
            webSocket.receive(
                    in, loop.receivers.webSocket().orElseThrow(() -> new IOException("nobody takes WebSockets")));
            goesOn = goesOn && transfer();
        }
        if (!goesOn) {
            throw new EOFException("the peer closed the connection");
        }
        int queued = out.size() + in.size() + (tls == null ? 0 : tls.toSend().size());
        if (queued > MOST_QUEUED_BYTES) {
            throw new IOException("too much is waiting on the connection");
        }
        int more = queued + (webSocket == null ? 0 : webSocket.held()) - held;
        held += more;
        loop.hold(more);
    }

    int held() {
        return held;
    }

    /** Moves bytes through TLS and onto the socket, and tells whether the peer goes on. */
    private boolean transfer() throws IOException {
        SocketChannel socket = requireNonNull(channel);
        boolean goesOn = tls == null || tls.advance(in, out);
        if (socket.isConnected()) {
            ByteBuffer waiting = out.view();
            if (waiting.hasRemaining()) {
                socket.write(waiting);
            }
            out.dropUpTo(waiting);
            socket.keyFor(loop.selector)
                    .interestOps(SelectionKey.OP_READ | (out.size() > 0 ? SelectionKey.OP_WRITE : 0));
        }
        return goesOn;
    }

    private void deliver() throws IOException {
        while (in.size() > 0) {
            ByteBuffer waiting = in.view();
            int length = loop.receivers.frame(
                    waiting.array(), waiting.arrayOffset() + waiting.position(), waiting.remaining());
            if (length < 0) {
                throw new IOException("the peer sent what is no message, or one too long");
            }
            if (length == 0) {
                return;
            }
            byte[] message = new byte[length];
            in.dropUpTo(waiting.get(message));
            dispatch(message);
        }
    }

    private void attempt(Step step) {
        try {
            if (ending == null) {
                step.run();
            }
        } catch (IOException e) {
            fail(Objects.toString(e.getMessage(), e.toString()));
        } catch (RuntimeException e) {
            fail(e.toString());
        }
    }
}
