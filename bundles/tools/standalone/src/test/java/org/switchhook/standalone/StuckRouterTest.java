package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.routing.Dialing;
import org.switchhook.api.routing.Route;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.routing.Router;
import org.switchhook.api.server.Home;
import org.switchhook.config.ServerKeys;
import org.switchhook.core.Environment;
import org.switchhook.core.Settings;
import org.switchhook.core.call.CallHealth;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.Provider;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.net.internal.ThreadLoops;

/** On real threads, since nothing can hang in virtual time. */
class StuckRouterTest implements RouteTable, Driver {
    private static final LegFactory NO_LEG = events -> {
        throw new AssertionError("no call has a route");
    };

    private final Semaphore stall = new Semaphore(0);

    @AutoClose
    private final ThreadLanes lanes = new ThreadLanes();

    private final ThreadLoops loops = new ThreadLoops(Map.of("loops", 1));

    @AfterEach
    void letGo() {
        stall.release(100);
        loops.deactivate();
    }

    @Test
    void itCostsTheCallsThatItWasAskedAboutAndANewVersionEndsThat(@TempDir Path home) throws Exception {
        Switchboard switchboard = new Switchboard(
                new Environment(new Home(home), home, home, "0", Clock.systemUTC(), loops.all(), lanes, 1 << 30, 1),
                new Settings(ServerKeys.SERVER.defaults(), ServerKeys.CONSTANTS.defaults()));
        CallHealth health = new CallHealth(switchboard);
        assertThat(health.health().reason()).isEqualTo("no driver listens");
        Exchange exchange = switchboard.setup().exchangeFor(publish(switchboard, 1), name());

        List<CompletableFuture<Cause>> stuck = new ArrayList<>(List.of(offer(exchange, "hang")));
        assertThat(offer(exchange, "other").join()).isEqualTo(Cause.NOT_FOUND);
        assertThat(stuck.get(0)).isNotDone();
        while (stuck.size() < 32) {
            stuck.add(offer(exchange, "hang"));
        }
        assertThatThrownBy(() -> exchange.offer(new CallOffer("hang", "", "", Map.of()), NO_LEG))
                .hasMessage("the router does not answer");
        assertThat(stuck)
                .allSatisfy(call ->
                        assertThat(call).succeedsWithin(Duration.ofSeconds(10)).isEqualTo(Cause.UNAVAILABLE));
        assertThat(switchboard.calls().size()).isZero();
        assertThat(health.health().reason()).isEqualTo("the router is stuck");

        publish(switchboard, 2);
        assertThat(health.health().reason()).isEmpty();
        assertThat(offer(exchange, "other").join()).isEqualTo(Cause.NOT_FOUND);
    }

    private Generation publish(Switchboard switchboard, int number) {
        Generation generation = new Generation(number, "test", "module", "0", new Holds(() -> {}));
        Router router = (images, server) -> this;
        switchboard.engine().catalog().publish(List.of(new Provider(generation, List.of(router, this))));
        return generation;
    }

    private static CompletableFuture<Cause> offer(Exchange exchange, String dialed) throws CallRefusedException {
        return exchange.offer(new CallOffer(dialed, "", "", Map.of()), NO_LEG, Runnable::run)
                .handle((begun, failure) -> ((CallRefusedException) failure.getCause()).reason())
                .toCompletableFuture();
    }

    @Override
    public Optional<Route> incoming(CallDetails call) {
        if (call.offer().dialed().equals("hang")) {
            stall.acquireUninterruptibly();
        }
        return Optional.empty();
    }

    @Override
    public Dialing outgoing(String destination, String entry, List<String> drivers) throws CallRefusedException {
        return Dialing.parse(destination, drivers);
    }

    @Override
    public String name() {
        return "test";
    }

    @Override
    public void start(Exchange exchange) {}

    @Override
    public List<String> addresses() {
        return List.of("test:%s");
    }
}
