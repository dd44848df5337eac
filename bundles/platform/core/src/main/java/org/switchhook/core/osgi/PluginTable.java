package org.switchhook.core.osgi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.api.operations.PluginStatus.State;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Tally;

/** Every version of every plug-in, as operators are shown it. The registry's thread updates it, and any may read. */
final class PluginTable implements HealthCheck, Metrics {
    private static final String PART = "plugins";

    private final AtomicLong rollbacks = new AtomicLong();
    private volatile List<Supplier<PluginStatus>> rows = List.of();

    /** Rows of versions that a later one has mended. */
    private volatile Set<PluginStatus> past = Set.of();

    AtomicLong rollbacks() {
        return rollbacks;
    }

    /** Without their calls. */
    List<PluginStatus> statuses() {
        return rows.stream().map(Supplier::get).toList();
    }

    void update(PluginRegistry registry, PluginBundles originals, Deployer deployer) {
        List<Supplier<PluginStatus>> next = new ArrayList<>();
        Set<PluginBundle.Incarnation> running = new HashSet<>();
        for (RunningPlugin plugin : registry.running()) {
            running.add(plugin.original().incarnation());
            if (registry.onTrial().filter(plugin::equals).isPresent()) {
                String share = deployer.plan()
                        .trial()
                        .flatMap(Deployment::share)
                        .map(terms -> "it gets " + terms)
                        .orElse("");
                next.add(() -> statusOf(plugin.generation(), State.TRIAL, share));
            } else {
                String reason = registry.isOrphaned(plugin)
                        ? "its bundle is gone or stopped; it goes on until a successor works"
                        : "";
                next.add(() -> statusOfActive(plugin.generation(), reason));
            }
        }
        Stream.concat(registry.abandoned().stream(), registry.draining().all().stream())
                .forEach(plugin -> {
                    running.add(plugin.original().incarnation());
                    next.add(() -> statusOf(plugin.generation(), State.DRAINING, ""));
                });
        List<PluginStatus> idle = new ArrayList<>(deployer.ledger().statuses());
        for (PluginBundle original : originals.all()) {
            PluginStatus status = originals.idleStatus(original, System.nanoTime());
            boolean inLedger = !original.part().isStored() && originals.isWithdrawn(original);
            if (!inLedger && (!running.contains(original.incarnation()) || status.state() == State.FAILED)) {
                idle.add(status);
            }
        }
        idle.forEach(status -> next.add(() -> status));
        List<Deployment> superseded = deployer.ledger().latest(deployer.ledger()::isSuperseded);
        past = idle.stream()
                .filter(row -> superseded.stream().anyMatch(each -> each.has(row.name(), row.version())))
                .collect(Collectors.toSet());
        rows = List.copyOf(next);
    }

    @Override
    public Health health() {
        String faults = statuses().stream()
                .filter(row -> row.state() == State.FAILED || (row.state() == State.ACTIVE && isFailing(row)))
                .filter(row -> !past.contains(row))
                .map(row -> row.name() + " " + row.version() + ": " + row.reason())
                .collect(Collectors.joining("; "));
        return faults.isEmpty() ? Health.up(PART) : Health.degraded(PART, faults);
    }

    @Override
    public void report(Meter meter) {
        meter.counter("plugin_rollbacks", "Versions that the server has taken back by itself", rollbacks.doubleValue());
        for (PluginStatus row : statuses()) {
            if (row.state() == State.ACTIVE || row.state() == State.TRIAL) {
                meter.counter(
                        "plugin_faults",
                        "Calls that failed in a version of a plug-in",
                        (double) row.figures().faults(),
                        "plugin",
                        row.name(),
                        "generation",
                        Integer.toString(row.generation()),
                        "version",
                        row.version());
            }
        }
    }

    private static boolean isFailing(PluginStatus row) {
        return new Tally(row.figures().served(), row.figures().faults(), 0).isFailing();
    }

    private static PluginStatus statusOfActive(Generation generation, String reason) {
        Conduct conduct = generation.conduct();
        return conduct.tally().isFailing()
                ? statusOf(
                        generation,
                        conduct.failsAtItsPort() ? State.FAILED : State.ACTIVE,
                        conduct.tally() + " calls have failed, the first with " + conduct.firstFault())
                : statusOf(generation, State.ACTIVE, reason);
    }

    private static PluginStatus statusOf(Generation generation, State state, String reason) {
        Conduct conduct = generation.conduct();
        return new PluginStatus(
                generation.name(),
                generation.kind(),
                generation.version(),
                state,
                generation.number(),
                List.of(),
                reason,
                conduct.tally().toFigures(conduct.firstTrace()));
    }
}
