package org.switchhook.core.osgi;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.AllServiceListener;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.Devices;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Worker;
import org.switchhook.api.operations.Deployments;
import org.switchhook.config.Settling;
import org.switchhook.core.Engine;
import org.switchhook.core.Lineup;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.deploy.DeployFolder;
import org.switchhook.core.deploy.Intake;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Plan;
import org.switchhook.core.deploy.Store;
import org.switchhook.core.plugin.ActiveSet;
import org.switchhook.core.plugin.Provider;
import org.switchhook.core.script.ScriptWatcher;

/** The one thread that changes plug-ins. Framework events only wake it, so they are never made to wait. */
final class RegistryThread implements SynchronousBundleListener, AllServiceListener {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryThread.class);
    private static final Duration PAUSE_WHILE_BOOTING = Duration.ofMillis(20);
    private static final Duration LULL = Duration.ofMillis(50);
    private static final int MAX_WAITS_FOR_LULL = 20;
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);
    private static final long MILLIS_FOR_LAST_REPLIES = 500;

    private final Engine engine;
    private final FoundationGuard guard;
    private final Deployer deployer;
    private final Publisher publisher;
    private final PluginTable table;
    private final Deployments desk;
    private final PluginBundles originals;
    private final Startup startup;
    private final BundleContext context;
    private final PluginRegistry registry;
    private final Semaphore changes = new Semaphore(1);
    private final Orders orders = new Orders(changes::release);
    private final CompletableFuture<String> ready = new CompletableFuture<>();
    private final Cancellable refusalWhileBooting;
    private final Executor remover;
    private @Nullable Worker worker;

    private volatile boolean stopped;

    RegistryThread(
            BundleContext context,
            ServiceComponentRuntime components,
            Switchboard switchboard,
            ScriptWatcher scripts,
            PluginTable table,
            FoundationGuard guard,
            ActiveSet activeSet,
            Provider core) {

        this.engine = switchboard.engine();
        this.remover = engine.lanes().executor(Lane.serial("unloading"));
        this.guard = guard;
        this.table = table;
        Ledger ledger = openLedger();
        DeployFolder deploy = new DeployFolder(
                ledger,
                new Intake(ledger.store(), feature -> NeededFeatures.isInstalled(context, feature)),
                () -> Math.min(
                        engine.home().root().toFile().getUsableSpace(),
                        context.getDataFile("").getUsableSpace()));
        this.deployer = new Deployer(context, ledger, deploy);
        this.originals = new PluginBundles(context, deployer);
        this.startup = new Startup(context, deploy);
        this.refusalWhileBooting = switchboard.refuseCalls();
        this.context = context;
        this.publisher = new Publisher(engine.catalog(), scripts, ledger, this::devices, activeSet, core);
        Probation probation = new Probation(switchboard, ledger, originals, table.rollbacks(), changes::release);
        GenerationStarter starter = new GenerationStarter(context, components, switchboard, this::unload);
        this.registry = new PluginRegistry(
                switchboard,
                originals,
                deployer,
                publisher,
                probation,
                original -> starter.start(original, changes::release));
        this.desk = new DeploymentDesk(context, orders, deployer, registry, originals, probation, table);
    }

    void start() {

        worker = engine.lanes().supervise("registry", this::run);
    }

    /** Completes with the line that announces the server, or fails with the reason why it cannot start. */
    CompletionStage<String> ready() {
        return ready;
    }

    Deployments desk() {
        return desk;
    }

    Plan plan() {
        return deployer.plan();
    }

    void stop() throws InterruptedException {
        stopped = true;
        changes.release();
        if (worker != null && worker.awaitEnd(TIME_TO_STOP)) {
            registry.retireAll()
                    .thenApply(done -> true)
                    .completeOnTimeout(false, MILLIS_FOR_LAST_REPLIES, TimeUnit.MILLISECONDS)
                    .join();
        }
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        Bundle bundle = event.getBundle();
        if (bundle.getBundleId() == 0) {
            // The framework is about to stop every original, which is no reason to retire anything.
            if (event.getType() == BundleEvent.STOPPING) {
                stopped = true;
            }
        } else if (!Copies.isCopy(bundle)) {
            if (event.getType() == BundleEvent.STARTING) {
                originals.started(bundle);
            }
            registry.bundleChanged();
            changes.release();
        }
    }

    @Override
    public void serviceChanged(ServiceEvent event) {
        ServiceReference<?> service = event.getServiceReference();
        Bundle owner = service.getBundle();
        boolean cured = event.getType() == ServiceEvent.REGISTERED
                && Arrays.stream((String[]) service.getProperty(Constants.OBJECTCLASS))
                                .filter(originals::serviceArrived)
                                .count()
                        > 0;
        if (cured || (owner != null && Copies.isCopy(owner))) {
            changes.release();
        }
    }

    /** One that cannot be read ends the start, and is left as it is. */
    private Ledger openLedger() {
        Store store = new Store(engine.home());
        try {
            return Ledger.resume(store);
        } catch (IOException e) {
            stopped = true;
            ready.completeExceptionally(e);
            return new Ledger(store);
        }
    }

    /** The registry of devices, which starts before the core. A server can do without. */
    private Optional<Devices> devices() {
        return Optional.ofNullable(context.getServiceReference(Devices.class)).map(context::getService);
    }

    private void unload(RunningPlugin plugin) {
        if (stopped) {
            // The core purges all copies itself.
            return;
        }
        remover.execute(() -> {
            plugin.copies().remove();
            registry.draining().removed(plugin);
            changes.release();
        });
    }

    private void run() {
        try {
            while (!stopped) {
                boolean woken = changes.tryAcquire(pause().toMillis(), TimeUnit.MILLISECONDS);
                if (woken && ready.isDone()) {
                    awaitLull();
                }
                changes.drainPermits();
                if (guard.isHoldingBack()) {
                    continue;
                }
                boolean deployChanged = startup.isBooted() && deployer.look();
                if (!stopped && (woken || deployChanged || !ready.isDone() || pluginsAreUnsettled())) {
                    reconcile();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Duration pause() {
        return ready.isDone() ? Settling.pause(guard.isHoldingBack() || pluginsAreUnsettled()) : PAUSE_WHILE_BOOTING;
    }

    private boolean pluginsAreUnsettled() {
        return registry.isUnsettled() || originals.isUnsettled() || deployer.isUnsettled() || orders.arePending();
    }

    /** Lets a deployment of many bundles finish first, rather than compete with it for the resolver. */
    private void awaitLull() throws InterruptedException {
        for (int waits = 0; waits < MAX_WAITS_FOR_LULL && !stopped && registry.bundlesChangedWithin(LULL); waits++) {
            Thread.sleep(LULL.toMillis());
        }
    }

    private void reconcile() {
        try {
            boolean complete = !ready.isDone() && startup.isComplete();
            guard.removeIntruders();
            if (ready.isDone()) {
                orders.decide();
            }
            registry.reconcile(startup.wasBooted());
            table.update(registry, originals, deployer);
            orders.review(deployer.save());
            if (complete && !registry.isStarting()) {
                finishBoot();
            }
        } catch (RuntimeException | LinkageError e) {
            LOG.error("The plug-ins could not be brought up to date; the next change tries again", e);
        }
    }

    private void finishBoot() {
        Optional<StartFailure> fatal = originals.fatalFailure();
        if (fatal.isPresent()) {
            ready.completeExceptionally(new IOException(fatal.get().reason()));
            return;
        }
        if (!publisher.isLive()) {
            // One more round starts a trial, and takes back a KAR whose scripts do not compile.
            registry.goLive();
            return;
        }
        refusalWhileBooting.cancel();
        Lineup lineup = engine.catalog().current();
        String script = lineup.scripts().find("demo").isPresent() ? "demo" : "SCRIPT";
        String addresses = lineup.plugins().all(Driver.class).stream()
                .flatMap(driver -> driver.addresses().stream())
                .map(address -> address.replace("%s", script))
                .collect(Collectors.joining(" or "));
        ready.complete(
                "Switchhook ready" + (addresses.isEmpty() ? ", with no driver listening" : ": call " + addresses));
    }
}
