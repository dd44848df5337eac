package org.switchhook.core.osgi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.driver.Driver;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Plan;
import org.switchhook.core.plugin.Conduct.Role;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Share;
import org.switchhook.core.plugin.Tally;
import org.switchhook.core.plugin.Trial;

/**
 * Keeps the best startable version of every plug-in running, any version on trial, and the versions that calls still hold.
 * One thread calls {@link #reconcile} whenever something may have changed.
 */
final class PluginRegistry {
    private static final Logger LOG = LoggerFactory.getLogger(PluginRegistry.class);
    private static final int STARTS_AT_ONCE = 4;

    private final Switchboard switchboard;
    private final PluginBundles originals;
    private final Deployer deployer;
    private final Publisher publisher;
    private final Probation probation;
    private final Function<PluginBundle, GenerationStarter.Attempt> starter;

    private final Map<String, RunningPlugin> active = new TreeMap<>();
    private final List<Takeover> underWay = new ArrayList<>();
    private final Map<RunningPlugin, Long> orphanedSince = new HashMap<>();
    private final Draining draining = new Draining();

    /**
     * Drivers that have started and will not take over. A driver hands its duties, such as registrations, only to a version
     * that starts after it, so each of these waits for the active version to start anew.
     */
    private final List<RunningPlugin> abandoned = new ArrayList<>();

    private @Nullable RunningPlugin onTrial;

    private volatile long lastBundleEvent = System.nanoTime();

    PluginRegistry(
            Switchboard switchboard,
            PluginBundles originals,
            Deployer deployer,
            Publisher publisher,
            Probation probation,
            Function<PluginBundle, GenerationStarter.Attempt> starter) {
        this.switchboard = switchboard;
        this.originals = originals;
        this.deployer = deployer;
        this.publisher = publisher;
        this.probation = probation;
        this.starter = starter;
    }

    /** Any thread. */
    void bundleChanged() {
        lastBundleEvent = System.nanoTime();
    }

    boolean bundlesChangedWithin(Duration time) {
        return System.nanoTime() - lastBundleEvent < time.toNanos();
    }

    /** Any thread. */
    Draining draining() {
        return draining;
    }

    Optional<RunningPlugin> active(String name) {
        return Optional.ofNullable(active.get(name));
    }

    Optional<RunningPlugin> onTrial() {
        return Optional.ofNullable(onTrial);
    }

    /** The active generations, and the one on trial. */
    List<RunningPlugin> running() {
        return Stream.concat(active.values().stream(), Stream.ofNullable(onTrial))
                .toList();
    }

    List<RunningPlugin> abandoned() {
        return List.copyOf(abandoned);
    }

    boolean isOrphaned(RunningPlugin plugin) {
        return orphanedSince.containsKey(plugin);
    }

    boolean isStarting() {
        return !underWay.isEmpty();
    }

    /** Whether the version of a plug-in that should be active is. */
    boolean isSettled(String name) {
        return !busy().contains(name)
                && originals
                        .best(name)
                        .map(PluginBundle::incarnation)
                        .equals(active(name).map(plugin -> plugin.original().incarnation()));
    }

    /** Whether time alone may change something, so that {@link #reconcile} must be called again. */
    boolean isUnsettled() {
        return isStarting() || !orphanedSince.isEmpty() || !draining.all().isEmpty() || probation.isDue(running());
    }

    void goLive() {
        publisher.goLive(active.values());
        for (Deployment kar : deployer.plan().installed()) {
            if (kar.isKar() && kar.state() == Deployment.State.NEW) {
                publisher.objectionTo(kar).ifPresent(failure -> deployer.obstruct(kar, failure));
            }
        }
    }

    /** @param booted whether Karaf has installed all that it will at this launch */
    void reconcile(boolean booted) {
        long now = System.nanoTime();
        probation.judge(running());
        survey(booted);
        List<Takeover> over = underWay.stream().filter(Takeover::isOver).toList();
        underWay.removeAll(over);
        over.forEach(this::conclude);
        if (booted && (new Progress(deployer, originals, this).note(publisher.isLive()) || !over.isEmpty())) {
            survey(true);
        }
        endTrialIfOver();
        if (booted) {
            deployer.plan().swaps().forEach(this::begin);
        }
        Set<String> names = new TreeSet<>(active.keySet());
        originals.all().forEach(original -> names.add(original.name()));
        names.removeAll(busy());
        deployer.plan().swaps().forEach(swap -> names.removeAll(swap.plugins()));
        names.forEach(name -> reconcile(name, now));
        beginTrialIfWanted();
        if (active.values().stream().filter(RunningPlugin::refreshServices).count() > 0) {
            publisher.publish(active.values());
        }
        draining.giveUpOnIdleDrivers(switchboard.calls(), now);
    }

    /** Retires everything, for the end of the server; the result completes when the drivers are done. */
    CompletableFuture<?> retireAll() {
        Stream.concat(running().stream(), abandoned.stream()).forEach(draining::add);
        active.clear();
        return draining.protocolsDone();
    }

    private void survey(boolean booted) {
        if (booted) {
            deployer.sync(publisher.isLive());
        }
        originals.scan(System.nanoTime());
    }

    private Set<String> busy() {
        Set<String> names = new HashSet<>();
        underWay.forEach(takeover -> names.addAll(takeover.names()));
        return names;
    }

    private void reconcile(String name, long now) {
        RunningPlugin current = active.get(name);
        Optional<PluginBundle> best = originals.best(name);
        if (current != null) {
            PluginBundle own = current.original();
            if (best.isPresent() && !needsStarting(best.get())) {
                orphanedSince.remove(current);
                return;
            }
            boolean succeeded = best.filter(next -> next.version().compareTo(own.version()) >= 0
                            || next.bundle().equals(own.bundle()))
                    .isPresent();
            if (!succeeded
                    && publisher.isLive()
                    && new Succession(originals)
                            .goesOn(own, orphanedSince.computeIfAbsent(current, plugin -> now), lastBundleEvent, now)) {
                retireAbandoned(name);
                return;
            }
            if (best.isEmpty()) {
                active.remove(name);
                publisher.publish(active.values());
                remove(current);
            }
        }
        if (best.isPresent() && underWay.size() < STARTS_AT_ONCE) {
            underWay.add(Takeover.of(best.get(), false, starter));
        }
    }

    private boolean needsStarting(PluginBundle best) {
        return abandoned.stream().anyMatch(plugin -> plugin.original().name().equals(best.name()))
                || active(best.name())
                        .filter(current -> current.original().incarnation().equals(best.incarnation()))
                        .isEmpty();
    }

    private void begin(Plan.Swap swap) {
        if (Collections.disjoint(busy(), swap.plugins())
                && underWay.stream().noneMatch(takeover -> takeover.swap().isPresent())) {
            List<PluginBundle> coming = new ArrayList<>();
            Set<String> leaving = new HashSet<>();
            for (String name : swap.plugins()) {
                originals.best(name).ifPresentOrElse(coming::add, () -> leaving.add(name));
            }
            coming.removeIf(best -> !needsStarting(best));
            underWay.add(Takeover.of(swap, coming, leaving, starter));
        }
    }

    private void conclude(Takeover takeover) {
        Map<PluginBundle, StartFailure> failures = takeover.failures();
        Optional<Deployment> kar = takeover.swap().flatMap(Plan.Swap::in);
        boolean wanted = takeover.swap().map(deployer.plan().swaps()::contains).orElse(true);
        try {
            if (failures.isEmpty() && wanted) {
                if (takeover.isTrial()) {
                    beginTrial(takeover.started().get(0));
                } else {
                    commit(takeover);
                }
                return;
            }
        } catch (StartFailure | RuntimeException | LinkageError e) {
            if (takeover.swap().isEmpty()) {
                failures.put(takeover.started().get(0).original(), StartFailure.of(e));
            } else {
                kar.ifPresentOrElse(
                        coming -> deployer.obstruct(coming, StartFailure.of(e)),
                        () -> LOG.error(
                                "A KAR cannot leave: {}", StartFailure.of(e).reason()));
            }
        }
        takeover.names().forEach(this::retireAbandoned);
        takeover.started().forEach(this::abandon);
        failures.forEach((original, failure) -> {
            originals.failed(original, failure);
            if (kar.filter(coming -> coming.has(original.key())).isPresent()) {
                deployer.obstruct(kar.get(), failure.naming(original.name()));
            } else if (publisher.isLive() || !failure.endsTheStart()) {
                // A taken port or an unreadable protection at the start ends the server, and the launcher says so.
                LOG.error("{} {} cannot take over: {}", original.name(), original.version(), failure.inFull());
            }
        });
    }

    private void commit(Takeover takeover) throws StartFailure {
        Map<String, RunningPlugin> next = new TreeMap<>(active);
        next.keySet().removeAll(takeover.leaving());
        takeover.started().forEach(plugin -> next.put(plugin.original().name(), plugin));
        if (takeover.swap().isPresent()) {
            publisher.publish(next.values(), takeover.swap().get());
        } else if (isRollback(takeover.started().get(0))) {
            publisher.publish(next.values());
        } else {
            publisher.publishIfHarmless(next.values());
        }
        takeover.started().forEach(this::putInCharge);
        takeover.leaving().stream()
                .flatMap(name -> Stream.ofNullable(active.remove(name)))
                .forEach(this::remove);
        takeover.swap()
                .ifPresent(swap -> LOG.info(
                        "{}",
                        swap.in()
                                .map(kar -> kar.file() + " " + kar.version() + " is live")
                                .orElseGet(() -> swap.out().get(0).file() + " has left")));
    }

    /** An upgrade must not break a script that works. A rollback may, since the alternative is gone or worse. */
    private boolean isRollback(RunningPlugin next) {
        return active(next.original().name())
                .map(RunningPlugin::original)
                .filter(previous -> originals.isWithdrawn(previous)
                        || next.original().version().compareTo(previous.version()) < 0)
                .isPresent();
    }

    private void putInCharge(RunningPlugin next) {
        String name = next.original().name();
        RunningPlugin previous = active.put(name, next);
        boolean withdrawn = previous != null && originals.isWithdrawn(previous.original());
        probation.begin(next, withdrawn ? null : previous);
        next.conduct().assume(Role.ACTIVE);
        next.copies().showCommands(next.generation().holds());
        if (previous != null) {
            retire(previous);
        }
        retireAbandoned(name);
        next.takeCharge();
        if (publisher.isLive()) {
            LOG.info(
                    "{} {}",
                    next.generation(),
                    next.generation().kind().equals(PluginKinds.SERVICE) ? "is in charge" : "takes new calls");
        }
    }

    private Optional<PluginBundle> wantedOnTrial() {
        return deployer.plan()
                .trial()
                .flatMap(trial -> originals.runnable(trial.parts().get(0).key()));
    }

    private void beginTrialIfWanted() {
        if (onTrial == null && publisher.isLive() && underWay.stream().noneMatch(Takeover::isTrial)) {
            wantedOnTrial()
                    .filter(wanted -> !busy().contains(wanted.name()))
                    .ifPresent(wanted -> underWay.add(Takeover.of(wanted, true, starter)));
        }
    }

    private void beginTrial(RunningPlugin tried) throws StartFailure {
        Share share = deployer.plan().trial().flatMap(Deployment::share).orElse(null);
        if (share == null
                || !deployer.plan().trial().orElseThrow().has(tried.original().key())) {
            abandon(tried);
            return;
        }
        Publisher.refuseOver(switchboard
                .engine()
                .catalog()
                .beginTrial(new Trial(publisher.providers(List.of(tried)).get(0), share)));
        String name = tried.original().name();
        probation.beginTrial(
                tried,
                () -> switchboard.engine().catalog().current().plugins().providers().stream()
                        .filter(provider -> provider.generation().name().equals(name))
                        .map(provider -> provider.generation().conduct().tally())
                        .findFirst()
                        .orElse(Tally.NONE));
        tried.conduct().assume(Role.TRIAL);
        onTrial = tried;

        LOG.info("{} is on trial with {}", tried.generation(), share);
    }

    private void endTrialIfOver() {
        RunningPlugin tried = onTrial;
        if (tried != null
                && !(wantedOnTrial()
                                .map(PluginBundle::incarnation)
                                .equals(Optional.of(tried.original().incarnation()))
                        && deployer.plan()
                                .trial()
                                .flatMap(Deployment::share)
                                .equals(switchboard.engine().catalog().trial().map(Trial::share)))) {
            onTrial = null;
            switchboard.engine().catalog().endTrial();
            abandon(tried);
        }
    }

    private void abandon(RunningPlugin plugin) {
        plugin.conduct().assume(Role.ASIDE);
        plugin.conduct().endProbation();
        if (active.containsKey(plugin.original().name())
                && plugin.provider().services(Driver.class).findAny().isPresent()) {
            abandoned.add(plugin);
        } else {
            retire(plugin);
        }
    }

    private void retireAbandoned(String name) {
        for (RunningPlugin plugin : List.copyOf(abandoned)) {
            if (plugin.original().name().equals(name)) {
                abandoned.remove(plugin);
                retire(plugin);
            }
        }
    }

    /** With no successor, its port would otherwise bring it new calls for as long as it has an old one. */
    private void remove(RunningPlugin last) {
        String name = last.original().name();
        retire(last);
        retireAbandoned(name);
        draining.all().stream()
                .filter(plugin -> plugin.original().name().equals(name))
                .forEach(plugin -> plugin.conduct().assume(Role.DISMISSED));
    }

    private void retire(RunningPlugin plugin) {
        orphanedSince.remove(plugin);
        boolean takenBack =
                plugin.conduct().role() == Role.ACTIVE && plugin.conduct().hasFailedProbation();
        plugin.conduct().endProbation();
        plugin.conduct().assume(Role.ASIDE);
        draining.add(plugin);
        if (takenBack) {
            plugin.conduct().assume(Role.DISMISSED);
        }
        plugin.replaced().complete(true);
    }
}
