package org.switchhook.web.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.server.MemoryAccount;

class PlaybackTest {
    private final List<String> warnings = new ArrayList<>();
    private final PlayQueue queue = new PlayQueue(StreamEncoding.PCM_16K, MemoryAccount.UNCOUNTED);
    private final StreamReader reader = new StreamReader(queue, warnings::add);

    private Playback playback(int lineRate) {
        return new Playback(
                queue,
                StreamEncoding.PCM_16K,
                (packet, offset, length, out, at) -> {
                    ByteBuffer.wrap(packet, offset, length)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asShortBuffer()
                            .get(out, at, length / 2);
                    return length / 2;
                },
                lineRate);
    }

    /** Sends bytes that make a steady level. */
    private void media(int bytes) {
        byte[] audio = new byte[bytes];
        Arrays.fill(audio, (byte) 0x10);
        reader.read("{\"event\":\"media\",\"media\":{\"payload\":\""
                + Base64.getEncoder().encodeToString(audio) + "\"}}");
    }

    private void mark(String name) {
        reader.read("{\"event\":\"mark\",\"mark\":{\"name\":\"" + name + "\"}}");
    }

    private static int loudSamples(Playback playback, int count) {
        short[] frame = new short[count];
        playback.read(frame, 0, count);
        return (int) IntStream.range(0, count).filter(i -> frame[i] > 2000).count();
    }

    @Test
    void audioIsPacedAndAMarkIsDueOnlyAfterItsLastFrame() {
        Playback playback = playback(16_000);
        media(641);
        media(639);
        mark("end");
        assertThat(loudSamples(playback, 320)).isEqualTo(320);
        assertThat(queue.dueMark()).isNull();
        assertThat(loudSamples(playback, 320)).isEqualTo(320);
        assertThat(queue.dueMark()).isEqualTo("end");
        assertThat(loudSamples(playback, 320)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 48_000})
    void clearSilencesTheVeryNextFrameAndReturnsTheMarks(int rate) {
        Playback playback = playback(rate);
        media(64_000);
        mark("a");
        mark("b");
        assertThat(loudSamples(playback, rate / 50)).isGreaterThan(rate / 100);
        assertThat(loudSamples(playback, rate / 50)).isEqualTo(rate / 50);
        reader.read("{\"event\":\"clear\"}");
        assertThat(loudSamples(playback, rate / 50)).isZero();
        assertThat(Arrays.asList(queue.dueMark(), queue.dueMark(), queue.dueMark()))
                .containsExactly("a", "b", null);
    }

    @Test
    void aShortTailIsPlayedAfterOneFramesWait() {
        Playback playback = playback(16_000);
        media(100);
        assertThat(List.of(loudSamples(playback, 320), loudSamples(playback, 320)))
                .containsExactly(0, 50);
    }

    @Test
    void theQueueIsBoundedAndEachFaultIsReportedOnce() {
        for (int twice = 0; twice < 2; twice++) {
            media(200 * 32_000);
            media(200 * 32_000);
            Stream.of(
                            "[".repeat(5000),
                            "{\"event\":\"media\"}",
                            "{\"event\":\"dance\"}",
                            "{\"event\":\"media\",\"media\":{\"payload\":\"!\"}}")
                    .forEach(reader::read);
        }
        assertThat(warnings).hasSize(5).first().asString().contains("300 s");
    }
}
