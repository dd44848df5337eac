package org.switchhook.service.webclient.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import org.eclipse.jetty.websocket.core.client.CoreClientUpgradeRequest;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.server.MemoryAccount;
import org.switchhook.api.web.WebRequest;
import org.switchhook.api.web.WebSocket;

/** A session of Jetty's as a socket for text. It lets go of its listener as soon as either side closes. */
final class TextSocket implements WebSocket, FrameHandler {
    private static final int LONGEST_MESSAGE = 16 << 20;

    /** Well over half a minute of any stream. */
    private static final int MOST_UNREAD_BYTES = 4 << 20;

    /** This much is read at once, and more at 250 kB a second, over five times as fast as any audio plays. */
    private static final int BURST_BYTES = 1 << 20;

    private static final long NANOS_PER_BYTE = 4000;
    private static final int LONGEST_FRAME_HEAD = 14;
    private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(2);

    private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();
    private final AtomicReference<@Nullable Listener> listener;
    private final MemoryAccount memory;
    private final AtomicInteger unread = new AtomicInteger();
    private volatile CoreSession session = new CoreSession.Empty();
    private volatile @Nullable Scheduler timer;
    private ByteArrayOutputStream message = new ByteArrayOutputStream();
    private boolean inText;
    private long readUntil = System.nanoTime();

    TextSocket(Listener listener, MemoryAccount memory) {
        this.memory = memory;
        this.listener = new AtomicReference<>(listener);
    }

    void connect(Connections connections, WebRequest request) {
        timer = connections.getScheduler();
        CoreClientUpgradeRequest upgrade =
                CoreClientUpgradeRequest.from(connections.sockets, Route.readable(request.url()), this);
        upgrade.tag(Route.of(request, false));
        upgrade.headers(headers -> Route.addHeaders(request, headers));
        upgrade.timeout(request.timeout().toMillis(), TimeUnit.MILLISECONDS);
        CompletableFuture<CoreSession> handshake = upgrade.sendAsync();
        var unused = handshake.whenComplete((accepted, failure) -> {
            if (failure != null) {
                opened.completeExceptionally(Faults.of(failure, request.timeout()));
            }
        });
        var unusedToo = opened.whenComplete((socket, failure) -> {
            if (failure != null) {
                listener.set(null);
                handshake.cancel(false);
            }
        });
    }

    @Override
    public CompletableFuture<WebSocket> opened() {
        return opened;
    }

    @Override
    public void send(byte[] text, int length) {
        if (listener.get() != null) {
            write(OpCode.TEXT, Arrays.copyOf(text, length));
        }
    }

    @Override
    public void close() {
        if (listener.getAndSet(null) != null && !opened.cancel(false)) {
            session.close(CloseStatus.NORMAL, null, Callback.NOOP);
            abortSoon();
        }
    }

    @Override
    public void onOpen(CoreSession accepted, Callback callback) {
        session = accepted;
        accepted.setIdleTimeout(Duration.ZERO);
        callback.succeeded();
        if (opened.complete(this)) {
            accepted.demand();
        } else {
            accepted.abort();
        }
    }

    @Override
    public void onFrame(Frame frame, Callback callback) {
        if (frame.getOpCode() == OpCode.CLOSE) {
            onClosed(CloseStatus.getCloseStatus(frame), callback);
            abortSoon();
            return;
        }
        byte[] payload = frame.hasPayload() ? BufferUtil.toArray(frame.getPayload()) : new byte[0];
        if (frame.getOpCode() == OpCode.PING) {
            write(OpCode.PONG, payload);
        } else if (frame.isDataFrame()) {
            collect(frame, payload);
        }
        callback.succeeded();
        long pause = pauseAfter(payload.length);
        if (pause > 0 && frame.isFin()) {
            Objects.requireNonNull(timer).schedule(session::demand, pause, TimeUnit.NANOSECONDS);
        } else {
            session.demand();
        }
    }

    /** Reading agents as fast as they can write would leave the collector no time, and stall every thread that allocates. */
    private long pauseAfter(int bytes) {
        long now = System.nanoTime();
        readUntil = (readUntil - now > 0 ? readUntil : now) + NANOS_PER_BYTE * bytes;
        return readUntil - now - NANOS_PER_BYTE * BURST_BYTES;
    }

    @Override
    public void onError(Throwable cause, Callback callback) {
        end(String.valueOf(Faults.of(cause).getMessage()));
        callback.succeeded();
    }

    @Override
    public void onClosed(CloseStatus status, Callback callback) {
        end(
                switch (status.getCode()) {
                    case CloseStatus.NORMAL, CloseStatus.SHUTDOWN, CloseStatus.NO_CODE -> "";
                    case CloseStatus.NO_CLOSE -> "the connection was lost";
                    default -> "it closed the WebSocket with the code " + status.getCode();
                });
        callback.succeeded();
    }

    private void collect(Frame frame, byte[] payload) {
        if (payload.length > LONGEST_MESSAGE - message.size()) {
            end("it sent a message larger than the limit of " + LONGEST_MESSAGE + " bytes");
            session.abort();
            return;
        }
        inText = frame.getOpCode() == OpCode.CONTINUATION ? inText : frame.getOpCode() == OpCode.TEXT;
        message.writeBytes(payload);
        memory.add(payload.length);
        if (frame.isFin()) {
            Listener hearing = listener.get();
            if (inText && hearing != null) {
                hearing.message(message.toString(UTF_8));
            }
            memory.add(-message.size());
            message = new ByteArrayOutputStream();
        }
    }

    private void write(byte opCode, byte[] payload) {
        // Counting the head as well limits a flood of empty pings.
        int size = payload.length + LONGEST_FRAME_HEAD;
        if (unread.addAndGet(size) > MOST_UNREAD_BYTES) {
            end("it has left more than " + MOST_UNREAD_BYTES + " bytes unread");
            session.abort();
        } else {
            memory.add(size);
            session.sendFrame(
                    new Frame(opCode, ByteBuffer.wrap(payload)),
                    Callback.from(() -> {
                        unread.addAndGet(-size);
                        memory.add(-size);
                    }),
                    false);
        }
    }

    private void abortSoon() {
        Objects.requireNonNull(timer).schedule(session::abort, TIME_TO_CLOSE);
    }

    private void end(String fault) {
        Listener hearing = listener.getAndSet(null);
        if (hearing != null && opened.isDone() && !opened.isCompletedExceptionally()) {
            hearing.closed(fault);
        }
    }
}
