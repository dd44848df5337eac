package org.switchhook.core.osgi;

import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.bundle.EventHook;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.core.call.CallTable;
import org.switchhook.core.plugin.Foundation;

/**
 * Protects the bundles that calls run on, by whatever route a change comes. A second copy of one never
 * resolves. A stop cannot be vetoed, so it is held back, before any other bundle hears of it, until there are no calls.
 */
final class FoundationGuard implements EventHook, ResolverHookFactory, ResolverHook {
    private static final Logger LOG = LoggerFactory.getLogger(FoundationGuard.class);
    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final BundleContext context;
    private final CallTable calls;
    private final Set<Bundle> foundation;
    private final AtomicInteger stopsHeld = new AtomicInteger();

    FoundationGuard(BundleContext context, CallTable calls) {
        this.context = context;
        this.calls = calls;
        this.foundation = Arrays.stream(context.getBundles())
                .filter(bundle -> Platform.isFoundation(bundle) && bundle.getState() != Bundle.INSTALLED)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** While a stop is held the framework may be locked, and the originals may have been stopped on the way to it. */
    boolean isHoldingBack() {
        return stopsHeld.get() > 0;
    }

    /** Uninstalls any second copy of such a bundle, which could otherwise win at the next start. */
    void removeIntruders() {
        for (Bundle bundle : context.getBundles()) {
            if (isIntruder(bundle)) {
                LOG.error(
                        "Bundle {} is removed again: {}",
                        bundle.getBundleId(),
                        Foundation.whyNotLive(bundle.getSymbolicName()));
                try {
                    bundle.uninstall();
                } catch (BundleException | IllegalStateException e) {
                    LOG.warn("Bundle {} could not be removed", bundle.getBundleId(), e);
                }
            }
        }
    }

    @Override
    public void event(BundleEvent event, Collection<BundleContext> listeners) {
        Bundle bundle = event.getBundle();
        if (event.getType() != BundleEvent.STOPPING || !mustWait()) {
            return;
        }
        if (foundation.contains(bundle) || (Copies.isCopy(bundle) && !Copies.isCoreRemoving())) {
            LOG.warn(
                    "The stop of {} is held back until no call is in progress ({} now), because it would drop them",
                    bundle.getSymbolicName(),
                    calls.size());
            stopsHeld.incrementAndGet();
            try {
                while (mustWait()) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(MILLIS_BETWEEN_LOOKS));
                }
            } finally {
                stopsHeld.decrementAndGet();
            }
        }
    }

    private boolean mustWait() {
        Bundle framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
        return calls.size() > 0 && framework.getState() == Bundle.ACTIVE;
    }

    private boolean isIntruder(Bundle bundle) {
        return Platform.isFoundation(bundle)
                && !foundation.contains(bundle)
                && foundation.stream()
                        .anyMatch(own -> own.getState() != Bundle.UNINSTALLED
                                && bundle.getSymbolicName().equals(own.getSymbolicName()));
    }

    @Override
    public ResolverHook begin(Collection<BundleRevision> triggers) {
        return this;
    }

    /** Removing a candidate here would make Felix 7 fail every other bundle's resolution too. */
    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {}

    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        boolean fromIntruder = isIntruder(requirement.getRevision().getBundle());
        candidates.removeIf(
                candidate -> fromIntruder || isIntruder(candidate.getRevision().getBundle()));
    }

    @Override
    public void end() {}
}
