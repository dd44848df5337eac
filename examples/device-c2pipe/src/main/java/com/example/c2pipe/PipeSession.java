package com.example.c2pipe;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.FrameSizes;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;

/** One channel. Its methods must not block, so a lane of its own talks to the processes, a frame at a time. */
final class PipeSession implements DeviceSession {
    private static final AtomicInteger CHANNELS = new AtomicInteger();
    /** 20 ms at 3200 bit/s. */
    static final FrameSizes SIZES = new FrameSizes(64, 8, 160);

    private static final int AUDIO_BYTES = 2 * SIZES.audioSamples();

    private final Process encoder;
    private final Process decoder;
    private final SessionListener listener;
    private final Consumer<PipeSession> whenClosed;
    private final Executor lane;
    private final AtomicBoolean open = new AtomicBoolean(true);

    PipeSession(Lanes lanes, Path folder, SessionListener listener, Consumer<PipeSession> whenClosed)
            throws IOException {
        this.lane = lanes.executor(Lane.serial("c2pipe-" + CHANNELS.incrementAndGet()));
        this.listener = listener;
        this.whenClosed = whenClosed;
        encoder = launch(folder.resolve("c2enc"));
        try {
            decoder = launch(folder.resolve("c2dec"));
        } catch (IOException e) {
            encoder.destroy();
            throw e;
        }
    }

    @Override
    public Optional<FrameSizes> frameSizes() {
        return Optional.of(SIZES);
    }

    @Override
    public CompletionStage<?> encode(short[] samples) {
        if (samples.length != SIZES.audioSamples()) {
            return refuse("a frame has " + SIZES.audioSamples() + " samples, not " + samples.length);
        }
        ByteBuffer audio = ByteBuffer.allocate(AUDIO_BYTES).order(ByteOrder.nativeOrder());
        audio.asShortBuffer().put(samples);
        return exchange(encoder, audio.array(), SIZES.channelBytes(), listener::encoded);
    }

    @Override
    public CompletionStage<?> decode(byte[] frame) {
        if (frame.length != SIZES.channelBytes()) {
            return refuse("a frame has " + SIZES.channelBytes() + " bytes, not " + frame.length);
        }
        return exchange(decoder, frame, AUDIO_BYTES, audio -> {
            short[] samples = new short[SIZES.audioSamples()];
            ByteBuffer.wrap(audio)
                    .order(ByteOrder.nativeOrder())
                    .asShortBuffer()
                    .get(samples);
            listener.decoded(samples);
        });
    }

    /** There is nothing to set, and both directions are always ready. */
    @Override
    public CompletionStage<?> renegotiate(SessionSettings settings) {
        return drained();
    }

    @Override
    public CompletionStage<?> drained() {
        return queue(() -> {});
    }

    @Override
    public void close() {
        open.set(false);
        encoder.toHandle().destroyForcibly();
        decoder.toHandle().destroyForcibly();

        whenClosed.accept(this);
    }

    void fail(String reason) {
        if (open.getAndSet(false)) {
            close();
            listener.failed(reason);
        }
    }

    private CompletionStage<?> exchange(Process program, byte[] input, int replyBytes, Consumer<byte[]> result) {
        return queue(() -> {
            try {
                program.getOutputStream().write(input);
                program.getOutputStream().flush();
                byte[] reply = program.getInputStream().readNBytes(replyBytes);
                if (reply.length < replyBytes) {
                    throw new IOException("the program has ended");
                }
                result.accept(reply);
            } catch (IOException e) {
                fail("Codec2 failed: " + e.getMessage());
                throw new IllegalStateException("the session is over", e);
            }
        });
    }

    private CompletionStage<?> queue(Runnable task) {
        return open.get() ? CompletableFuture.runAsync(task, lane) : refuse("the session is over");
    }

    private static CompletionStage<?> refuse(String reason) {
        return CompletableFuture.failedFuture(new IllegalArgumentException(reason));
    }

    private static Process launch(Path program) throws IOException {
        return new ProcessBuilder(program.toString(), "3200", "-", "-")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
