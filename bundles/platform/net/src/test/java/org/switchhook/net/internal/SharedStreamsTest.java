package org.switchhook.net.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.StreamPort;
import org.switchhook.api.net.StreamReceiver;

class SharedStreamsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private final SharedSockets sockets = new SharedSockets();

    /** Takes lines, and owns those that begin with its name. */
    private static final class Lines implements StreamReceiver {
        final BlockingQueue<Datagram> taken = new LinkedBlockingQueue<>();
        final String name;

        Lines(String name) {
            this.name = name;
        }

        @Override
        public int frame(byte[] pending, int offset, int length) {
            return length > 200_000 ? -1 : new String(pending, offset, length, UTF_8).indexOf('\n') + 1;
        }

        @Override
        public boolean admits(InetAddress address, int open, int openFromThere) {
            return openFromThere < 2;
        }

        @Override
        public boolean receiveIfOwned(Datagram datagram) {
            return new String(datagram.bytes(), UTF_8).startsWith(name) && taken.add(datagram);
        }

        @Override
        public void receive(Datagram datagram) {
            taken.add(datagram);
        }

        String next() throws InterruptedException {
            return new String(taken.poll(20, TimeUnit.SECONDS).bytes(), UTF_8).strip();
        }
    }

    @AfterEach
    void close() {
        sockets.deactivate();
    }

    @Test
    void aConnectionOutlivesItsFirstReceiverAndEachMessageGoesToItsOwner() throws Exception {
        Lines old = new Lines("old");
        StreamPort first = sockets.streams("test", old);
        InetSocketAddress address = listening(first);
        try (Socket peer = new Socket(LOOPBACK, address.getPort())) {
            peer.getOutputStream().write("one\ntw".getBytes(UTF_8));
            assertThat(old.next()).isEqualTo("one");
            Lines next = new Lines("next");
            sockets.streams("test", next).listenOn(Map.of(address, Optional.empty()));
            peer.getOutputStream().write("o\nold call\n".getBytes(UTF_8));
            assertThat(next.next()).isEqualTo("two");
            assertThat(old.next()).isEqualTo("old call");
            first.close();
            peer.getOutputStream().write("old again\n".getBytes(UTF_8));
            next.taken.poll(20, TimeUnit.SECONDS).connection().orElseThrow().send(new byte[] {7});
            assertThat(peer.getInputStream().read()).isEqualTo(7);
        }
    }

    @Test
    void anOutgoingConnectionIsSharedAndCarriesLongMessages() throws Exception {
        Lines server = new Lines("server");
        InetSocketAddress address = listening(sockets.streams("server", server));
        Connection connection = sockets.streams("client", new Lines("a")).connect(address, Optional.empty(), "");
        connection.send(("x".repeat(150_000) + "\n").getBytes(UTF_8));
        assertThat(server.next()).hasSize(150_000);
        assertThat(sockets.streams("client", new Lines("b")).connect(address, Optional.empty(), ""))
                .isSameAs(connection);
        CompletableFuture<String> closed = new CompletableFuture<>();
        connection.onClose(closed::complete);
        connection.send(new byte[300_000]);
        assertThat(closed).as("the receiver refuses what is no message").succeedsWithin(Duration.ofSeconds(20));
    }

    @Test
    void aFailureToConnectIsReportedAndConnectionsPastTheLimitAreClosed() throws Exception {
        Lines lines = new Lines("a");
        StreamPort port = sockets.streams("test", lines);
        CompletableFuture<String> closed = new CompletableFuture<>();
        port.connect(freeAddress(), Optional.empty(), "").onClose(closed::complete);
        assertThat(closed.get(20, TimeUnit.SECONDS)).contains("refused");
        int number = listening(port).getPort();
        try (Socket one = new Socket(LOOPBACK, number);
                Socket two = new Socket(LOOPBACK, number);
                Socket three = new Socket(LOOPBACK, number)) {
            assertThat(three.getInputStream().read()).isNegative();
            one.getOutputStream().write('\n');
            two.getOutputStream().write('\n');
            assertThat(lines.next() + lines.next()).isEmpty();
        }
    }

    @Test
    void aMoveToATakenPortChangesNothing() throws Exception {
        Lines lines = new Lines("a");
        StreamPort port = sockets.streams("test", lines);
        InetSocketAddress address = listening(port);
        try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
            assertThatThrownBy(() ->
                            port.listenOn(Map.of((InetSocketAddress) taken.getLocalSocketAddress(), Optional.empty())))
                    .hasMessage(
                            "Cannot listen on TCP port %d of 127.0.0.1: another program is using it.",
                            taken.getLocalPort());
        }
        try (Socket peer = new Socket(LOOPBACK, address.getPort())) {
            peer.getOutputStream().write("still\n".getBytes(UTF_8));
            assertThat(lines.next()).isEqualTo("still");
        }
    }

    private static InetSocketAddress listening(StreamPort port) throws IOException {
        InetSocketAddress address = freeAddress();
        port.listenOn(Map.of(address, Optional.empty()));
        return address;
    }

    private static InetSocketAddress freeAddress() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, LOOPBACK)) {
            return (InetSocketAddress) probe.getLocalSocketAddress();
        }
    }

    @Test
    void allConnectionsTogetherHoldOnlySoMuch() throws Exception {
        Lines lines = new Lines("a");
        StreamPort port = sockets.streams("test", lines);
        int number = listening(port).getPort();
        List<Socket> peers = new ArrayList<>();
        CompletableFuture<String> firstClosed = new CompletableFuture<>();
        try {
            for (int i = 0; i < 90; i++) {
                Socket peer = new Socket(LOOPBACK, number, InetAddress.getByName("127.0.0." + (i + 2)), 0);
                peers.add(peer);
                peer.getOutputStream().write("hello\n".getBytes(UTF_8));
                lines.taken
                        .poll(20, TimeUnit.SECONDS)
                        .connection()
                        .orElseThrow()
                        .onClose(firstClosed::complete);
                peer.getOutputStream().write(new byte[199_000]);
            }
            assertThat(firstClosed.get(20, TimeUnit.SECONDS)).contains("on all connections");
        } finally {
            for (Socket peer : peers) {
                peer.close();
            }
        }
    }
}
