package org.switchhook.service.devices.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchhook.api.device.DeviceStatus.State.DRAINING;
import static org.switchhook.api.device.DeviceStatus.State.FAILED;
import static org.switchhook.api.device.DeviceStatus.State.INVALID;
import static org.switchhook.api.device.DeviceStatus.State.READY;
import static org.switchhook.api.device.DeviceStatus.State.STARTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.CodecException;
import org.switchhook.api.codec.Decoder;
import org.switchhook.api.codec.Encoder;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.DeviceStatus;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.audio.Encoded;
import org.switchhook.core.plugin.ActiveSet;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.PluginSet;
import org.switchhook.core.plugin.Provider;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.testkit.Eventually;

@Timeout(120)
class DeviceRegistryTest {
    @AutoClose
    private static final ThreadLanes LANES = new ThreadLanes();

    private static final String ONE = "[device:a]\ndriver=fake\n";

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Set<String> services = ConcurrentHashMap.newKeySet();
    private final FakeDriver driver = new FakeDriver(1, log);
    private volatile PluginSet plugins = pluginsOf(driver.generation, driver);
    private boolean onLoop;

    @TempDir
    Path etc;

    private DeviceRegistry registry;

    @BeforeEach
    void open() {
        ActivePlugins active = new ActivePlugins() {
            @Override
            public <T> List<Offered<T>> offered(Class<T> contract) {
                ActiveSet now = new ActiveSet();
                now.publish(plugins.providers());
                return now.offered(contract);
            }

            @Override
            public Cancellable watch(Runnable changed) {
                throw new UnsupportedOperationException("these tests poll");
            }
        };
        registry = new DeviceRegistry(
                etc,
                UnaryOperator.identity(),
                active,
                LANES,
                device -> {
                    services.add(device.name());
                    return () -> services.remove(device.name());
                },
                () -> onLoop);
        registry.open();
    }

    @AfterEach
    void close() {
        driver.mayBuildSlowOnes.countDown();
        registry.close();
    }

    @Test
    void theFirstToAcceptWinsAndFailingDevicesLeaveTheOthersWorking() throws IOException {
        configure(
                "[device:f]\ndriver=fake\n[device:e]\ntype=fake\n[device:a]\ndriver=fake\nfault=build\n[device:b]\ndriver=fake\nfault=start\n[device:c]\ndriver=fake\nfault=slow\n[device:d]\ndriver=other\n");
        awaitStates(FAILED, READY, STARTING, INVALID, READY, READY);

        DeviceSession first = start();
        assertThat(registry.list()).extracting(DeviceStatus::inUse).containsExactly(0, 0, 0, 0, 1, 0);
        assertThat(first.renegotiate(new SessionSettings(true, true, Map.of()))).isCompletedExceptionally();
        assertThat(registry.list().get(3).detail()).contains("codecserver.conf:14", "no driver 'other'");
        start();
        driver.mayBuildSlowOnes.countDown();
        start();
        assertThatThrownBy(this::start).hasMessage("no device available");
        assertThat(registry.offers("fake")).isTrue();
        assertThat(registry.offers("other")).isFalse();
    }

    @Test
    void aNewDriverGetsTheDeviceOnlyWhenItsSessionsHaveEnded() throws IOException {
        configure(ONE);
        DeviceSession session = start();
        FakeDriver next = new FakeDriver(2, log);
        plugins = pluginsOf(next.generation, next);
        driver.generation.holds().release();
        awaitStates(DRAINING);
        assertThat(driver.unloaded).isFalse();

        session.close();
        start();
        assertThat(log).containsExactly("v1 opens a", "v1 closes a", "v2 opens a");
        Eventually.holds("the old driver is let go", driver.unloaded::get);
    }

    @Test
    void aDeviceIsAServiceForAsLongAsItWorksAndIsConfigured() throws IOException {
        configure(ONE);
        awaitStates(READY);
        assertThat(services).containsExactly("a");

        driver.unplugged = true;
        awaitStates(FAILED);
        Eventually.holds("the service is withdrawn", services::isEmpty);
        driver.unplugged = false;
        awaitStates(READY);
        assertThat(services).containsExactly("a");
        assertThat(registry.list().get(0).errors()).isPositive();

        configure("# none\n");
        awaitStates();
        assertThat(services).isEmpty();
    }

    @Test
    void aFileThatCannotBeReadLeavesTheDevicesAlone() throws IOException {
        configure(ONE);
        awaitStates(READY);
        Files.write(etc.resolve("codecserver.conf"), new byte[] {'[', (byte) 0xFC, ']'});
        registry.scan();

        assertThat(log).containsExactly("v1 opens a");
        assertThat(registry.faults()).singleElement().asString().contains("codecserver.conf:1");
    }

    @Test
    void aDeviceThatAPluginPublishesIsUsedUntilItIsWithdrawn() throws IOException {
        plugins = pluginsOf(driver.generation, driver.new Fake("direct", ""));
        start().close();
        plugins = new PluginSet(List.of());

        awaitStates();
        assertThat(log).isEmpty();
    }

    @Test
    void offTheLoopsADevicesCodecWaitsForEachResultAndBothDirectionsShareAChannel() throws IOException {
        configure(ONE);
        Codec codec = deviceCodec();
        StreamFormat format = codec.rawExtensions().get("fake");
        byte[] coded = new byte[3];
        short[] samples = new short[6];
        try (Encoder encoder = codec.newEncoder(format);
                Decoder decoder = codec.newDecoder(format);
                Decoder third = codec.newDecoder(format)) {
            encoder.encode(new short[] {1, 0, 0, 0, 3, 0}, 0, 6, coded, 0);
            decoder.decode(coded, 0, 3, samples, 0);
            assertThatThrownBy(() -> third.decode(coded, 0, 3, samples, 0))
                    .isInstanceOf(CodecException.class)
                    .hasMessageContaining("channels in use");
        }

        assertThat(samples).containsExactly(new short[] {1, 1, 0, 0, 3, 3});
        Eventually.holds("the channel is free", () -> registry.list().get(0).inUse() == 0);
    }

    @Test
    void offTheLoopsADevicesCodecWaitsForAChannel() throws Exception {
        configure(ONE);
        DeviceSession other = start();
        Codec codec = deviceCodec();
        CompletableFuture<short[]> decoded = CompletableFuture.supplyAsync(
                () -> Encoded.samples(codec, codec.rawExtensions().get("fake"), new byte[] {9}));
        Eventually.holds("it has been declined", () -> driver.declined.get() > 0);
        other.close();

        assertThat(decoded.get()).containsExactly(new short[] {9, 9});
    }

    @Test
    void onALoopADevicesCodecNeverWaits() throws IOException {
        configure(ONE);
        onLoop = true;
        driver.answersAtOnce = false;
        Codec codec = deviceCodec();
        byte[] coded = new byte[1];
        try (Encoder encoder = codec.newEncoder(codec.rawExtensions().get("fake"))) {
            encoder.encode(new short[2], 0, 2, coded, 0);
            assertThat(log).as("silence takes no channel").isEmpty();
            Eventually.holds(
                    "frames reach the device",
                    () -> encoder.encode(new short[] {5, 5}, 0, 2, coded, 0) == 1 && !driver.unanswered.isEmpty());
            IntStream.range(0, 100).forEach(i -> encoder.encode(new short[] {6, 6}, 0, 2, coded, 0));
            assertThat(coded).containsExactly(0x7F);
            assertThat(driver.unanswered).hasSizeLessThan(10);

            driver.unanswered.remove().run();
            encoder.encode(new short[] {7, 7}, 0, 2, coded, 0);
            assertThat(coded).containsExactly(5);
        }
    }

    @Test
    void withoutADeviceItsCodecSaysWhatIsMissing() {
        Codec codec = deviceCodec();
        registry.scan();

        assertThat(codec.unavailable()).get().asString().contains("no device has the codec fake", "codecserver.conf");
    }

    private Codec deviceCodec() {
        return new PluginSet(Provider.withDeviceCodecs(plugins.providers(), registry))
                .all(Codec.class)
                .get(0);
    }

    private DeviceSession start() throws IOException {
        return registry.start(
                "fake", new SessionSettings(true, true, Map.of()), new SharedChannel(FakeDriver.ENCODING, over -> {}));
    }

    private void configure(String text) throws IOException {
        Files.writeString(etc.resolve("codecserver.conf"), text);
    }

    private void awaitStates(DeviceStatus.State... states) {
        Eventually.holds("the devices are " + List.of(states), () -> {
            registry.poll();
            return registry.list().stream().map(DeviceStatus::state).toList().equals(List.of(states));
        });
    }

    private static PluginSet pluginsOf(Generation generation, Object service) {
        return new PluginSet(List.of(new Provider(generation, List.of(service))));
    }
}
