package org.switchhook.net.internal;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listening TCP or Unix socket, and the thread that hands its connections to the newest receiver. */
final class ListeningStream {
    private static final Logger LOG = LoggerFactory.getLogger(ListeningStream.class);

    /** A failure such as a lack of descriptors would otherwise make it spin. */
    private static final Duration REST_AFTER_A_FAILURE = Duration.ofSeconds(1);

    final String protocol;
    final ServerSocketChannel socket;
    private final Selector selector = Selector.open();

    /** Newest first. */
    private final Deque<Share> receivers = new ConcurrentLinkedDeque<>();

    /** Held from the choice of a receiver until it has the connection. It is fair, so that a flood delays no leaver. */
    private final ReentrantLock delivery = new ReentrantLock(true);

    private final Supervision supervision;

    /** Told apart by identity, since one receiver may have several. */
    static final class Share implements Supervision.Share {
        private final Consumer<SocketChannel> receiver;

        Share(Consumer<SocketChannel> receiver) {
            this.receiver = receiver;
        }

        @Override
        public Object receiver() {
            return receiver;
        }

        @Override
        public boolean isRetired() {
            return false;
        }
    }

    ListeningStream(String protocol, ServerSocketChannel socket, Share first, Supervision supervision)
            throws IOException {
        this.supervision = supervision;
        this.protocol = protocol;
        this.socket = socket;
        receivers.add(first);
        socket.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        Daemons.start("switchhook-accept-" + protocol, this::run);
    }

    void add(Share receiver) {
        receivers.addFirst(receiver);
    }

    /** Tells whether that was the last receiver. */
    boolean remove(Share receiver) {
        return receivers.remove(receiver) && receivers.isEmpty();
    }

    @SuppressWarnings("LockNotBeforeTry") // It only waits for the holder.
    void awaitDelivery() {
        delivery.lock();
        delivery.unlock();
    }

    /** Lets go of the socket, which then frees its port as soon as it is closed. The thread ends by itself. */
    void stop() {
        UdpChannels.close(selector);
    }

    private void run() {
        boolean failing = false;
        while (selector.isOpen()) {
            try {
                NetThreads.restoreCurrent();
                selector.select(ready -> {});
                deliver();
                failing = false;
            } catch (ClosedChannelException | ClosedSelectorException closed) {
                return;
            } catch (IOException e) {
                if (!failing) {
                    LOG.warn("Cannot accept connections for {}, and tries each second: {}", protocol, e.toString());
                }
                failing = true;
                LockSupport.parkNanos(REST_AFTER_A_FAILURE.toNanos());
            } catch (Throwable failure) {
                NetThreads.logFailure(failure);
            }
        }
    }

    private void deliver() throws IOException {
        delivery.lock();
        try {
            Share chosen = supervision.forNew(receivers, share -> true);
            SocketChannel connection = chosen == null ? null : socket.accept();
            if (chosen != null && connection != null) {
                try {
                    chosen.receiver.accept(connection);
                } catch (RuntimeException | Error e) {
                    UdpChannels.close(connection);
                    supervision.threw(chosen, e);
                }
            }
        } finally {
            delivery.unlock();
        }
    }
}
