package org.switchhook.core.osgi;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.switchhook.core.deploy.Plan;

/**
 * While two builds of a library are installed, the framework would prefer the older. Here a bundle gets the one that came with
 * it, or else the one that is to stay.
 */
record WiringPreferences(Supplier<Plan> plans) implements ResolverHookFactory, ResolverHook {
    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        if (candidates.size() < 2) {
            return;
        }
        List<Bundle> offering =
                candidates.stream().map(each -> each.getRevision().getBundle()).toList();
        if (offering.stream().noneMatch(DeployedBundles::isStored)) {
            return;
        }
        Plan plan = plans.get();
        String own = DeployedBundles.keyOf(requirement.getRevision().getBundle());
        prefer(
                candidates,
                bundle -> plan.installed().stream()
                        .anyMatch(each -> each.has(own) && each.has(DeployedBundles.keyOf(bundle))));
        prefer(candidates, bundle -> !plan.passesOver(DeployedBundles.keyOf(bundle), successor -> true));
        prefer(candidates, bundle -> offering.stream().noneMatch(other -> isLaterBuildOf(bundle, other)));
    }

    private static boolean isLaterBuildOf(Bundle bundle, Bundle other) {
        return DeployedBundles.isStored(other)
                && (!DeployedBundles.isStored(bundle) || other.getBundleId() > bundle.getBundleId())
                && other.getSymbolicName().equals(bundle.getSymbolicName())
                && DeployedBundles.versionOf(other).equals(DeployedBundles.versionOf(bundle));
    }

    private static void prefer(Collection<BundleCapability> candidates, Predicate<Bundle> preferred) {
        Predicate<BundleCapability> kept =
                each -> preferred.test(each.getRevision().getBundle());
        if (candidates.stream().anyMatch(kept)) {
            candidates.removeIf(kept.negate());
        }
    }

    @Override
    public ResolverHook begin(Collection<BundleRevision> triggers) {
        return this;
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {}

    @Override
    public void end() {}
}
