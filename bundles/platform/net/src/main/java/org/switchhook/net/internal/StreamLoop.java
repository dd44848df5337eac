package org.switchhook.net.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.net.Tls;

/** The thread that accepts, reads and writes all connections of one protocol. */
final class StreamLoop {
    private static final long SWEEP_MILLIS = 1000;
    private static final long STOP_MILLIS = 2000;
    private static final int MOST_HELD_BYTES = 16 << 20;

    final SharedStreams receivers;
    final TlsContexts contexts = new TlsContexts();
    final Selector selector = Selector.open();

    /** Room for the largest TLS record, shared because one connection is served at a time. */
    final ByteBuffer scratch = ByteBuffer.allocate(1 << 15);

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Acceptors acceptors;
    private final Set<TcpConnection> open = new HashSet<>();
    private final Map<InetAddress, Integer> perAddress = new HashMap<>();
    private final Map<List<?>, TcpConnection> outgoing = new ConcurrentHashMap<>();
    private final Thread thread;
    private long held;
    private long nextSweep = System.nanoTime();
    private volatile boolean stopped;

    StreamLoop(String protocol, SharedStreams receivers, Listeners listeners) throws IOException {
        this.acceptors = new Acceptors(listeners, protocol, this);
        this.receivers = receivers;
        thread = Daemons.create("switchhook-tcp-" + protocol, this::run);
        thread.start();
    }

    void execute(Runnable task) {
        tasks.add(task);
        selector.wakeup();
    }

    void listenOn(Map<InetSocketAddress, Optional<Tls>> addresses) throws IOException {
        FutureTask<Boolean> change = new FutureTask<>(() -> {
            acceptors.moveTo(addresses);
            return true;
        });
        execute(change);
        try {
            change.get(1, TimeUnit.MINUTES);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            throw new IOException("the TCP sockets were not opened in time", e);
        }
    }

    Connection connect(InetSocketAddress remote, Optional<Tls> tls, String serverName) {
        List<?> key = tls.<List<?>>map(terms -> List.of(remote, serverName, terms.verifies(), terms.authorities()))
                .orElse(List.of(remote));
        return outgoing.compute(key, (same, existing) -> {
            if (existing != null && existing.isOpen()) {
                return existing;
            }
            TcpConnection stream = new TcpConnection(this, remote, tls.isPresent());
            stream.onClose(why -> outgoing.remove(key, stream));
            execute(() -> add(stream).connect(tls, serverName));
            return stream;
        });
    }

    void accepted(SocketChannel channel, Optional<Tls> tls) {
        if (channel.socket().getRemoteSocketAddress() instanceof InetSocketAddress remote
                && receivers.admits(
                        remote.getAddress(), open.size(), perAddress.getOrDefault(remote.getAddress(), 0))) {
            add(new TcpConnection(this, remote, tls.isPresent())).adopt(channel, tls);
        } else {
            UdpChannels.close(channel);
        }
    }

    /** Counts what waits on the connections. Past the limit, the one that holds most is closed. */
    void hold(int more) {
        held += more;
        if (more > 0 && held > MOST_HELD_BYTES) {
            Collections.max(open, Comparator.comparingInt(TcpConnection::held))
                    .fail("too much is waiting on all connections");
        }
    }

    void forget(TcpConnection stream) {
        if (open.remove(stream)) {
            perAddress.computeIfPresent(
                    stream.remote().getAddress(), (address, count) -> count == 1 ? null : count - 1);
        }
    }

    /** Sends what is queued if the sockets take it, closes them and waits for the thread. */
    void stop() {
        execute(() -> stopped = true);
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private TcpConnection add(TcpConnection stream) {
        open.add(stream);
        perAddress.merge(stream.remote().getAddress(), 1, Integer::sum);
        return stream;
    }

    private void run() {
        while (!stopped) {
            try {
                NetThreads.restoreCurrent();
                if (tasks.isEmpty()) {
                    selector.select(key -> ((Runnable) key.attachment()).run(), open.isEmpty() ? 0 : SWEEP_MILLIS);
                }
                runTasks();
                sweep();
            } catch (Throwable failure) {
                NetThreads.logFailure(failure);
            }
        }
        acceptors.close();
        runTasks();
        List.copyOf(open).forEach(stream -> stream.fail("the server is stopping"));
        UdpChannels.close(selector);
    }

    private void runTasks() {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
    }

    private void sweep() {
        long now = System.nanoTime();
        if (now - nextSweep >= 0) {
            nextSweep = now + TimeUnit.MILLISECONDS.toNanos(SWEEP_MILLIS);
            List.copyOf(open).forEach(stream -> stream.expire(now));
        }
    }
}
