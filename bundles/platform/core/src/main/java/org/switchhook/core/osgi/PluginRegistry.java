package org.switchhook.core.osgi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.Devices;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.core.Engine;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.plugin.ActiveSet;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Provider;

/**
 * Keeps the best startable version of every plug-in running, and the versions that calls still hold. One thread calls
 * {@link #reconcile()} whenever something may have changed.
 */
final class PluginRegistry {
    private static final Logger LOG = LoggerFactory.getLogger(PluginRegistry.class);

    /** How long a retired driver with no calls may go on owing its peers something. */
    private static final long DRIVER_PATIENCE = TimeUnit.MINUTES.toNanos(2);

    private static final int STARTS_AT_ONCE = 4;

    private final Switchboard switchboard;
    private final Engine engine;
    private final PluginBundles originals;
    private final DeployFolder deploy;
    private final Succession succession;
    private final GenerationStarter starter;
    private final Supplier<Optional<Devices>> devices;
    private final ActiveSet activeSet;
    private final Provider core;
    private final Runnable wake;

    private final Map<String, RunningPlugin> active = new TreeMap<>();
    private final Map<String, GenerationStarter.Attempt> starting = new HashMap<>();
    private final Map<RunningPlugin, Long> orphanedSince = new HashMap<>();
    private final Map<RunningPlugin, Long> drainingInUseAt = new ConcurrentHashMap<>();
    private volatile long lastBundleEvent = System.nanoTime();
    private List<Provider> inLineup = List.of();
    private boolean live;

    PluginRegistry(
            Switchboard switchboard,
            PluginBundles originals,
            DeployFolder deploy,
            GenerationStarter starter,
            Supplier<Optional<Devices>> devices,
            ActiveSet activeSet,
            Provider core,
            Runnable wake) {
        this.activeSet = activeSet;
        this.core = core;
        this.devices = devices;
        this.switchboard = switchboard;
        this.engine = switchboard.engine();
        this.originals = originals;
        this.deploy = deploy;
        this.succession = new Succession(originals, deploy);
        this.starter = starter;
        this.wake = wake;
    }

    /** Any thread. */
    void bundleChanged() {
        lastBundleEvent = System.nanoTime();
    }

    /** Any thread. */
    void removed(RunningPlugin plugin) {
        if (drainingInUseAt.remove(plugin) != null) {
            LOG.info("{} has finished its calls and is unloaded", plugin.generation());
        }
    }

    boolean bundlesChangedWithin(Duration time) {
        return System.nanoTime() - lastBundleEvent < time.toNanos();
    }

    boolean isStarting() {
        return !starting.isEmpty();
    }

    /** Whether time alone may change something, so that {@link #reconcile()} must be called again. */
    boolean isUnsettled() {
        return isStarting() || !orphanedSince.isEmpty() || !drainingInUseAt.isEmpty();
    }

    /** Publishes everything that has started. Until now nothing was, so that the scripts are compiled once. */
    void goLive() {
        live = true;
        publish(false);
    }

    void reconcile() {
        long now = System.nanoTime();
        originals.scan(now);
        for (GenerationStarter.Attempt attempt : List.copyOf(starting.values())) {
            if (attempt.isOver()) {
                starting.remove(attempt.original().name());
                conclude(attempt);
            }
        }
        Set<String> names = new TreeSet<>(active.keySet());
        originals.all().forEach(original -> names.add(original.name()));
        names.removeAll(starting.keySet());
        names.forEach(name -> reconcile(name, now));
        if (active.values().stream().filter(RunningPlugin::refreshServices).count() > 0 && live) {
            publish(false);
        }
        giveUpOnIdleDrivers(now);
    }

    private void reconcile(String name, long now) {
        RunningPlugin current = active.get(name);
        Optional<PluginBundle> best = originals.best(name);
        if (current != null) {
            PluginBundle own = current.original();
            if (best.isPresent() && best.get().incarnation().equals(own.incarnation())) {
                orphanedSince.remove(current);
                return;
            }
            boolean succeeded = best.filter(next -> next.version().compareTo(own.version()) >= 0
                            || next.bundle().equals(own.bundle()))
                    .isPresent();
            if (!succeeded
                    && live
                    && succession.goesOn(
                            own, orphanedSince.computeIfAbsent(current, plugin -> now), lastBundleEvent, now)) {
                return;
            }
            if (best.isEmpty()) {
                active.remove(name);
                publish(false);
                retire(current);
            }
        }
        if (best.isPresent() && starting.size() < STARTS_AT_ONCE) {
            starting.put(name, starter.start(best.get(), wake));
        }
    }

    private void conclude(GenerationStarter.Attempt attempt) {
        PluginBundle original = attempt.original();
        try {
            takeOver(attempt.get());
        } catch (StartFailure failure) {
            originals.failed(original, failure);
            // A taken port or an unreadable protection at the start ends the server, and the launcher says so.
            if (live || !failure.endsTheStart()) {
                LOG.error("{} {} cannot take over: {}", original.name(), original.version(), failure.reason());
            }
        }
    }

    private void takeOver(RunningPlugin next) throws StartFailure {
        String name = next.original().name();
        RunningPlugin previous = active.put(name, next);
        try {
            if (live) {
                publishInPlaceOf(previous, next);
            }
        } catch (StartFailure | RuntimeException | LinkageError e) {
            active.compute(name, (key, refused) -> previous);
            next.retire();
            throw StartFailure.of(e);
        }
        next.copies().showCommands(next.generation().holds());
        if (previous != null) {
            retire(previous);
        }
        next.takeCharge();

        if (live) {
            LOG.info(
                    "{} {}",
                    next.generation(),
                    next.generation().kind().equals(PluginKinds.SERVICE) ? "is in charge" : "takes new calls");
        }
    }

    /** An upgrade must not break a script that works. A rollback may: the operator has removed the alternative. */
    private void publishInPlaceOf(@Nullable RunningPlugin previous, RunningPlugin next) throws StartFailure {
        Optional<Diagnostic> loss = publish(previous == null
                || next.original().version().compareTo(previous.original().version()) >= 0);
        if (loss.isPresent()) {
            throw StartFailure.because(
                    "a working script would stop compiling: " + loss.get().headline());
        }
    }

    /** Makes the active generations known, or gives the error of the script that it was to spare and could not. */
    private Optional<Diagnostic> publish(boolean sparingScripts) {
        List<Provider> all = providers();
        List<Provider> ofCalls = all.stream().filter(Provider::takesPartInCalls).toList();
        Optional<Diagnostic> loss = Optional.empty();
        if (!sparingScripts) {
            engine.catalog().publish(ofCalls);
        } else if (!ofCalls.equals(inLineup)) {
            loss = engine.catalog().publishIfHarmless(ofCalls);
        }
        if (loss.isEmpty()) {
            inLineup = ofCalls;
            activeSet.publish(Stream.concat(Stream.of(core), all.stream()).toList());
        }
        return loss;
    }

    private void retire(RunningPlugin plugin) {
        orphanedSince.remove(plugin);
        drainingInUseAt.put(plugin, System.nanoTime());
        plugin.retire();
    }

    private void giveUpOnIdleDrivers(long now) {
        for (RunningPlugin plugin : List.copyOf(drainingInUseAt.keySet())) {
            if (plugin.protocolsDone().isDone()) {
                continue;
            }
            if (switchboard.calls().all().stream()
                    .anyMatch(call -> call.lease().driver().equals(plugin.generation()))) {
                drainingInUseAt.replace(plugin, now);
            } else if (now - drainingInUseAt.getOrDefault(plugin, now) > DRIVER_PATIENCE) {
                LOG.warn(
                        "{} has had no calls for a long time but has not finished retiring; it is unloaded",
                        plugin.generation());
                plugin.stopWaitingForDrivers();
            }
        }
    }

    /** Retires everything, for the end of the server; the result completes when the drivers are done. */
    CompletableFuture<?> retireAll() {
        active.values().forEach(this::retire);
        active.clear();
        return CompletableFuture.allOf(drainingInUseAt.keySet().stream()
                .map(RunningPlugin::protocolsDone)
                .toArray(CompletableFuture<?>[]::new));
    }

    private List<Provider> providers() {
        List<Provider> own =
                active.values().stream().map(RunningPlugin::provider).toList();
        return devices.get()
                .map(present -> Provider.withDeviceCodecs(own, present))
                .orElse(own);
    }

    /** Every version, without its calls. */
    List<PluginStatus> statuses() {
        long now = System.nanoTime();
        List<PluginStatus> statuses = new ArrayList<>();
        Set<PluginBundle.Incarnation> running = new HashSet<>();
        BiConsumer<RunningPlugin, PluginStatus.State> add = (plugin, state) -> {
            Generation generation = plugin.generation();
            String reason = orphanedSince.containsKey(plugin)
                    ? "its bundle is gone or stopped; it goes on until a successor works"
                    : "";
            statuses.add(new PluginStatus(
                    generation.name(),
                    generation.kind(),
                    generation.version(),
                    state,
                    generation.number(),
                    List.of(),
                    reason));
            running.add(plugin.original().incarnation());
        };
        active.values().forEach(plugin -> add.accept(plugin, PluginStatus.State.ACTIVE));
        drainingInUseAt.keySet().forEach(plugin -> add.accept(plugin, PluginStatus.State.DRAINING));
        for (PluginBundle original : originals.all()) {
            PluginStatus idle = originals.idleStatus(original, now);
            if (!running.contains(original.incarnation()) || idle.state() == PluginStatus.State.FAILED) {
                statuses.add(idle);
            }
        }
        deploy.refusals().forEach(refusal -> statuses.add(refusal.status()));
        return statuses;
    }
}
