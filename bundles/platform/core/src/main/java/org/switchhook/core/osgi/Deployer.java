package org.switchhook.core.osgi;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.core.deploy.DeployFolder;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Ledger;
import org.switchhook.core.deploy.Part;
import org.switchhook.core.deploy.Plan;
import org.switchhook.text.Failures;

/** Makes the framework have the bundles that the ledger calls for. It runs on the registry's thread. */
final class Deployer {
    private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);

    private final BundleContext context;
    private final Ledger ledger;
    private final DeployFolder folder;
    private final DeployedBundles bundles;

    /** What has been tried with the framework as it is, and need not be again. */
    private final Set<Deployment> tried = new HashSet<>();

    private Set<String> karafs = Set.of();
    private long karafsChanged;
    private boolean unsaved;
    private volatile Plan plan;

    Deployer(BundleContext context, Ledger ledger, DeployFolder folder) {
        this.context = context;
        this.ledger = ledger;
        this.folder = folder;
        this.bundles = new DeployedBundles(context, ledger.store());
        this.plan = ledger.plan();
    }

    Ledger ledger() {
        return ledger;
    }

    /** Any thread. */
    Plan plan() {
        return plan;
    }

    DeployedBundles bundles() {
        return bundles;
    }

    /** Looks at {@code deploy/}, and tells whether anything has changed there. */
    boolean look() {
        boolean changed = folder.scan(System.nanoTime());
        if (changed) {
            tried.clear();
        }
        return changed;
    }

    /** Whether time alone may change something. */
    boolean isUnsettled() {
        return unsaved || folder.isChanging() || ledger.isExpiring() || isAwaitingKaraf();
    }

    /** @param live false while the server starts, when what is missing went while it was down */
    void sync(boolean live) {
        long now = System.nanoTime();
        bundles.takeUninstalled().forEach(ledger::uninstalled);
        ledger.expire(gone -> live ? graceOf(gone) : Duration.ZERO, now);
        followKaraf(now, live);
        do {
            plan = ledger.plan();
        } while (!carryOutPlan());
        tried.retainAll(plan.installed());
        bundles.retain(plan.installed().stream()
                .flatMap(each -> each.parts().stream())
                .map(Part::key)
                .collect(Collectors.toSet()));
        save();
    }

    /** Gives up on a deployment until something else changes. */
    void obstruct(Deployment kar, StartFailure failure) {
        LOG.error("{} {} is not deployed, and nothing of it runs: {}", kar.name(), kar.version(), failure.inFull());
        ledger.obstruct(kar, failure.reason(), failure.trace());
    }

    /** Whether the ledger is on disk as it is in memory. */
    boolean save() {
        try {
            ledger.save();
            unsaved = false;
        } catch (IOException e) {
            if (!unsaved) {
                LOG.error("What is deployed cannot be saved, and is tried again: {}", Failures.describe(e));
            }
            unsaved = true;
        }
        return !unsaved;
    }

    private void followKaraf(long now, boolean live) {
        Set<String> present = Arrays.stream(context.getBundles())
                .filter(bundle -> !Copies.isCopy(bundle) && !DeployedBundles.isStored(bundle))
                .map(DeployedBundles::keyOf)
                .collect(Collectors.toSet());
        if (!present.equals(karafs)) {
            karafs = present;
            karafsChanged = now;
            tried.clear();
            ledger.clearObstacles();
        }
        if (!live || now - karafsChanged >= Succession.GRACE.toNanos()) {
            ledger.dropLapsed(key -> present.contains(key) || ledger.stores(key));
        }
    }

    private boolean isAwaitingKaraf() {
        return System.nanoTime() - karafsChanged < 2 * Succession.GRACE.toNanos();
    }

    private Duration graceOf(Deployment gone) {
        boolean last = gone.parts().stream()
                .filter(Part::isPlugin)
                .anyMatch(part -> Arrays.stream(context.getBundles())
                        .noneMatch(other -> part.name().equals(other.getSymbolicName())
                                && !gone.has(DeployedBundles.keyOf(other))));
        return last && !ledger.hasAlternative(gone) ? Succession.LAST_VERSION_GRACE : Succession.GRACE;
    }

    /** Installs all before it starts any, so that their order does not matter. Tells whether the plan still holds. */
    private boolean carryOutPlan() {
        List<Bundle> added = new ArrayList<>();
        List<Deployment> fresh = plan.installed().stream().filter(tried::add).toList();
        List<Deployment> failed = new ArrayList<>();
        for (Deployment each : fresh) {
            attempt(each, failed, () -> {
                if (each.isKar()) {
                    NeededFeatures.install(context, each, plan);
                }
                added.addAll(bundles.install(each));
            });
        }
        // A jar that does not resolve stays installed, and what it lacked may now have come.
        for (Deployment each : added.isEmpty() ? fresh : plan.installed()) {
            if (!failed.contains(each)) {
                attempt(each, failed, () -> start(each, added));
            }
        }
        return failed.isEmpty();
    }

    private interface Step {
        void run() throws StartFailure, IOException, BundleException;
    }

    private void attempt(Deployment deployment, List<Deployment> failed, Step step) {
        try {
            step.run();
        } catch (StartFailure | IOException | BundleException | RuntimeException e) {
            obstruct(deployment, StartFailure.of(e));
            failed.add(deployment);
        }
    }

    /** Leaves alone those that the operator has stopped. */
    private void start(Deployment deployment, List<Bundle> added) throws StartFailure, BundleException {
        List<Bundle> idle = bundles.of(deployment).stream()
                .filter(bundle -> bundle.getState() == Bundle.INSTALLED || added.contains(bundle))
                .filter(bundle -> !Platform.isFragment(bundle))
                .filter(bundle -> added.contains(bundle)
                        || bundle.adapt(BundleStartLevel.class).isPersistentlyStarted())
                .toList();
        for (Bundle bundle : idle) {
            List<String> missing = Platform.missingRequirements(context, bundle);
            if (missing.isEmpty()) {
                Platform.resolve(context, List.of(bundle));
            } else if (deployment.isKar()) {
                throw StartFailure.because(
                        bundle.getSymbolicName() + " does not resolve: no bundle offers " + String.join(", ", missing));
            }
            try {
                bundle.start();
            } catch (BundleException e) {
                if (deployment.isKar()) {
                    throw e;
                } else if (added.contains(bundle)) {
                    LOG.warn("{} does not start: {}", bundle.getSymbolicName(), Failures.describe(e));
                }
            }
        }
    }
}
