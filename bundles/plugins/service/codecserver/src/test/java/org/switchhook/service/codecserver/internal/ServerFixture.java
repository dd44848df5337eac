package org.switchhook.service.codecserver.internal;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;
import org.switchhook.device.ambe3k.internal.Ambe3kDriver;
import org.switchhook.device.software.internal.SoftwareDriver;
import org.switchhook.net.internal.SharedSockets;
import org.switchhook.service.devices.internal.DeviceRegistry;
import org.switchhook.standalone.FixedPlugins;
import org.switchhook.standalone.Simulation;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;
import org.switchhook.testkit.devices.AmbeEmulator;
import org.switchhook.testkit.devices.CodecClient;

/** A codec server on a Unix socket, with the real registry, drivers and codecs. */
@Timeout(120)
abstract class ServerFixture {
    static final String DMR = "OK 72/9/160/320";

    @TempDir
    Path home;

    Simulation simulation;
    Lanes lanes;
    private final SharedSockets sockets = new SharedSockets();
    DeviceRegistry devices;
    CodecServer server;
    UnixDomainSocketAddress socket;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    @BeforeEach
    void startServer() throws IOException {
        simulation = closing(new Simulation(Simulation.Setup.of(home)));
        lanes = simulation.server().lanes();
        resources.push(sockets::deactivate);
        List<Object> services = new ArrayList<>(simulation.plugins().all(Codec.class));
        devices = closing(new DeviceRegistry(
                Files.createDirectories(home.resolve("etc")),
                UnaryOperator.identity(),
                new FixedPlugins(services),
                lanes,
                device -> () -> {},
                () -> false));
        services.addAll(List.of(
                new Ambe3kDriver(new Home(home), FakeServer.LANES),
                new SoftwareDriver(devices),
                new RemoteDriver(lanes)));

        devices.open();
        socket = UnixDomainSocketAddress.of(home.resolve("sock"));
        configure("");
        server = newVersion();
    }

    @AfterEach
    void stopServer() throws Exception {
        for (AutoCloseable resource : resources) {
            resource.close();
        }
    }

    <T extends AutoCloseable> T closing(T resource) {
        resources.push(resource);
        return resource;
    }

    CodecServer newVersion() throws IOException {
        CodecServer version = new CodecServer(simulation.server(), devices, sockets);
        resources.push(version::stop);
        version.start();
        return version;
    }

    void configure(String more) throws IOException {
        Files.writeString(
                home.resolve("etc/codecserver.conf"), "[server:unixdomainsockets]\nsocket=" + socket + "\n" + more);
        devices.scan();
        devices.poll();
    }

    AmbeEmulator plugStick(String product) throws IOException {
        AmbeEmulator chip = closing(new AmbeEmulator(home.resolve("stick"), product));
        configure("[device:stick]\ndriver=ambe3k\nbaudrate=921600\ntty=" + home.resolve("stick"));
        Eventually.holds("the stick is ready", () -> {
            devices.poll();
            return devices.offers("ambe");
        });
        return chip;
    }

    CodecClient client() throws IOException {
        return closing(new CodecClient(socket));
    }
}
