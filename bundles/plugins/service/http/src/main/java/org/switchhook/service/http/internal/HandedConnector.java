package org.switchhook.service.http.internal;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.IO;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connector of Jetty's that has no socket of its own: the server's {@code Listeners} hand it connections. Jetty's own
 * code makes each connection, because the first one fills a static exception with the classes on its stack.
 */
final class HandedConnector extends ServerConnector {
    private static final Logger LOG = LoggerFactory.getLogger(HandedConnector.class);

    private final Connections connections;

    HandedConnector(Server jetty, Connections connections, ConnectionFactory... protocols) {
        super(jetty, 0, 1, protocols);
        this.connections = connections;
        getSelectorManager().addEventListener(new SelectorManager.AcceptListener() {
            @Override
            public void onAcceptFailed(SelectableChannel channel, Throwable cause) {
                connections.closed(channel);
            }

            @Override
            public void onClosed(SelectableChannel channel) {
                connections.closed(channel);
            }
        });
    }

    void take(SocketChannel channel) {
        try {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            if (connections.admit(channel)) {
                getSelectorManager().accept(channel);
                return;
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("A connection is lost: {}", e.toString());
        }
        IO.close(channel);
    }

    @Override
    protected SocketChannelEndPoint newEndPoint(SocketChannel channel, ManagedSelector selector, SelectionKey key)
            throws IOException {
        SocketChannelEndPoint endPoint = super.newEndPoint(channel, selector, key);
        connections.opened(endPoint);
        return endPoint;
    }

    @Override
    public void open() {}

    /** It has no such thread. Told so, Jetty would have its selector watch the socket. */
    @Override
    public int getAcceptors() {
        return 1;
    }
}
