package org.switchhook.driver.sip.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.switchhook.api.call.Cause;
import org.switchhook.net.internal.SharedSockets;
import org.switchhook.net.internal.ThreadLoops;

/** Drivers on the real sockets and loops with a fake core, and phones to call them. */
abstract class DriverFixture {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    final SharedSockets sockets = new SharedSockets();
    final ThreadLoops loops = new ThreadLoops(Map.of("loops", 1));
    final int port = freePort();
    FakeExchange core;
    SipDriver driver;

    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();

    /** Starts a version of the driver with these keys and values. */
    void start(String... settings) throws IOException {
        startAtSpeed(1, settings);
    }

    /** The same, with SIP's timers so many times faster. */
    void startAtSpeed(int speed, String... settings) throws IOException {
        FakeExchange exchange = new FakeExchange(loops.all().get(0));
        core = exchange;
        driver = new SipDriver(sockets, configuration(settings), Map.of(), new FastTimers(speed));
        toClose.push(driver::deactivate);
        toClose.push(() -> exchange.calls.forEach(call -> {
            call.release(Cause.NORMAL);
            call.awaitEnding();
        }));
        driver.start(core);
    }

    Map<String, Object> configuration(String... settings) {
        Map<String, Object> configuration = new HashMap<>(Map.of("port", port));
        for (int i = 0; i < settings.length; i += 2) {
            configuration.put(settings[i], settings[i + 1]);
        }
        return configuration;
    }

    Phone phone() throws IOException {
        return phone(LOOPBACK, new InetSocketAddress(LOOPBACK, port));
    }

    Phone phone(InetAddress own, InetSocketAddress server) throws IOException {
        return closing(new Phone(own, server));
    }

    <T extends AutoCloseable> T closing(T resource) {
        toClose.add(resource);
        return resource;
    }

    static int freePort() {
        try (DatagramSocket probe = new DatagramSocket(0, LOOPBACK)) {
            return probe.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean isFree(int port) {
        try (DatagramSocket probe = new DatagramSocket(port, LOOPBACK)) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : toClose) {
            resource.close();
        }
        loops.deactivate();
        sockets.deactivate();
    }
}
