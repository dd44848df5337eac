package org.switchhook.service.codecserver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.FrameSizes;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.testkit.devices.AmbeEmulator;

class RemoteDeviceTest extends ServerFixture implements SessionListener {
    private static final SessionSettings BOTH = new SessionSettings(true, true, Map.of("index", "33"));

    private final BlockingQueue<Object> results = new LinkedBlockingQueue<>();

    @Override
    public void encoded(byte[] frame) {
        results.add(frame);
    }

    @Override
    public void decoded(short[] samples) {
        results.add(samples);
    }

    @Override
    public void failed(String reason) {
        results.add(reason);
    }

    @Test
    void anotherServersStickIsADeviceUntilThatServerGoes() throws Exception {
        assertThatThrownBy(() -> remote(socket)).hasMessageContainingAll(socket.toString(), "no device for ambe");
        plugStick("AMBE3000R");
        Device device = remote(socket);
        DeviceSession session = device.start("ambe", BOTH, this).orElseThrow();
        assertThat(device.start("ambe", BOTH, this)).isEmpty();

        session.renegotiate(new SessionSettings(true, true, Map.of("index", "34")))
                .toCompletableFuture()
                .get();
        assertThat(session.frameSizes()).contains(new FrameSizes(49, 7, 160));
        session.decode(new byte[7]);
        session.drained().toCompletableFuture().get();
        assertThat(results.remove()).isEqualTo(AmbeEmulator.decoded(new byte[7], 34));

        server.stop();
        assertThat(results.take()).isInstanceOf(String.class);
        assertThat(device.start("ambe", BOTH, this)).isEmpty();
        assertThat(device.health().fault()).isPresent();
    }

    @Test
    void theOriginalServersEncodedFramesAreTakenAlthoughItCallsThemSpeech() throws Exception {
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(home.resolve("original"));
        ServerSocketChannel original =
                closing(ServerSocketChannel.open(StandardProtocolFamily.UNIX)).bind(address);
        var unused = lanes.start("original", () -> {
            while (original.isOpen()) {
                try (Connection client = Connection.over(original.accept(), lanes)) {
                    client.post(Wire.handshake("0.2.0", 0));
                    for (Optional<Message> next = client.read(); next.isPresent(); next = client.read()) {
                        client.post(
                                next.get() instanceof Proto.SpeechData
                                        ? Proto.SpeechData.newBuilder()
                                                .setData(ByteString.copyFrom(new byte[9]))
                                                .build()
                                        : Wire.ok(Optional.of(new FrameSizes(72, 9, 160))));
                    }
                } catch (IOException over) {
                    Threads.closeQuietly(original);
                }
            }
        });

        remote(address).start("ambe", BOTH, this).orElseThrow().encode(new short[160]);
        assertThat(results.take()).isEqualTo(new byte[9]);
    }

    private Device remote(UnixDomainSocketAddress address) throws IOException {
        return closing(new RemoteDriver(lanes).build("remote", Map.of("socket", address.toString())));
    }
}
