package org.switchhook.core.osgi;

import java.util.Collections;
import java.util.List;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.operations.Views;

/** The core's own figures. */
record ServerMetrics(Operations operations, ServerControl control) implements Metrics {
    @Override
    public void report(Meter meter) {
        reportCalls(meter, control.status());
        control.trunks().forEach((driver, trunks) -> trunks.forEach(trunk -> reportTrunk(meter, driver, trunk)));
        operations.withPlugins(plugins -> {
            plugins.all(Driver.class).forEach(driver -> reportDriver(meter, driver));
            return true;
        });
        reportStates(
                meter,
                "plugins",
                "Versions of plug-ins",
                PluginStatus.State.values(),
                operations.plugins().stream().map(PluginStatus::state).toList());
        reportStates(
                meter,
                "scripts",
                "Script files",
                ScriptStatus.State.values(),
                operations.scripts().stream().map(ScriptStatus::state).toList());
    }

    private static void reportCalls(Meter meter, ServerStatus server) {
        meter.gauge("calls_active", "Calls in progress", server.calls());
        meter.gauge("timeslots", "Calls that the server takes at once", server.timeslots());
        reportStates(meter, "state", "1 for the server's state", ServerStatus.State.values(), List.of(server.state()));
        server.totals().forEach((driver, totals) -> {
            reportTotals(
                    meter, totals.incoming(), totals.incomingAnswered(), "driver", driver, "direction", "incoming");
            reportTotals(
                    meter, totals.outgoing(), totals.outgoingAnswered(), "driver", driver, "direction", "outgoing");
        });
        server.ended()
                .forEach((cause, count) -> meter.counter(
                        "calls_ended", "Calls that are over", count.doubleValue(), "cause", Views.word(cause)));
        meter.counter("calls_refused", "Calls that the core turned away", (double) server.refused());
        meter.counter("packets_received", "Audio packets that arrived", (double) server.packetsReceived());
        meter.counter("packets_lost", "Audio packets that did not arrive in time", (double) server.packetsLost());
        meter.gauge(
                "loop_lag_seconds",
                "The most that a media clock was late in 5 s",
                server.loopLag().toNanos() / 1e9);
    }

    private static void reportTotals(Meter meter, long started, long answered, String... labels) {
        meter.counter("calls_started", "Calls that got a script", (double) started, labels);
        meter.counter("calls_answered", "Calls that were answered", (double) answered, labels);
    }

    private static void reportTrunk(Meter meter, String driver, TrunkStatus trunk) {
        String[] labels = {"driver", driver, "trunk", trunk.name()};
        meter.gauge("trunk_calls", "Calls in progress on the trunk", trunk.calls(), labels);
        if (trunk.state() != TrunkStatus.State.IDLE) {
            meter.gauge(
                    "trunk_up", "1 if calls can use the trunk", trunk.state() == TrunkStatus.State.UP ? 1 : 0, labels);
        }
    }

    private static void reportDriver(Meter meter, Driver driver) {
        driver.counters()
                .forEach((event, count) -> meter.counter(
                        "driver_events",
                        "The drivers' own counters",
                        Math.max(0, count.doubleValue()),
                        "driver",
                        driver.name(),
                        "event",
                        event));
    }

    private static <S extends Enum<S>> void reportStates(
            Meter meter, String name, String help, S[] all, List<S> present) {
        for (S state : all) {
            meter.gauge(name, help, Collections.frequency(present, state), "state", Views.word(state));
        }
    }
}
