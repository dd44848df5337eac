package org.switchhook.core.osgi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.core.deploy.Deployment;

/** The plug-in bundles that are installed, and what has gone wrong with each. */
final class PluginBundles {
    /** An update leaves a bundle unresolved for a moment; after this long it is taken to have failed. */
    private static final long TIME_TO_RESOLVE = TimeUnit.SECONDS.toNanos(5);

    private final BundleContext context;
    private final Deployer deployer;
    private final Map<Long, Integer> starts = new ConcurrentHashMap<>();
    private final Map<PluginBundle.Incarnation, StartFailure> failures = new ConcurrentHashMap<>();
    private final Map<PluginBundle.Incarnation, Long> firstSeen = new HashMap<>();
    private final Map<PluginBundle.Incarnation, Long> waitingSince = new HashMap<>();
    private List<PluginBundle> installed = List.of();

    PluginBundles(BundleContext context, Deployer deployer) {
        this.deployer = deployer;
        this.context = context;
    }

    /** Any thread. */
    void started(Bundle bundle) {
        starts.merge(bundle.getBundleId(), 1, Integer::sum);
    }

    /** Lets the versions that lacked a service try again, and tells whether there were any. Any thread. */
    boolean serviceArrived(String serviceInterface) {
        return failures.values().removeIf(failure -> failure.isCuredBy(serviceInterface));
    }

    /** Whether a bundle is on its way to starting, and may yet be found to have failed. */
    boolean isUnsettled() {
        return !waitingSince.isEmpty();
    }

    void scan(long now) {
        installed = Arrays.stream(context.getBundles())
                .flatMap(bundle -> PluginBundle.of(bundle, () -> starts.getOrDefault(bundle.getBundleId(), 0)).stream())
                .sorted(PluginBundle.BEST_FIRST)
                .toList();
        Set<PluginBundle.Incarnation> present =
                installed.stream().map(PluginBundle::incarnation).collect(Collectors.toSet());
        Stream.of(failures, firstSeen, waitingSince).forEach(map -> map.keySet().retainAll(present));
        starts.keySet().removeIf(id -> context.getBundle(id) == null);
        for (PluginBundle original : installed) {
            firstSeen.putIfAbsent(original.incarnation(), now);
            if (original.isWanted() && !original.isActive()) {
                waitingSince.putIfAbsent(original.incarnation(), now);
            } else {
                waitingSince.remove(original.incarnation());
            }
        }
    }

    /** All of them, the best of each name first. */
    List<PluginBundle> all() {
        return installed;
    }

    /** The version that should take new calls. */
    Optional<PluginBundle> best(String name) {
        return installed.stream()
                .filter(original -> original.name().equals(name) && canRun(original) && !isPassedOver(original))
                .findFirst();
    }

    Optional<PluginBundle> runnable(String key) {
        return withKey(key).filter(this::canRun);
    }

    boolean isInstalled(String key) {
        return Arrays.stream(context.getBundles()).map(DeployedBundles::keyOf).anyMatch(key::equals);
    }

    /** Whether another could take its place. */
    boolean hasAnotherVersionOf(PluginBundle own) {
        return installed.stream()
                .anyMatch(other -> other.name().equals(own.name())
                        && !other.key().equals(own.key())
                        && canRun(other)
                        && !isWithdrawn(other));
    }

    /** Whether the core has removed it, or keeps it from new calls. */
    boolean isWithdrawn(PluginBundle original) {
        return original.isInstalled()
                ? deployer.plan().withholds(original.key())
                : deployer.bundles().hasRemoved(original.bundle());
    }

    /** Whether it has had its time, so that there is no successor to wait for. */
    boolean isDismissed(PluginBundle original) {
        return isWithdrawn(original) || (original.isInstalled() && isPassedOver(original));
    }

    private boolean isPassedOver(PluginBundle original) {
        return deployer.plan()
                .passesOver(original.key(), successor -> runnable(successor).isPresent());
    }

    private boolean canRun(PluginBundle original) {
        return original.isActive() && !failures.containsKey(original.incarnation());
    }

    private Optional<PluginBundle> withKey(String key) {
        return installed.stream().filter(original -> original.key().equals(key)).findFirst();
    }

    /** The versions that the operator means to run and that do not: failed, unresolved or in mid-update. */
    Stream<PluginBundle> wantedButNotRunnable(String name) {
        return installed.stream()
                .filter(original -> original.name().equals(name) && original.isWanted())
                .filter(original -> !canRun(original) && !isWithdrawn(original));
    }

    long firstSeen(PluginBundle original) {
        return firstSeen.getOrDefault(original.incarnation(), 0L);
    }

    void failed(PluginBundle original, StartFailure failure) {
        failures.put(original.incarnation(), failure);
    }

    /** One that ends the server's start, unless another version of its plug-in can run. */
    Optional<StartFailure> fatalFailure() {
        return installed.stream()
                .filter(original -> best(original.name()).isEmpty())
                .flatMap(original -> Stream.ofNullable(failures.get(original.incarnation())))
                .filter(StartFailure::endsTheStart)
                .findFirst();
    }

    /** The state of a version that has no running copy. */
    PluginStatus idleStatus(PluginBundle original, long now) {
        return failureOf(original, now)
                .map(failure -> original.status(PluginStatus.State.FAILED, failure.reason(), failure.trace()))
                .orElseGet(() -> original.status(
                        PluginStatus.State.STANDBY,
                        original.isWanted() || original.isActive() ? "" : "its bundle is stopped",
                        ""));
    }

    /** That of the first of its plug-ins that cannot start. */
    Optional<StartFailure> failureOf(Deployment deployment) {
        return deployment.parts().stream()
                .flatMap(part -> withKey(part.key()).stream())
                .flatMap(original -> failureOf(original, System.nanoTime()).stream())
                .findFirst();
    }

    private Optional<StartFailure> failureOf(PluginBundle original, long now) {
        if (!original.isWanted() && !original.isActive()) {
            return Optional.empty();
        }
        StartFailure failure = failures.get(original.incarnation());
        List<String> missing = Platform.missingRequirements(context, original.bundle());
        if (failure == null && !missing.isEmpty()) {
            failure = StartFailure.because("it does not resolve: no bundle offers " + String.join(", ", missing));
        } else if (failure == null && now - waitingSince.getOrDefault(original.incarnation(), now) > TIME_TO_RESOLVE) {
            failure = StartFailure.because("its bundle does not resolve or start; bundle:start "
                    + original.bundle().getBundleId() + " shows why");
        }
        return Optional.ofNullable(failure);
    }
}
