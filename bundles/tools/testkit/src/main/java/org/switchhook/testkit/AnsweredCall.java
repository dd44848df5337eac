package org.switchhook.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.server.Plugins;

/** The core's side of a call whose script answers and hums. It keeps the first rule that the driver breaks. */
final class AnsweredCall implements LegEvents, MediaSink, Plugins {
    private static final AtomicInteger SERIAL = new AtomicInteger();
    private static final int LOUD = 1000;

    final AtomicInteger loudPackets = new AtomicInteger();
    volatile boolean answered;
    volatile boolean hungUp;
    volatile boolean released;

    private final String id = "call-" + SERIAL.incrementAndGet();
    private final EventLoop loop;
    private final List<Codec> codecs;
    private final CompletableFuture<Leg> leg = new CompletableFuture<>();
    private final short[] heard = new short[48_000];
    private final AtomicReference<@Nullable Throwable> fault;
    private volatile @Nullable MediaPath path;
    private @Nullable Decoder decoder;

    AnsweredCall(EventLoop loop, List<Codec> codecs, AtomicReference<@Nullable Throwable> fault) {
        this.fault = fault;
        this.loop = loop;
        this.codecs = codecs;
    }

    void answer(Leg made) {
        leg.complete(made);
        onLoop(made::answer);
    }

    void release() {
        var unused = leg.thenAccept(made -> onLoop(() -> {
            released = true;
            made.release(Cause.NORMAL);
            if (decoder != null) {
                decoder.close();
            }
        }));
    }

    /** Waits for a condition, but fails as soon as the driver has broken a rule. */
    void await(String what, BooleanSupplier condition) {
        await(what, condition, loop, fault);
    }

    static void await(
            String what, BooleanSupplier condition, EventLoop loop, AtomicReference<@Nullable Throwable> fault) {
        Eventually.holds(what, () -> fault.get() != null || condition.getAsBoolean());
        CompletableFuture.runAsync(() -> {}, loop).join();
        Throwable first = fault.get();
        if (first != null) {
            throw new AssertionError("before " + what + ": " + first, first);
        }
    }

    @Override
    public String callId() {
        return id;
    }

    @Override
    public Calls calls() {
        throw new UnsupportedOperationException("this call has no script");
    }

    @Override
    public Plugins plugins() {
        return this;
    }

    @Override
    public <T> List<T> all(Class<T> contract) {
        return codecs.stream().filter(contract::isInstance).map(contract::cast).toList();
    }

    @Override
    public EventLoop loop() {
        return loop;
    }

    @Override
    public void mediaChanged(MediaPath next) {
        path = next;
        onLoop(() -> {
            MediaFormat format = next.format();
            assertTrue(codecs.contains(format.codec()), "the codec must be one of the call's plug-ins");
            assertEquals(0, format.frameMillis() % 5, "a frame must last a multiple of 5 ms");
            decoder = format.codec().newDecoder(format.stream());
            byte[] hum = new byte[format.codec().framing(format.stream()).bytesFor(format.frameSamples())];
            try (var encoder = format.codec().newEncoder(format.stream())) {
                tick(next, hum, encoder.encode(Vowel.in(format.stream()), 0, format.frameSamples(), hum, 0));
            }
        });
    }

    @Override
    public void answered() {
        MediaPath reported = path;
        onLoop(() -> {
            assertNotNull(reported, "mediaChanged must be reported before answered");
            answered = true;
        });
    }

    @Override
    public void rang() {}

    @Override
    public void keyPressed(char key) {
        onLoop(() -> assertTrue("0123456789*#abcd".indexOf(key) >= 0, "a key must be one of 0-9 * # a-d"));
    }

    @Override
    public void noticed(LineEvent event, String detail) {}

    @Override
    public void hungUp(Cause cause) {
        hungUp = true;
        release();
    }

    @Override
    public void audio(byte[] packet, int offset, int length) {
        int count = decoder == null ? 0 : decoder.decode(packet, offset, length, heard, 0);
        for (int i = 0; i < count; i++) {
            if (Math.abs(heard[i]) > LOUD) {
                loudPackets.incrementAndGet();
                return;
            }
        }
    }

    @Override
    public void gap(int samples) {}

    @SuppressWarnings("ReferenceEquality") // A new path may well equal the one that it replaces.
    private void tick(MediaPath ticking, byte[] frame, int length) {
        if (ticking == path) {
            ticking.receive(this);
            ticking.send(frame, 0, length);
            loop.after(
                    Duration.ofMillis(ticking.format().frameMillis()),
                    () -> onLoop(() -> tick(ticking, frame, length)));
        }
    }

    private void onLoop(Runnable task) {
        loop.execute(() -> {
            try {
                if (!released) {
                    task.run();
                }
            } catch (RuntimeException | Error e) {
                fault.compareAndSet(null, e);
            }
        });
    }
}
