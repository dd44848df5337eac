package org.switchhook.core.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.Framing;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.driver.MediaSink;

class OtherFormatTest {
    /** One byte for each sample, as a step of so many. */
    private record Scaled(int step) implements Codec {
        @Override
        public String name() {
            return "scaled";
        }

        @Override
        public Framing framing(StreamFormat format) {
            return new Framing(1, 1, true);
        }

        @Override
        public Encoder newEncoder(StreamFormat format) {
            return (samples, offset, count, out, at) -> {
                IntStream.range(0, count)
                        .forEach(i -> out[at + i] = (byte) Math.round((float) samples[offset + i] / step));
                return count;
            };
        }

        @Override
        public Decoder newDecoder(StreamFormat format) {
            return (packet, offset, length, out, at) -> {
                IntStream.range(0, length).forEach(i -> out[at + i] = (short) (packet[offset + i] * step));
                return length;
            };
        }
    }

    @Test
    void packetsOfAnotherCodecRateAndLengthBecomeTheLinesOwnFrames() {
        List<byte[]> frames = new ArrayList<>();
        MediaSink listeners = new MediaSink() {
            @Override
            public void audio(byte[] packet, int offset, int length) {
                frames.add(Arrays.copyOfRange(packet, offset, offset + length));
            }

            @Override
            public void gap(int samples) {
                throw new AssertionError("nothing is missing");
            }
        };
        byte[] packet = new byte[480];
        Arrays.fill(packet, (byte) 10);
        try (OtherFormat other = new OtherFormat(
                new MediaFormat(new Scaled(200), new StreamFormat("scaled", 16_000, 1), 30),
                new MediaFormat(new Scaled(100), new StreamFormat("scaled", 8000, 1), 20),
                listeners)) {
            IntStream.range(0, 9).forEach(i -> other.audio(packet, 0, packet.length));
        }
        assertThat(frames).hasSize(13).allMatch(frame -> frame.length == 160);
        assertThat(frames.get(12)).containsOnly(20);
    }
}
