package org.switchhook.rtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchhook.rtp.internal.srtp.SrtpProtector;

/** The build runs the seeds. To fuzz, set {@code JAZZER_FUZZ=1} and name one method. */
class ParsersFuzzTest extends SessionFixture {
    private static final List<String> DATAGRAMS = List.of(
            "80880001000000a000000001d5d5d5d5",
            "b1080003000001e0000000010000000abede0001ffffffff0102000003",
            "80e500020000014000000001018a0190020a00a0",
            "81c8000c00000001" + "11".repeat(44) + "81cb000100000001",
            "81c9000700000001" + "22".repeat(24));

    /** A first byte that picks the protection, and then datagrams, each after its length; some are damaged. */
    static Stream<byte[]> calls() {
        Random random = new Random(7);
        return IntStream.range(0, 42).mapToObj(n -> {
            ByteBuffer call = ByteBuffer.allocate(1000).put((byte) n);
            for (int count = 0; count < 10; count++) {
                byte[] datagram = HexFormat.of().parseHex(DATAGRAMS.get(random.nextInt(DATAGRAMS.size())));
                datagram[random.nextInt(datagram.length)] ^= (byte) random.nextInt(256);
                call.put((byte) datagram.length).put(datagram);
            }
            return Arrays.copyOf(call.array(), call.position());
        });
    }

    static Stream<byte[]> keys() {
        return Stream.of("", "|2^31", "|1048576|1:4", "||7:1", "|1:4;inline:" + "B".repeat(40))
                .map(ending -> ("inline:" + "A".repeat(40) + ending).getBytes(ISO_8859_1));
    }

    @MethodSource("calls")
    @FuzzTest(maxDuration = "1m")
    void noDatagramsKeepAGoodStreamFromBeingHeard(byte[] call) throws IOException {
        ours.close();
        ours = channel();
        ByteBuffer input = ByteBuffer.wrap(call);
        int choice = input.hasRemaining() ? (input.get() & 0xFF) % 7 : 0;
        RtpTerms terms = terms(BYTE_PER_SAMPLE, 8000, 8000, peer).multiplexed();
        SrtpKey key =
                choice < 3 ? null : SrtpKey.random(List.of(SrtpSuite.values()).get(choice - 2));
        session = new RtpSessions(Clock.systemUTC())
                .open(ours, key == null ? terms : terms.secured(key, List.of(key)), () -> now, this);
        for (int count = 0; input.hasRemaining() && count < 100; count++) {
            int length = input.get() & 0xFF;
            byte[] datagram = new byte[Math.min(length, input.remaining())];
            input.get(datagram);
            send(peer, datagram);
            if (key != null && datagram.length >= 12) {
                send(peer, sealed(key, datagram, count));
            }
            frames(count % 3);
        }
        frames(30);

        audio.reset();
        ssrc = new Random().nextInt();
        for (sequence = 0; sequence < 3; frames(1)) {
            byte[] packet = packet(AUDIO, 160 * sequence, new byte[160]);
            send(peer, key == null ? packet : sealed(key, packet, 0));
        }
        frames(2);
        assertThat(audio.size()).isEqualTo(480);
        assertThat(session.quality().jitterMillis()).isBetween(0.0, 2000.0);
        assertThat(gaps).allMatch(samples -> samples > 0);
        gaps.clear();
    }

    @MethodSource("keys")
    @FuzzTest(maxDuration = "20s")
    void aKeyIsRefusedOrReadsBackTheSame(byte[] text) {
        List<SrtpKey> parsed;
        try {
            parsed = SrtpKey.parse(SrtpSuite.AES_CM_128_HMAC_SHA1_80, new String(text, ISO_8859_1));
        } catch (IllegalArgumentException refused) {
            assertThat(refused).hasMessageMatching(".*(key|MKI).*");
            return;
        }
        assertThat(parsed)
                .allMatch(key -> SrtpKey.parse(key.suite(), key.keyParams()).equals(List.of(key)));
    }

    /** An authentic datagram takes its damage past the ciphers. */
    private static byte[] sealed(SrtpKey key, byte[] datagram, int count) {
        SrtpProtector protector = new SrtpProtector(key);
        byte[] room = Arrays.copyOf(datagram, datagram.length + SrtpProtector.MOST_OVERHEAD);
        int length = (datagram[1] & 0xE0) == 0xC0
                ? protector.sealControl(room, datagram.length, count)
                : protector.sealMedia(
                        room, datagram.length, ByteBuffer.wrap(datagram).getChar(2));
        return Arrays.copyOf(room, length);
    }
}
