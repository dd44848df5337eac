package org.switchhook.net.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.loop.Cancellable;

@Timeout(30)
class ListeningStreamsTest {
    private final ListeningStreams listeners = new ListeningStreams(new Supervision());
    private final BlockingQueue<String> takers = new LinkedBlockingQueue<>();

    @AfterEach
    void close() {
        listeners.close();
    }

    private Consumer<SocketChannel> named(String name) {
        return connection -> {
            UdpChannels.close(connection);
            takers.add(name);
        };
    }

    private String takerAt(SocketAddress address) throws Exception {
        SocketChannel.open(address).close();
        return takers.take();
    }

    @Test
    void theNewestVersionTakesConnectionsAndTheLastOneClosesTheSocket(@TempDir Path folder) throws Exception {
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(folder.resolve("socket"));
        Cancellable old = listeners.accept("web", address, named("old"));
        Cancellable failed = listeners.accept("web", address, named("failed"));
        assertThat(takerAt(address)).isEqualTo("failed");
        failed.cancel();
        assertThat(takerAt(address)).isEqualTo("old");
        Cancellable mended = listeners.accept("web", address, named("mended"));
        old.cancel();
        old.cancel();
        assertThat(takerAt(address)).isEqualTo("mended");
        mended.cancel();
        assertThat(address.getPath()).doesNotExist();
    }

    @Test
    void aBorrowedSocketStaysOpenAndItsPortIsTakenForOthers() throws Exception {
        try (ServerSocketChannel socket =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            SocketAddress address = socket.getLocalAddress();
            listeners.accept(socket, named("old")).cancel();
            listeners.accept(socket, named("new"));
            assertThat(takerAt(address)).isEqualTo("new");
            assertThatThrownBy(() -> listeners.accept("web", address, named("stranger")))
                    .isInstanceOf(BindException.class)
                    .hasMessageContaining("another program is using it");
        }
    }
}
