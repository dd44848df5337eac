package org.switchhook.core.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.core.deploy.DeployFolder;
import org.switchhook.core.deploy.Deployment;
import org.switchhook.core.deploy.Part;
import org.switchhook.core.deploy.Store;

/** The bundles that the core has installed from its store. None is ever updated: a new build is installed beside the old. */
final class DeployedBundles {
    private static final Logger LOG = LoggerFactory.getLogger(DeployedBundles.class);

    /** Has the version of a bundle that was given another, because the framework had its name and version already. */
    private static final String DECLARED_VERSION = "Switchhook-Declared-Version";

    private static final int START_LEVEL = 80;
    private static final int DIGITS_OF_A_DIGEST = 8;

    private final BundleContext context;
    private final Store store;
    private final Map<String, Bundle> byDigest = new HashMap<>();
    private final Set<Bundle> removed = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<Bundle> toRefresh = new HashSet<>();

    DeployedBundles(BundleContext context, Store store) {
        this.context = context;
        this.store = store;
        for (Bundle bundle : context.getBundles()) {
            Store.digestIn(bundle.getLocation()).ifPresent(digest -> byDigest.put(digest, bundle));
        }
    }

    /** See {@link Part#key()}. */
    static String keyOf(Bundle bundle) {
        return Store.digestIn(bundle.getLocation())
                .orElseGet(() -> Part.keyOfKarafs(bundle.getLocation(), bundle.getVersion()));
    }

    static boolean isStored(Bundle bundle) {
        return Store.digestIn(bundle.getLocation()).isPresent();
    }

    /** As its jar has it. */
    static Version versionOf(Bundle bundle) {
        return Optional.ofNullable(bundle.getHeaders("").get(DECLARED_VERSION))
                .map(Version::parseVersion)
                .orElse(bundle.getVersion());
    }

    /** The digests of those that somebody else has uninstalled since this was last asked. */
    List<String> takeUninstalled() {
        List<String> gone = byDigest.entrySet().stream()
                .filter(entry -> entry.getValue().getState() == Bundle.UNINSTALLED)
                .map(Map.Entry::getKey)
                .toList();
        gone.forEach(byDigest::remove);
        return gone;
    }

    boolean hasRemoved(Bundle bundle) {
        return removed.contains(bundle);
    }

    List<Bundle> of(Deployment deployment) {
        return deployment.parts().stream()
                .map(part -> byDigest.get(part.key()))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Installs those of its bundles that are missing, and gives them. They are not started. */
    List<Bundle> install(Deployment deployment) throws IOException, BundleException {
        List<Bundle> added = new ArrayList<>();
        for (Part part : deployment.parts()) {
            if (!part.isStored() || byDigest.containsKey(part.key())) {
                continue;
            }
            takeFromFileInstall(deployment);
            Optional<Bundle> twin = Arrays.stream(context.getBundles())
                    .filter(other -> part.name().equals(other.getSymbolicName())
                            && part.version().equals(other.getVersion().toString()))
                    .findFirst();
            boolean needless = !part.isPlugin()
                    && twin.filter(other -> Platform.includes(other) || (deployment.isKar() && !isStored(other)))
                            .isPresent();
            if (!needless) {
                added.add(install(part, twin.isPresent()));
                twin.filter(other -> !part.isPlugin() && !isStored(other)).ifPresent(toRefresh::add);
            }
        }
        return added;
    }

    /** Uninstalls all others, and has whatever was wired to them wired anew. */
    void retain(Set<String> digests) {
        for (String digest : Set.copyOf(byDigest.keySet())) {
            if (!digests.contains(digest)) {
                uninstall(Objects.requireNonNull(byDigest.remove(digest)));
            }
        }
        if (!toRefresh.isEmpty()) {
            Platform.wiring(context).refreshBundles(List.copyOf(toRefresh));
            toRefresh.clear();
        }
    }

    private Bundle install(Part part, boolean hasTwin) throws IOException, BundleException {
        Path jar = store.fileOf(part.key());
        try (InputStream in = hasTwin ? withVersionOfItsOwn(jar, part) : Files.newInputStream(jar)) {
            Bundle bundle = Platform.install(context, jar.toUri().toString(), in);
            bundle.adapt(BundleStartLevel.class).setStartLevel(START_LEVEL);
            byDigest.put(part.key(), bundle);
            return bundle;
        }
    }

    /** Karaf's features would take a bundle of the same name and version for their own, and uninstall that one. */
    private static InputStream withVersionOfItsOwn(Path jar, Part part) throws IOException {
        BundleContent content = BundleContent.read(jar);
        Manifest manifest = content.manifest();
        boolean qualified = !Version.parseVersion(part.version()).getQualifier().isEmpty();
        manifest.getMainAttributes().putValue(DECLARED_VERSION, part.version());
        manifest.getMainAttributes()
                .putValue(
                        Constants.BUNDLE_VERSION,
                        part.version() + (qualified ? "-" : ".") + part.key().substring(0, DIGITS_OF_A_DIGEST));
        return content.jar(manifest);
    }

    /** In a stock Karaf, File Install may have been at {@code deploy/} before the core came. */
    private void takeFromFileInstall(Deployment deployment) {
        Path file = store.home().deploy().resolve(deployment.file());
        Arrays.stream(context.getBundles())
                .filter(bundle -> !deployment.file().isEmpty() && DeployFolder.isAt(file, bundle.getLocation()))
                .forEach(this::uninstall);
    }

    private void uninstall(Bundle bundle) {
        try {
            removed.add(bundle);
            bundle.uninstall();
            if (Platform.wiring(context).getRemovalPendingBundles().contains(bundle)) {
                toRefresh.add(bundle);
            }
        } catch (BundleException | IllegalStateException e) {
            LOG.warn("{} could not be uninstalled: {}", bundle, e.getMessage());
        }
    }
}
