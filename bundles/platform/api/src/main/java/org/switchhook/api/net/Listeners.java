package org.switchhook.api.net;

import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Cancellable;

/**
 * The service that owns the listening TCP and Unix sockets, and hands over their connections as blocking channels. The
 * versions of a plug-in share a socket: the newest receiver gets its connections, and it closes when the last one
 * cancels. Once a cancel has returned, that receiver gets no more.
 *
 * <p>A receiver runs on the socket's own thread. While it blocks, further connections wait in the kernel.
 */
@ProviderType
public interface Listeners {
    /**
     * Starts taking the connections of an address. The file of a Unix socket that nobody serves is replaced.
     *
     * @param protocol tells the versions of one plug-in from others, to which its address is taken
     * @throws java.net.BindException with one sentence that names the address, and the system's failure as its cause
     */
    Cancellable accept(String protocol, SocketAddress address, Consumer<SocketChannel> receiver) throws IOException;

    /** The same for a socket that somebody else has opened, and that is therefore never closed. */
    Cancellable accept(ServerSocketChannel socket, Consumer<SocketChannel> receiver) throws IOException;
}
