package org.switchhook.core.call;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.server.Plugins;
import org.switchhook.core.Engine;

/** The server is down while a new call would find no driver, timeslot, router or loop. */
public record CallHealth(Switchboard switchboard) implements HealthCheck {
    private static final String PART = "calls";
    private static final int MILLIS_FOR_THE_LOOPS = 800;

    @Override
    public Health health() {
        Engine engine = switchboard.engine();
        if (!engine.catalog().withPlugins(this::listens)) {
            return Health.down(PART, "no driver listens");
        }
        if (switchboard.calls().lowestFree() >= engine.timeslots()) {
            return Health.down(PART, "all " + engine.timeslots() + " timeslots are in use or out of service");
        }
        if (engine.catalog().current().routing().isStuck()) {
            return Health.down(PART, "the router is stuck");
        }
        return loopsAnswer() ? Health.up(PART) : Health.down(PART, "a loop is stuck");
    }

    private boolean listens(Plugins plugins) {
        return plugins.all(Driver.class).stream()
                .filter(driver -> !switchboard.admission().suspendedDrivers().contains(driver.name()))
                .anyMatch(driver -> driver.hasLines() || !driver.addresses().isEmpty());
    }

    private boolean loopsAnswer() {
        return CompletableFuture.allOf(switchboard.callLoops().stream()
                        .map(each -> CompletableFuture.runAsync(() -> {}, each.loop()))
                        .toArray(CompletableFuture<?>[]::new))
                .thenApply(all -> true)
                .completeOnTimeout(false, MILLIS_FOR_THE_LOOPS, TimeUnit.MILLISECONDS)
                .join();
    }
}
