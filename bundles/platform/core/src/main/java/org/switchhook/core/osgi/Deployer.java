package org.switchhook.core.osgi;

import java.io.IOException;
import java.time.Duration;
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
        } while (!plan.installed().stream().allMatch(each -> !tried.add(each) || install(each)));
        tried.retainAll(plan.installed());
        bundles.retain(plan.installed().stream()
                .flatMap(each -> each.parts().stream())
                .map(Part::key)
                .collect(Collectors.toSet()));
        save();
    }

    /** Gives up on a KAR until something else changes. */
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

    /** Tells whether the plan still holds. A jar that does not resolve stays installed, for what it needs may yet come. */
    private boolean install(Deployment deployment) {
        try {
            if (deployment.isKar()) {
                NeededFeatures.install(context, deployment, plan);
            }
            List<Bundle> added = bundles.install(deployment);
            if (!added.isEmpty()) {
                // What lacked these may now resolve.
                tried.removeIf(other -> other != deployment && !other.isKar());
            }
            start(deployment, added);
            return added.isEmpty();
        } catch (StartFailure | IOException | BundleException | RuntimeException e) {
            obstruct(deployment, StartFailure.of(e));
            return false;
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
