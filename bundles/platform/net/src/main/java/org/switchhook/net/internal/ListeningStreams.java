package org.switchhook.net.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.Listeners;

/** Every listening TCP and Unix socket of the server. */
final class ListeningStreams implements Listeners {
    private static final String BORROWED = "borrowed";
    private static final int BACKLOG = 1024;
    private static final int FILE_TYPE_MASK = 0xF000;
    private static final int SOCKET_TYPE = 0xC000;

    private final Map<SocketAddress, ListeningStream> streams = new HashMap<>();

    private final Supervision supervision;

    ListeningStreams(Supervision supervision) {
        this.supervision = supervision;
    }

    @Override
    public synchronized Cancellable accept(String protocol, SocketAddress address, Consumer<SocketChannel> receiver)
            throws IOException {
        ListeningStream open = streams.get(address);
        try {
            return share(
                    protocol, open != null && open.protocol.equals(protocol) ? open.socket : bind(address), receiver);
        } catch (IOException e) {
            BindException refusal = address instanceof InetSocketAddress inet
                    ? SharedSockets.cannotListen("TCP", inet, e)
                    : new BindException("Cannot listen on " + address + ": " + e.getMessage() + ".");
            refusal.initCause(e);
            throw refusal;
        }
    }

    @Override
    public synchronized Cancellable accept(ServerSocketChannel socket, Consumer<SocketChannel> receiver)
            throws IOException {
        return share(BORROWED, socket, receiver);
    }

    synchronized void close() {
        Map.copyOf(streams).forEach(this::close);
    }

    private Cancellable share(String protocol, ServerSocketChannel socket, Consumer<SocketChannel> receiver)
            throws IOException {
        ListeningStream.Share share = new ListeningStream.Share(receiver);
        SocketAddress address = socket.getLocalAddress();
        ListeningStream open = streams.get(address);
        if (open != null) {
            open.add(share);
        }
        ListeningStream stream = open != null ? open : new ListeningStream(protocol, socket, share, supervision);
        streams.put(address, stream);
        return () -> {
            synchronized (this) {
                if (stream.remove(share)) {
                    close(address, stream);
                }
            }
            stream.awaitDelivery();
        };
    }

    private void close(SocketAddress address, ListeningStream stream) {
        stream.stop();
        if (streams.remove(address, stream) && !stream.protocol.equals(BORROWED)) {
            UdpChannels.close(stream.socket);
            if (address instanceof UnixDomainSocketAddress unix) {
                UdpChannels.close(() -> Files.deleteIfExists(unix.getPath()));
            }
        }
    }

    private static ServerSocketChannel bind(SocketAddress address) throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open(
                !(address instanceof InetSocketAddress inet)
                        ? StandardProtocolFamily.UNIX
                        : inet.getAddress() instanceof Inet6Address
                                ? StandardProtocolFamily.INET6
                                : StandardProtocolFamily.INET);
        try {
            if (address instanceof UnixDomainSocketAddress unix) {
                removeIfStale(unix);
            } else {
                socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            }
            return socket.bind(address, BACKLOG);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private static void removeIfStale(UnixDomainSocketAddress address) throws IOException {
        Path file = address.getPath();
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (((Integer) Files.getAttribute(file, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE_MASK)
                != SOCKET_TYPE) {
            throw new IOException("a file that is not a socket is there");
        }
        try {
            SocketChannel.open(address).close();
        } catch (ConnectException nobodyListens) {
            Files.delete(file);
            return;
        }
        throw new IOException("another server answers there");
    }
}
