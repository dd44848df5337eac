package org.switchhook.net.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.WebSocketReceiver;
import org.switchhook.api.net.WebSocketRequest;

/** The build runs the seeds. To fuzz, set {@code JAZZER_FUZZ=1}. */
class WebSocketFuzzTest implements WebSocketReceiver {
    private static final String HANDSHAKE = "GET / HTTP/1.1\r\nHost: a\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: " + "A".repeat(22) + "==\r\n\r\n";

    static Stream<byte[]> streams() {
        return Stream.of("818100000000" + "41", "0281000000004189800000000080fe00010000000042", "88820000000003e8")
                .map(frames ->
                        (HANDSHAKE + new String(HexFormat.of().parseHex(frames), ISO_8859_1)).getBytes(ISO_8859_1));
    }

    @MethodSource("streams")
    @FuzzTest(maxDuration = "2m")
    void theOutcomeDoesNotDependOnHowTheBytesArrive(byte[] stream) {
        assertThat(outcome(stream, 3)).isEqualTo(outcome(stream, stream.length));
    }

    private List<String> outcome(byte[] stream, int piece) {
        List<String> seen = new ArrayList<>();
        WebSocketLayer layer = new WebSocketLayer(
                null, sent -> seen.add(ISO_8859_1.decode(sent).toString()), message -> {
                    assertThat(message.length).isLessThanOrEqualTo(maxMessageBytes());
                    seen.add(HexFormat.of().formatHex(message));
                });
        ByteQueue in = new ByteQueue();
        try {
            for (int at = 0; at < stream.length; at += piece) {
                in.add(ByteBuffer.wrap(stream, at, Math.min(piece, stream.length - at)));
                layer.receive(in, this);
            }
        } catch (IOException closed) {
            seen.add(closed.getMessage());
        }
        return seen;
    }

    @Override
    public Optional<String> accept(WebSocketRequest request) {
        return Optional.of("");
    }

    @Override
    public int maxMessageBytes() {
        return 300;
    }

    @Override
    public void receive(Datagram message) {}

    @Override
    public boolean receiveIfOwned(Datagram message) {
        return false;
    }

    @Override
    public boolean admits(InetAddress address, int open, int openFromThere) {
        return true;
    }
}
