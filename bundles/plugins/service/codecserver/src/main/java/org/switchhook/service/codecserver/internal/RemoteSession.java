package org.switchhook.service.codecserver.internal;

import com.google.protobuf.Message;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.SocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.FrameSizes;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;

/** The client's side of the protocol. */
final class RemoteSession implements DeviceSession {
    private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(3);
    private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(10);

    private record Owed(boolean coded, CompletableFuture<Boolean> answered) {}

    private final Connection connection;
    private final Consumer<RemoteSession> whenClosed;
    private final CompletableFuture<Proto.Handshake> handshake = new CompletableFuture<>();
    private final Queue<CompletableFuture<Proto.Response>> questions = new ConcurrentLinkedQueue<>();
    private final Queue<Owed> owed = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable SessionListener> listener = new AtomicReference<>();
    private volatile Optional<FrameSizes> sizes = Optional.empty();

    private RemoteSession(Connection connection, Consumer<RemoteSession> whenClosed) {
        this.connection = connection;
        this.whenClosed = whenClosed;
    }

    static RemoteSession connect(Lanes lanes, SocketAddress address, Consumer<RemoteSession> whenClosed)
            throws IOException {
        RemoteSession session = new RemoteSession(Connection.over(socketTo(address), lanes), whenClosed);
        var unused = lanes.start("codecserver-remote", session::read);
        try {
            int version = Threads.await(session.handshake, TIME_TO_CONNECT).getProtocolVersion();
            // Release 0.2.0 states none.
            if (version != 0 && version != Wire.PROTOCOL_VERSION) {
                throw new ProtocolException("it speaks version " + version + " of the protocol");
            }
            return session;
        } catch (IOException e) {
            session.close();
            throw e;
        }
    }

    /** Waits for the response, and closes the connection if none comes. */
    Proto.Response ask(Message question) throws IOException {
        try {
            return Threads.await(pose(question), TIME_TO_ANSWER);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    void deliverTo(SessionListener results) {
        listener.set(results);
    }

    @Override
    public Optional<FrameSizes> frameSizes() {
        return sizes;
    }

    @Override
    public CompletionStage<?> encode(short[] samples) {
        return send(Wire.speech(samples), true);
    }

    @Override
    public CompletionStage<?> decode(byte[] frame) {
        return send(Wire.channelData(frame), false);
    }

    @Override
    public CompletionStage<?> renegotiate(SessionSettings settings) {
        return pose(Proto.Renegotiation.newBuilder()
                        .setSettings(Wire.settings(settings))
                        .build())
                .thenAccept(response -> {
                    if (!Wire.isOk(response)) {
                        throw new IllegalArgumentException(
                                response.getMessage().isEmpty() ? "the settings are refused" : response.getMessage());
                    }
                });
    }

    @Override
    public CompletionStage<?> drained() {
        return CompletableFuture.allOf(owed.stream().map(Owed::answered).toArray(CompletableFuture<?>[]::new));
    }

    @Override
    public void close() {
        listener.set(null);
        connection.close();
        whenClosed.accept(this);
    }

    void fail(String reason) {
        SessionListener told = listener.getAndSet(null);
        close();
        IOException failure = new IOException(reason);
        handshake.completeExceptionally(failure);
        questions.forEach(question -> question.completeExceptionally(failure));
        owed.forEach(result -> result.answered().completeExceptionally(failure));
        if (told != null) {
            told.failed(reason);
        }
    }

    private synchronized CompletableFuture<Proto.Response> pose(Message question) {
        CompletableFuture<Proto.Response> response = new CompletableFuture<>();
        questions.add(response);
        return connection.send(question).thenCompose(written -> response);
    }

    private synchronized CompletionStage<?> send(Message frame, boolean coded) {
        owed.add(new Owed(coded, new CompletableFuture<>()));
        return connection.send(frame);
    }

    private void read() {
        try {
            while (true) {
                take(connection.read().orElseThrow(() -> new EOFException("the codec server closed the connection")));
            }
        } catch (IOException e) {
            fail(Objects.toString(e.getMessage(), "the connection to the codec server is closed"));
        }
    }

    private void take(Message message) throws ProtocolException {
        if (message instanceof Proto.Handshake hello) {
            handshake.complete(hello);
        } else if (message instanceof Proto.Response response) {
            sizes = Wire.isOk(response) ? Wire.sizesOf(response.getFraming()) : sizes;
            Optional.ofNullable(questions.poll()).ifPresent(question -> question.complete(response));
        } else if (message instanceof Proto.ChannelData data) {
            deliver(true, results -> results.encoded(data.getData().toByteArray()));
        } else if (message instanceof Proto.SpeechData speech
                && !speech.getData().isEmpty()) {
            // The original server labels encoded frames as speech.
            boolean coded = sizes.map(known -> speech.getData().size() != 2 * known.audioSamples()
                            && speech.getData().size() == known.channelBytes())
                    .orElseGet(() ->
                            Optional.ofNullable(owed.peek()).filter(Owed::coded).isPresent());
            if (coded) {
                deliver(true, results -> results.encoded(speech.getData().toByteArray()));
            } else {
                short[] samples = Wire.samplesOf(speech);
                deliver(false, results -> results.decoded(samples));
            }
        }
    }

    private void deliver(boolean coded, Consumer<SessionListener> result) {
        Optional.ofNullable(listener.get()).ifPresent(result);
        owed.stream().filter(next -> next.coded() == coded).findFirst().ifPresent(next -> {
            owed.remove(next);
            next.answered().complete(true);
        });
    }

    private static SocketChannel socketTo(SocketAddress address) throws IOException {
        if (!(address instanceof InetSocketAddress named)) {
            return SocketChannel.open(address);
        }
        InetSocketAddress resolved =
                new InetSocketAddress(InetAddress.getByName(named.getHostString()), named.getPort());
        SocketChannel socket = SocketChannel.open();
        try {
            socket.socket().connect(resolved, (int) TIME_TO_CONNECT.toMillis());
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }
}
