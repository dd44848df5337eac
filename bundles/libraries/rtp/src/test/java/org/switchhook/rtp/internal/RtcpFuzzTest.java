package org.switchhook.rtp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The build runs the seeds. To fuzz, set {@code JAZZER_FUZZ=1}. */
class RtcpFuzzTest {
    private static final int SOURCE = 0x11111111;

    static Stream<byte[]> compounds() {
        return Stream.of(
                        "81c8000c00000001" + "11".repeat(44) + "81cb000111111111", "81c9000700000001" + "11".repeat(24))
                .map(HexFormat.of()::parseHex);
    }

    @MethodSource("compounds")
    @FuzzTest(maxDuration = "2m")
    void aReportIsRefusedOrGivesFiguresThatCanBe(byte[] compound) {
        RtcpReader reader = new RtcpReader();
        if (reader.read(ByteBuffer.wrap(compound), SOURCE, 0x22223333)
                && RtcpReader.bidsGoodbye(ByteBuffer.wrap(compound), SOURCE)) {
            assertThat(compound).contains((byte) RtcpReader.GOODBYE);
        }
        assertThat(reader.lost()).isNotNegative();
        assertThat(reader.jitterTicks()).isNotNegative();
        assertThat(reader.roundTripMillis()).isBetween(-1.0, 30_000.0);
    }
}
