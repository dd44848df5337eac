package org.switchhook.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.api.net.ReceiverSupervisor;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.server.Server;
import org.switchhook.net.internal.SharedSockets;
import org.switchhook.net.internal.ThreadLoops;

/**
 * What the server expects of every driver's incoming calls, on the real sockets and loops. Extend it with a class that
 * has a constructor without parameters. Copies of that class are made without JUnit, so it must not rely on injected
 * fields or {@code @BeforeEach}.
 */
public abstract class DriverContract {
    /**
     * What all versions of a driver share in one test.
     *
     * @param server has an empty home
     * @param sockets the server's own implementation
     * @param port is free on the loopback address, for UDP and TCP
     */
    public record Services(Server server, Sockets sockets, int port) {}

    /** Whoever is calling. */
    public interface Caller extends AutoCloseable {
        /** Says something loud, for a frame or more. It is repeated until the call has heard it. */
        void speak() throws Exception;

        /** Whether audio has arrived since this was last asked. It may wait for some. */
        boolean hears() throws Exception;

        /** Ends the call from this side. */
        void hangUp() throws Exception;

        /** Waits until the driver has ended the call, on a line that signals this. */
        default void awaitHangUp() throws Exception {}

        @Override
        default void close() throws IOException {}
    }

    /** For JUnit. */
    protected DriverContract() {}

    /** A new instance of the driver, not yet started. */
    protected abstract Driver newDriver(Services services) throws Exception;

    /** The codecs that calls have leased. */
    protected abstract List<Codec> codecs();

    /**
     * Calls any script. The call is answered as soon as it is offered.
     *
     * @param driver the newest version, for a line that has no address to call
     * @throws CallRefusedException may be passed on, by a line whose caller learns of a refusal in that way
     */
    protected abstract Caller call(Driver driver, Services services) throws Exception;

    /** Calls the driver's {@code @Deactivate} method, if it has one. */
    protected void deactivate(Driver driver) throws Exception {}

    /** Audio flows both ways, and the core learns that the caller has hung up. */
    @Test
    public void carriesACall(@TempDir Path home) throws Throwable {
        onServer(home, bench -> {
            try (Version version = new Version(this, bench)) {
                Names.assertPlain(Stream.of(version.driver.name()));
                version.takeOneCall();
            }
        });
    }

    /** A script can end a call, and the next one works. */
    @Test
    public void hangsUp(@TempDir Path home) throws Throwable {
        onServer(home, bench -> {
            try (Version version = new Version(this, bench)) {
                try (Conversation call = version.takeCall()) {
                    call.assertAudioFlows();
                    call.core.release();
                    call.core.await("the call is released", () -> call.core.released);
                    call.caller.awaitHangUp();
                }
                version.takeOneCall();
            }
        });
    }

    /** After the core has refused a call, the next one works. */
    @Test
    public void outlivesARefusal(@TempDir Path home) throws Throwable {
        onServer(home, bench -> {
            try (Version version = new Version(this, bench)) {
                version.exchange.refusing = true;
                try (Caller refused = call(version.driver, bench.services)) {
                    version.exchange.await(refused + " is refused", () -> version.exchange.hasRefused);
                } catch (CallRefusedException passedOn) {
                    assertTrue(version.exchange.hasRefused, passedOn::getMessage);
                }
                version.exchange.refusing = false;
                version.takeOneCall();
            }
        });
    }

    /** A new version takes the new calls while the old one carries its own, and goes on when that has gone. */
    @Test
    public void canBeReplacedUnderACall(@TempDir Path home) throws Throwable {
        onServer(
                home,
                bench -> PluginVersion.use(DriverContract.class, this, driverClass(bench), copy -> {
                    try (Version old = new Version(this, bench);
                            Conversation oldCall = old.takeCall();
                            Version next = new Version(copy, bench)) {
                        old.retire();
                        try (Conversation newCall = next.takeCall()) {
                            oldCall.assertAudioFlows();
                            newCall.assertAudioFlows();
                            oldCall.hangUp();
                            old.stop();
                            newCall.assertAudioFlows();
                            newCall.hangUp();
                        }
                        next.takeOneCall();
                    }
                }));
    }

    /** Once a version is deactivated, nothing keeps its classes in memory, although the server runs on. */
    @Test
    public void unloads(@TempDir Path home) throws Throwable {
        onServer(
                home,
                bench -> PluginVersion.assertUnloads(
                        PluginVersion.use(DriverContract.class, this, driverClass(bench), copy -> {
                            try (Version version = new Version(copy, bench)) {
                                version.takeOneCall();
                            }
                        })));
    }

    private Class<?> driverClass(Bench bench) throws Exception {
        try (Version version = new Version(this, bench)) {
            return version.driver.getClass();
        }
    }

    private void onServer(Path home, ThrowingConsumer<Bench> test) throws Throwable {
        Files.createDirectories(home.resolve("etc"));
        SharedSockets sockets = new SharedSockets();
        AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
        sockets.setSupervisor(new Witness(fault));
        ThreadLoops loops = new ThreadLoops(Map.of("loops", 1, "batching", "off"));
        try {
            test.accept(new Bench(
                    new Services(FakeServer.at(home), sockets, FreePort.find()),
                    loops.all().get(0),
                    codecs(),
                    fault));
        } catch (Exception e) {
            // A caller that gets no answer knows less than the driver that threw.
            Throwable first = fault.get();
            throw first == null ? e : first;
        } finally {
            loops.deactivate();
            sockets.deactivate();
        }
    }

    private record Bench(
            Services services, EventLoop loop, List<Codec> codecs, AtomicReference<@Nullable Throwable> fault) {}

    /** Keeps the first thing that a receiver throws, and leaves the choice among versions to their age. */
    private record Witness(AtomicReference<@Nullable Throwable> fault) implements ReceiverSupervisor {
        @Override
        public boolean isInCharge(Object receiver) {
            return true;
        }

        @Override
        public boolean isChosenForTrial(Object receiver) {
            return false;
        }

        @Override
        public void threw(Object receiver, Throwable failure) {
            fault.compareAndSet(null, failure);
        }
    }

    /** One version, from its start to its deactivation. */
    private static final class Version implements AutoCloseable {
        private final DriverContract test;
        private final Services services;
        private final Driver driver;
        private final AnsweringExchange exchange;
        private final CompletableFuture<Boolean> owesNothing = new CompletableFuture<>();
        private boolean retired;
        private boolean stopped;

        Version(DriverContract test, Bench bench) throws Exception {
            this.test = test;
            services = bench.services;
            exchange = new AnsweringExchange(bench.loop, bench.codecs, bench.fault);
            driver = test.newDriver(services);
            driver.start(exchange);
        }

        Conversation takeCall() throws Exception {
            int earlier = exchange.calls.size();
            Caller caller = test.call(driver, services);
            exchange.await("the call is offered by the newest version", () -> exchange.calls.size() > earlier);
            AnsweredCall core = exchange.calls.get(earlier);
            core.await("the call is answered", () -> core.answered);
            return new Conversation(caller, core);
        }

        void takeOneCall() throws Exception {
            try (Conversation call = takeCall()) {
                call.assertAudioFlows();
                call.hangUp();
            }
        }

        void retire() {
            if (!retired) {
                retired = true;
                var unused = driver.retire().whenComplete((done, failure) -> owesNothing.complete(true));
            }
        }

        void stop() {
            if (!stopped) {
                stopped = true;
                exchange.calls.forEach(AnsweredCall::release);
                retire();
                exchange.await("the driver has retired", owesNothing::isDone);
                unchecked(() -> {
                    test.deactivate(driver);
                    return true;
                });
            }
        }

        @Override
        public void close() {
            stop();
        }
    }

    private record Conversation(Caller caller, AnsweredCall core) implements AutoCloseable {
        void assertAudioFlows() {
            int before = core.loudPackets.get();
            core.await(
                    "the call hears the caller",
                    () -> core.hungUp
                            || unchecked(() -> {
                                caller.speak();
                                return core.loudPackets.get() > before;
                            }));
            core.await("the caller hears the call", () -> core.hungUp || unchecked(caller::hears));
            assertFalse(core.hungUp, "the driver has ended the call");
        }

        void hangUp() throws Exception {
            caller.hangUp();
            core.await("the driver reports the hang-up", () -> core.hungUp && core.released);
        }

        @Override
        public void close() throws IOException {
            caller.close();
        }
    }

    private static boolean unchecked(Callable<Boolean> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new AssertionError(e.toString(), e);
        }
    }
}
