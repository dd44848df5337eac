package org.switchhook.service.codecserver.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchhook.testkit.devices.AmbeEmulator.decoded;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.devices.AmbeEmulator;
import org.switchhook.testkit.devices.CodecClient;

class CodecServerTest extends ServerFixture {
    private static final byte[] FRAME = "123456789".getBytes(UTF_8);

    @Test
    void aClientGoesThroughEveryFlow() throws IOException {
        plugStick("AMBE3000R");
        CodecClient client = client();
        client.sendFrame(FRAME);
        client.send("FromTheFuture", "");

        assertThat(client.renegotiate("index=33")).contains("no session");
        assertThat(client.check("nothing")).isEqualTo("no device available");
        assertThat(client.request("ambe")).contains("index or ratep");
        assertThat(client.request("ambe", "index=59")).isEqualTo("OK 144/18/160/320");
        assertThat(client.request("ambe", "index=33", "ratep=ignored")).isEqualTo(DMR);
        assertThat(client().check("ambe")).isEqualTo("OK");
        assertThat(client().request("ambe", "index=33")).isEqualTo("no device available");
        assertThat(client.renegotiate("ratep=0130")).contains("six words");
        assertThat(client.decode(FRAME)).isEqualTo(decoded(FRAME, 33));
        assertThat(client.encode(decoded(FRAME, 0))).isEqualTo(AmbeEmulator.encoded(decoded(FRAME, 0), 33));
        assertThat(client.renegotiate("ratep=0558:086B:1030:0000:0000:0190")).isEqualTo("OK 144/18/160/320");
        assertThat(client.renegotiate("index=1")).isEqualTo("OK");
    }

    @Test
    void aClientThatMayHaveReadTheAnswerAlongWithSpeechIsWoken() throws IOException {
        plugStick("AMBE3000R");
        CodecClient client = client();
        client.request("ambe", "index=33");
        client.sendFrame(FRAME);
        client.send(
                "Renegotiation",
                CodecClient.field(
                        1,
                        CodecClient.field(1, CodecClient.field(1, "index") + CodecClient.field(2, "34"))
                                + CodecClient.field(2, "\1")));

        assertThat(client.receiveSpeech()).isEqualTo(decoded(FRAME, 33));
        assertThat(client.receiveAny().type()).isEqualTo("Response");
        simulation.loop().advance(Duration.ofSeconds(1));
        assertThat(client.receiveAny()).isEqualTo(new CodecClient.Received("SpeechData", Map.of()));
        assertThat(client.decode(Arrays.copyOf(FRAME, 7))).isEqualTo(decoded(Arrays.copyOf(FRAME, 7), 34));
    }

    @Test
    void aClientThatSendsEverythingFirstGetsEveryFrameInOrder() throws IOException {
        plugStick("AMBE3003F");
        CodecClient client = client();
        client.request("ambe", "index=33");
        List<byte[]> frames = IntStream.range(0, 1500)
                .mapToObj(i -> "%09d".formatted(i).getBytes(UTF_8))
                .toList();
        for (byte[] frame : frames) {
            client.sendFrame(frame);
        }
        client.stopSending();

        for (byte[] frame : frames) {
            assertThat(client.receiveSpeech()).isEqualTo(decoded(frame, 33));
        }
        assertThat(client.isClosedByServer()).isTrue();
    }

    @Test
    void aClientThatDoesNotReadIsHeldBackAndHoldsUpNobody() throws Exception {
        CodecClient deaf = client();
        deaf.request("pcmu");
        int frames = 30_000;
        AtomicInteger sent = new AtomicInteger();
        Future<?> sending = Executors.newSingleThreadExecutor().submit(() -> {
            for (; sent.get() < frames; sent.incrementAndGet()) {
                deaf.sendFrame(new byte[160]);
            }
            return true;
        });
        Eventually.holds("a megabyte is waiting", () -> sent.get() > 2800);
        assertThat(client().check("pcmu")).isEqualTo("OK");
        assertThatThrownBy(() -> sending.get(300, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        assertThat(sent).hasValueLessThan(6000);

        for (int i = 0; i < frames; i++) {
            assertThat(deaf.receiveSpeech()).hasSize(160);
        }
    }

    @Test
    void badInputClosesThatClientAloneAndFreesItsChannel() throws IOException {
        plugStick("AMBE3003F");
        CodecClient good = client();
        good.request("ambe", "index=33");
        String shortFrame = CodecClient.field(1, "/CodecServer.proto.ChannelData")
                + CodecClient.field(2, CodecClient.field(1, "1234"));
        String oddSpeech = CodecClient.field(1, "/CodecServer.proto.SpeechData")
                + CodecClient.field(2, CodecClient.field(1, "123"));
        for (String bytes : List.of(
                "\0",
                "\u0081\u0080\100",
                "\u00ff".repeat(11),
                "\u00ff\u00ff\u00ff\u00ff\017",
                "\3\012\177x",
                "\3\013\013\013",
                (char) shortFrame.length() + shortFrame,
                (char) oddSpeech.length() + oddSpeech)) {
            CodecClient bad = client();
            assertThat(bad.request("ambe", "index=33")).isEqualTo(DMR);
            bad.sendBytes(bytes);

            assertThat(bad.isClosedByServer()).isTrue();
            assertThat(good.decode(FRAME)).isEqualTo(decoded(FRAME, 33));
        }
    }

    @Test
    void anUnpluggedStickEndsItsOwnClientsAndWorksAgainOnceReplugged() throws IOException {
        AmbeEmulator chip = plugStick("AMBE3003F");
        CodecClient onStick = client();
        CodecClient inSoftware = client();
        onStick.request("ambe", "index=33");
        inSoftware.request("pcmu");
        chip.close();

        assertThat(onStick.isClosedByServer()).isTrue();
        assertThat(inSoftware.decode(new byte[160])).hasSize(160);
        assertThat(inSoftware.check("ambe")).isEqualTo("no device available");
        plugStick("AMBE3000R");
        assertThat(client().request("ambe", "index=33")).isEqualTo(DMR);
    }

    @Test
    void aNewVersionTakesTheSocketAndTheOldOneKeepsItsClients() throws Exception {
        CodecClient old = client();
        old.request("pcmu");
        CodecServer next = newVersion();
        CompletableFuture<?> retired = server.retire().toCompletableFuture();

        assertThat(client().check("pcmu")).isEqualTo("OK");
        assertThat(old.decode(new byte[160])).hasSize(160);
        assertThat(retired).isNotDone();
        old.close();
        retired.get();
        next.stop();
        assertThat(socket.getPath()).doesNotExist();
    }

    @Test
    void aStaleSocketIsReplacedButALiveOneAndOtherFilesAreNot() throws IOException {
        server.stop();
        Files.writeString(socket.getPath(), "precious");
        assertThatThrownBy(this::newVersion)
                .isInstanceOf(BindException.class)
                .hasMessageContainingAll(socket.toString(), "not a socket");
        Files.delete(socket.getPath());
        try (ServerSocketChannel other = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            other.bind(socket);
            assertThatThrownBy(this::newVersion).hasMessageContaining("another server");
        }

        newVersion();
        assertThat(client().check("pcmu")).isEqualTo("OK");
        assertThat(Files.getPosixFilePermissions(socket.getPath())).hasSize(9);
    }

    @Test
    void tcpStaysOnLoopbackUnlessToldAndFollowsTheFile() throws IOException {
        InetSocketAddress address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = (InetSocketAddress) free.getLocalSocketAddress();
        }
        configure("[server:tcp]\nport=%1$d\n[server:tcp4]\nport=%1$d\n[server:tcp6]\nport=http\n"
                .formatted(address.getPort()));
        List<String> faults = new ArrayList<>();
        assertThat(Endpoints.of(devices.configuration(), faults::add))
                .allMatch(each -> !(each instanceof InetSocketAddress inet)
                        || inet.getAddress().isLoopbackAddress());
        assertThat(faults).singleElement().asString().contains("codecserver.conf:7: port: 'http' is not a number");
        CodecClient client = closing(new CodecClient(address));

        configure("");
        assertThatThrownBy(() -> new CodecClient(address)).isInstanceOf(ConnectException.class);
        assertThat(client.check("pcmu")).isEqualTo("OK");
    }

    @Test
    void clientsBeyondTheLimitAreTurnedAway() throws IOException {
        for (int i = 0; i < CodecServer.MAX_CLIENTS; i++) {
            client();
        }
        assertThatThrownBy(this::client).isInstanceOf(IOException.class);
    }
}
