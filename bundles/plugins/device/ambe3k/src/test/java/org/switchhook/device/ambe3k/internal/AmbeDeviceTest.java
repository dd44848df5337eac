package org.switchhook.device.ambe3k.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchhook.testkit.devices.AmbeEmulator.decoded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.server.Home;
import org.switchhook.serial.PortSettings;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;
import org.switchhook.testkit.devices.AmbeEmulator;

/** The driver against an emulated chip, through the real jSerialComm. */
@Timeout(120)
class AmbeDeviceTest {
    private final Random random = new Random(5);
    private final Results results = new Results();

    @TempDir
    Path home;

    private AmbeEmulator chip;
    private Device device;

    @AfterEach
    void unplug() {
        Optional.ofNullable(device).ifPresent(Device::close);
        Optional.ofNullable(chip).ifPresent(AmbeEmulator::close);
    }

    @Test
    void itStartsAndSetsRatesWithTheDocumentedPackets() throws Exception {
        plug("AMBE3000R");
        DeviceSession session = start("index", "33", results);
        session.renegotiate(settings("ratep", "0130:0763:4000:0000:0000:0048"))
                .toCompletableFuture()
                .get();

        assertThat(chip.controlPackets())
                .containsSubsequence(
                        "61000300332f1f",
                        "61000300302f1c",
                        "61000300312f1d",
                        "610007004009210b022f49",
                        "61001200400a0130076340000000000000480b022f23");
        assertThat(device.health())
                .extracting(DeviceHealth::channels, DeviceHealth::inUse)
                .containsExactly(1, 1);
        assertThat(device.start("ambe", settings("index", "33"), new Results())).isEmpty();
        assertDecodes(session, 0x48);
    }

    @Test
    void threeFastClientsInBothDirectionsStayApartAndWithinTheChipsLimit() throws Exception {
        plug("AMBE3003F");
        chip.line().splitWrites();
        List<Callable<Boolean>> clients = Stream.of(33, 34, 59)
                .<Callable<Boolean>>map(index -> () -> flood(index))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(3);
        for (Future<Boolean> client : pool.invokeAll(clients)) {
            assertThat(client.get()).isTrue();
        }
        pool.shutdown();

        assertThat(chip.mostUnanswered()).isBetween(2, 3);
        assertThat(chip.mostAlike()).isBetween(1, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "usb-DVSI_USB-3000_A-if00-port0, 460800, auto, true, true",
        "usb-FTDI_USB-3012_A-if02-port0, 921600, auto, true, false",
        "usb-FTDI_ThumbDV_A-if00-port0, 460800, auto, false, true",
        "usb-FTDI_FT230X_A-if00-port0, 921600, auto, true, true",
        "usb-DVSI_USB-3003_A-if00-port0, 921600, no, false, false",
        "usb-FTDI_USB-3012_A-if00-port0, 460800, yes, true, true"
    })
    void theControlLinesFollowTheProductUnlessTheyAreSet(
            String link, int speed, String set, boolean flowControl, boolean dtr) throws IOException {
        Path node = Files.createFile(home.resolve("ttyUSB0"));
        Files.createSymbolicLink(Files.createDirectory(home.resolve("by-id")).resolve(link), node);
        Ambe3kDriver driver = new Ambe3kDriver(new Home(home), FakeServer.LANES);
        driver.configure(Map.of("ports", home + "/by-id"));
        assertThat(driver.portOf(Map.of("tty", node.toString(), "rtscts", set, "dtr", set), speed))
                .isEqualTo(new PortSettings(node, speed, flowControl, dtr));
    }

    @Test
    void aPortOpensWithoutDtr() throws Exception {
        chip = new AmbeEmulator(home.resolve("stick"), "AMBE3003F");
        device = driver().build(
                        "stick", Map.of("tty", chip.line().path().toString(), "baudrate", "921600", "dtr", "no"));
        assertDecodes(start("index", "33", results), 33);
    }

    @Test
    void noFrameIsLostOrMisplacedWhateverTheLineDoes() throws Exception {
        plug("AMBE3003F");
        DeviceSession session = start("index", "33", results);
        List<Runnable> faults = List.of(
                () -> chip.makeNoise(new byte[] {1, 2, 3}),
                () -> chip.makeNoise(new byte[] {0x61, 1, 0x50, 2}),
                () -> chip.makeNoise(new byte[] {0x61, (byte) 0xFF, (byte) 0xFF}),
                () -> chip.makeNoise(HexFormat.of().parseHex("61000300392f15")),
                () -> chip.line().loseOutput(0),
                () -> chip.line().loseOutput(200),
                () -> chip.line().loseInput(0),
                () -> chip.line().loseInput(10));
        for (Runnable fault : faults) {
            int resets = chip.resets();
            fault.run();
            assertDecodes(session, 33);
            assertThat(chip.resets()).isGreaterThan(resets);
        }
        assertThat(device.health().errors()).isGreaterThanOrEqualTo(faults.size());
    }

    @Test
    void aStalledChipHoldsItsClientBackAndThenGoesOn() throws Exception {
        plug("AMBE3003F");
        DeviceSession session = start("index", "33", results);
        chip.line().stall(true);
        List<byte[]> frames = Stream.generate(() -> frame(9)).limit(10).toList();
        List<CompletableFuture<?>> taken = frames.stream()
                .<CompletableFuture<?>>map(frame -> session.decode(frame).toCompletableFuture())
                .toList();
        Eventually.holds("the stall is noticed", () -> device.health().errors() > 0);
        assertThat(taken.get(9)).isNotDone();

        chip.line().stall(false);
        for (byte[] frame : frames) {
            assertThat(results.next()).isEqualTo(decoded(frame, 33));
        }
        assertThat(taken).allMatch(CompletableFuture::isDone);
    }

    @Test
    void theNextUserOfAChannelGetsNothingOfTheLast() throws Exception {
        plug("AMBE3000R");
        DeviceSession first = start("index", "59", new Results());
        IntStream.range(0, 5).forEach(i -> first.decode(frame(18)));
        first.close();

        assertDecodes(start("index", "33", results), 33);
    }

    @Test
    void badSettingsAndFramesAreRefusedAndTheRateStays() throws Exception {
        plug("AMBE3000R");
        assertThatThrownBy(() -> start("mode", "dmr", results)).hasMessageContaining("index or ratep");
        assertThatThrownBy(() -> start("ratep", "0130:0763", results)).hasMessageContaining("six words");
        assertThatThrownBy(() -> start("index", "63", results)).hasMessageContaining("refuses");
        DeviceSession session = start("index", "33", results);

        assertThatThrownBy(session.renegotiate(settings("index", "63")).toCompletableFuture()::get)
                .hasMessageContaining("refuses");
        assertThatThrownBy(session.decode(frame(8)).toCompletableFuture()::get).hasMessageContaining("9 bytes, not 8");
        assertThatThrownBy(session.encode(new short[80]).toCompletableFuture()::get)
                .hasMessageContaining("160 samples");
        assertDecodes(session, 33);
    }

    @Test
    void unpluggingEndsTheSessionsAndNamesThePort() throws Exception {
        plug("AMBE3003F");
        start("index", "33", results);
        chip.close();

        assertThat(results.next()).asString().contains(home + "/stick has vanished");
        assertThat(device.health().fault()).isPresent();
    }

    @Test
    void anotherChipAndMissingKeysAreNamed() {
        assertThatThrownBy(() -> plug("AMBE2020")).hasMessageContaining("calls itself 'AMBE2020'");
        assertThatThrownBy(() -> driver().build("x", Map.of("tty", "/dev/x")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("baudrate is missing");
    }

    @Test
    void aScanGoesByProductNamesAndLeavesConfiguredPortsAlone() throws IOException {
        for (String link : List.of(
                "usb-FTDI_ThumbDV_A1-if00-port0",
                "usb-FTDI_FT230X_Basic_UART_B2-if00-port0",
                "usb-DVSI_USB-3003_C3-if00-port0")) {
            Files.createSymbolicLink(home.resolve(link), Files.createFile(home.resolve("node" + link.length())));
        }
        DeviceDriver driver = driver();
        driver.configure(Map.of("ports", home.toString()));
        String configured =
                home.resolve("usb-DVSI_USB-3003_C3-if00-port0").toRealPath().toString();

        assertThat(driver.scan(List.of(Map.of("tty", configured)))).containsOnlyKeys("FTDI_ThumbDV_A1");
    }

    private boolean flood(int index) throws Exception {
        Results own = new Results();
        DeviceSession session = start("index", Integer.toString(index), own);
        List<Object> expected = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            byte[] frame = frame(session.frameSizes().orElseThrow().channelBytes());
            short[] speech = decoded(frame, 0);
            session.decode(frame).toCompletableFuture().get();
            session.encode(speech).toCompletableFuture().get();
            expected.addAll(List.of(decoded(frame, index), AmbeEmulator.encoded(speech, index)));
        }
        session.drained().toCompletableFuture().get();
        for (Object result : expected) {
            assertThat(own.next()).isEqualTo(result);
        }
        return own.isEmpty();
    }

    private void assertDecodes(DeviceSession session, int rate) throws InterruptedException {
        List<byte[]> frames = Stream.generate(() -> frame(9)).limit(4).toList();
        frames.forEach(session::decode);
        for (byte[] frame : frames) {
            assertThat(results.next()).isEqualTo(decoded(frame, rate));
        }
    }

    private byte[] frame(int size) {
        byte[] frame = new byte[size];
        random.nextBytes(frame);
        return frame;
    }

    private DeviceDriver driver() {
        return new Ambe3kDriver(new Home(home), FakeServer.LANES);
    }

    private void plug(String product) throws IOException {
        chip = new AmbeEmulator(home.resolve("stick"), product);
        device = driver().build("stick", Map.of("tty", chip.line().path().toString(), "baudrate", "auto"));
    }

    private DeviceSession start(String key, String value, Results listener) {
        return device.start("ambe", settings(key, value), listener).orElseThrow();
    }

    private static SessionSettings settings(String key, String value) {
        return new SessionSettings(false, true, Map.of(key, value));
    }
}
