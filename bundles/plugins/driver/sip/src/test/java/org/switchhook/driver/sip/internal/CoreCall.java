package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.driver.FurtherLeg;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.server.Plugins;
import org.switchhook.testkit.Eventually;

/** The core's side of a call: it runs the media clock, sends one byte value over and over, and keeps what comes. */
final class CoreCall implements LegEvents, MediaSink {
    static final byte SPOKEN = 0x55;

    final CallOffer offer;
    volatile String keys = "";
    final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    volatile MediaPath path;
    volatile boolean answered;
    volatile Cause ending;
    volatile boolean released;
    volatile Leg leg;
    volatile boolean earlyAudio;
    /** What is recorded of further parties, such as "300 answered". */
    final List<String> records = new CopyOnWriteArrayList<>();

    /** The events that the driver has published, as their names and facts. */
    final List<String> events = new CopyOnWriteArrayList<>();

    /** The codec of each packet that came in another than the call's. */
    final List<String> otherCodecs = new CopyOnWriteArrayList<>();

    final CompletableFuture<Boolean> attached = new CompletableFuture<>();

    private final EventLoop loop;

    CoreCall(CallOffer offer, EventLoop loop) {
        this.offer = offer;
        this.loop = loop;
    }

    void release(Cause cause) {
        var unused = attached.thenRunAsync(
                () -> {
                    if (!released) {
                        leg.release(cause);
                        released = true;
                    }
                },
                loop);
    }

    /** Makes a request of the leg, as a script does. */
    CompletableFuture<Cause> ask(Function<Leg, CompletionStage<Cause>> request) {
        return CompletableFuture.completedFuture(leg)
                .thenComposeAsync(request, loop)
                .orTimeout(Eventually.LIMIT.toSeconds(), TimeUnit.SECONDS);
    }

    String header(String name) {
        return leg.headers().apply(name);
    }

    @Override
    public void earlyAudio() {
        earlyAudio = true;
    }

    Map<String, String> describe() {
        return CompletableFuture.supplyAsync(leg::describe, loop).join();
    }

    void awaitAnswered() {
        Eventually.holds("the call is answered", () -> answered);
    }

    void awaitKeys(String expected) {
        Eventually.holds("the keys " + expected + " arrive", () -> keys.length() >= expected.length());
        assertThat(keys).isEqualTo(expected);
    }

    Cause awaitEnding() {
        Eventually.holds("the call ends", () -> released);
        return ending;
    }

    @Override
    public String callId() {
        return "call-" + System.identityHashCode(this);
    }

    @Override
    public Calls calls() {
        throw new UnsupportedOperationException("this call has no script");
    }

    @Override
    public Plugins plugins() {
        return new Plugins() {
            @Override
            public <T> List<T> all(Class<T> contract) {
                return DescribedCodec.ALL.stream().map(contract::cast).toList();
            }
        };
    }

    @Override
    public EventLoop loop() {
        return loop;
    }

    @Override
    public void mediaChanged(MediaPath next) {
        path = next;
        loop.execute(() -> tick(next, loop.nanoTime()));
    }

    private void tick(MediaPath ticking, long due) {
        if (!released && path == ticking) {
            MediaFormat format = ticking.format();
            byte[] frame = new byte[format.codec().framing(format.stream()).bytesFor(format.frameSamples())];
            Arrays.fill(frame, SPOKEN);
            ticking.receive(this);
            ticking.send(frame, 0, frame.length);
            long next = due + format.frameMillis() * 1_000_000L;
            loop.at(next, () -> tick(ticking, next));
        }
    }

    @Override
    public void answered() {
        answered = true;
    }

    @Override
    public void rang() {
        throw new AssertionError("SIP has no rings to report");
    }

    @Override
    public void keyPressed(char key) {
        keys = keys.concat(String.valueOf(key));
    }

    @Override
    public void noticed(LineEvent event, String detail) {
        throw new AssertionError("unexpected " + event);
    }

    @Override
    public void hungUp(Cause cause) {
        ending = cause;
        release(cause);
    }

    @Override
    public void audio(byte[] packet, int offset, int length) {
        heard.write(packet, offset, length);
    }

    @Override
    public void audio(MediaFormat other, byte[] packet, int offset, int length) {
        otherCodecs.add(other.codec().name());
    }

    @Override
    public void publish(EventType type, String detail, Facts facts) {
        events.add(type + " " + facts);
    }

    @Override
    public void gap(int samples) {}

    @Override
    public FurtherLeg furtherLeg(CallOffer party) {
        records.add(party.dialed() + " begun");
        return new FurtherLeg() {
            @Override
            public void answered() {
                records.add(party.dialed() + " answered");
            }

            @Override
            public void ended(Cause cause) {
                records.add(party.dialed() + " " + cause);
            }
        };
    }

    void awaitRecords(String... expected) {
        Eventually.holds("the records are written", () -> records.size() >= expected.length);
        assertThat(records).containsExactly(expected);
    }
}
