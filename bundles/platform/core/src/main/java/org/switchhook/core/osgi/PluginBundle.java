package org.switchhook.core.osgi;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.core.deploy.Part;
import org.switchhook.core.plugin.PluginHeaders;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Tally;

/**
 * A plug-in bundle as the operator installed it, at one moment. Calls never run on it.
 *
 * @param key see {@link Part#key()}
 * @param incarnation differs once the bundle has been updated or restarted, as a refresh does
 */
record PluginBundle(
        Bundle bundle,
        String location,
        String key,
        String name,
        String kind,
        Version version,
        Incarnation incarnation,
        boolean isActive) {
    static final String COMMANDS_HEADER = "Switchhook-Commands";

    /** The highest version first, and among equals one that the core has deployed, and the one changed last. */
    static final Comparator<PluginBundle> BEST_FIRST = Comparator.comparing(PluginBundle::version)
            .thenComparing(original -> original.part().isStored())
            .thenComparingLong(original -> original.incarnation().modified())
            .reversed();

    record Incarnation(long bundleId, long modified, int starts) {}

    static Optional<PluginBundle> of(Bundle bundle, IntSupplier starts) {
        // Read first: a bundle that is found active has had that start counted.
        boolean active = bundle.getState() == Bundle.ACTIVE;
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        if (revision == null
                || revision.getSymbolicName() == null
                || headersOf(bundle).components().isEmpty()) {
            return Optional.empty();
        }
        String name = revision.getSymbolicName();
        return Optional.of(new PluginBundle(
                bundle,
                bundle.getLocation(),
                DeployedBundles.keyOf(bundle),
                name,
                PluginKinds.of(name, declaredServices(revision)),
                DeployedBundles.versionOf(bundle),
                new Incarnation(bundle.getBundleId(), bundle.getLastModified(), starts.getAsInt()),
                active));
    }

    private static List<String> declaredServices(BundleRevision revision) {
        return revision.getDeclaredCapabilities("osgi.service").stream()
                .map(capability -> capability.getAttributes().get(Constants.OBJECTCLASS))
                .flatMap(names -> names instanceof List<?> list ? list.stream() : Stream.of(names))
                .map(String::valueOf)
                .toList();
    }

    boolean isInstalled() {
        return bundle.getState() != Bundle.UNINSTALLED;
    }

    /** Whether the operator means it to run. It stays true through the stop that an update or refresh makes. */
    boolean isWanted() {
        try {
            return bundle.adapt(BundleStartLevel.class).isPersistentlyStarted();
        } catch (IllegalArgumentException | IllegalStateException uninstalled) {
            return false;
        }
    }

    Part part() {
        return new Part(name, version.toString(), key, true);
    }

    PluginStatus status(PluginStatus.State state, String reason, String trace) {
        return new PluginStatus(
                name, kind, version.toString(), state, 0, List.of(), reason, Tally.NONE.toFigures(trace));
    }

    static PluginHeaders headersOf(Bundle bundle) {
        return new PluginHeaders(FrameworkUtil.asMap(bundle.getHeaders(""))::get);
    }
}
