package org.switchhook.driver.soundcard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.audio.SampleReader;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;

/** The headset between a card that the test plays and a call's loop, which is the test's own thread. */
@Timeout(30)
class HeadsetTest {
    private static final int FRAME = 160;
    private static final int LEAD = 3 * FRAME;

    private final List<Short> played = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> mayPlay = new CompletableFuture<>();
    private final CompletableFuture<Boolean> lost = new CompletableFuture<>();
    private final Microphone microphone = new Microphone();
    private final Headset headset = new Headset(this::play, microphone, fake(Codec.class, arguments -> {}));

    /** Says one frame for each value that it is given, and is pulled out by a negative one. */
    private static final class Microphone implements SampleReader {
        final BlockingQueue<Integer> frames = new LinkedBlockingQueue<>();
        volatile boolean closed;

        @Override
        public int rate() {
            return Headset.RATE;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public int read(short[] samples, int offset, int count) throws IOException {
            try {
                int value = frames.take();
                Arrays.fill(samples, offset, offset + count, (short) value);
                return value < 0 ? 0 : count;
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @AfterEach
    void hangUp() {
        mayPlay.complete(true);
        headset.stop();
        microphone.frames.add(0);
        headset.freed().join();
        assertThat(microphone.closed).isTrue();
    }

    @Test
    void theLastWordsArePlayedAfterTheCallHasEnded() {
        start();
        say(0x0102);
        hangUp();
        assertThat(played).hasSize(LEAD + FRAME);
        assertThat(played.subList(0, LEAD)).containsOnly((short) 0);
        assertThat(played.subList(LEAD, LEAD + FRAME)).containsOnly((short) 0x0102);
        assertThat(lost).isNotDone();
    }

    @Test
    void aCardThatStallsNeitherBlocksTheLoopNorPilesUpDelay() {
        start();
        IntStream.range(0, 500).forEach(this::say);
        hangUp();
        assertThat(played.size()).isBetween(LEAD + FRAME, 12 * FRAME);
    }

    @Test
    void whatTheMicrophoneHearsReachesTheCallLittleEndian() {
        start();
        microphone.frames.add(0x0102);
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        MediaSink sink = fake(MediaSink.class, audio -> heard.write((byte[]) audio[0], (int) audio[1], (int) audio[2]));
        Eventually.holds("it is heard", () -> {
            headset.receive(sink);
            return heard.size() > 0;
        });
        assertThat(heard.toByteArray()).hasSize(2 * FRAME).startsWith(2, 1, 2, 1);
    }

    @Test
    void aMicrophoneThatIsPulledOutEndsTheCall() {
        start();
        microphone.frames.add(-1);
        assertThat(lost).succeedsWithin(20, TimeUnit.SECONDS);
    }

    @Test
    void soDoesASpeakerThatFails() {
        start();
        mayPlay.complete(false);
        assertThat(lost).succeedsWithin(20, TimeUnit.SECONDS);
    }

    private void start() {
        headset.start(FakeServer.LANES, () -> lost.complete(true));
    }

    private void say(int sample) {
        byte[] frame = new byte[2 * FRAME];
        IntStream.range(0, frame.length).forEach(i -> frame[i] = (byte) (i % 2 == 0 ? sample : sample >> 8));
        headset.send(frame, 0, frame.length);
    }

    private void play(SampleReader audio) throws IOException {
        if (!mayPlay.join()) {
            throw new IOException("the sound card has stopped playing");
        }
        for (short[] sample = new short[1]; audio.read(sample, 0, 1) == 1; ) {
            played.add(sample[0]);
        }
    }

    private static <T> T fake(Class<T> type, Consumer<Object[]> told) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    told.accept(arguments);
                    return null;
                }));
    }
}
