package org.switchhook.core.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.namespace.BundleNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.core.deploy.Part;
import org.switchhook.core.deploy.Store;
import org.switchhook.core.plugin.Conduct;

/** The private bundles of one generation: a plug-in, and the libraries that it is wired to. */
final class Copies {
    private static final Logger LOG = LoggerFactory.getLogger(Copies.class);
    private static final String LOCATION_PREFIX = "switchhook-generation:";

    /** Below the operators' bundles, so that their commands leave copies alone, and below the core, which ends calls. */
    private static final int START_LEVEL = 40;

    /** Marks the threads on which the core itself stops copies. */
    private static final Set<Thread> REMOVING = ConcurrentHashMap.newKeySet();

    private final BundleContext context;
    private final int generation;
    private final List<Bundle> bundles = new ArrayList<>();
    private final List<Original> originals = new ArrayList<>();
    private List<String> commandClasses = List.of();
    private @Nullable ServiceRegistration<?> commands;

    /** What a copy was made from, in the order of {@link #bundles}. */
    private record Original(Part part, Manifest manifest) {}

    Copies(BundleContext context, int generation) {
        this.context = context;
        this.generation = generation;
    }

    static boolean isCopy(Bundle bundle) {
        return bundle.getLocation().startsWith(LOCATION_PREFIX);
    }

    static boolean isCoreRemoving() {
        return REMOVING.contains(Thread.currentThread());
    }

    /** Removes the copies that an earlier run left in the framework's cache. */
    static void purge(BundleContext context) {
        uninstall(
                context,
                Arrays.stream(context.getBundles()).filter(Copies::isCopy).toList());
    }

    /** Copies an original, and starts the copy of the plug-in. After a failure, {@link #remove()} cleans up. */
    Bundle start(Bundle original, Conduct conduct) throws IOException, BundleException {
        BundleWiring wiring = CopyManifests.whileWired(original.adapt(BundleWiring.class));
        CopyManifests manifests = new CopyManifests(generation);
        BundleContent content = BundleContent.read(wiring);
        commandClasses = content.commandClasses();
        conduct.own(content.packages());
        note(original, content);
        List<InputStream> jars = new ArrayList<>();
        jars.add(content.jar(manifests.plugin(wiring, content.headers())));
        for (BundleWiring library : librariesOf(wiring)) {
            BundleContent libraryContent = BundleContent.read(library);
            note(library.getBundle(), libraryContent);
            jars.add(libraryContent.jar(manifests.library(library, libraryContent.headers())));
        }

        installAndResolve(jars);

        Bundle copy = bundles.get(0);
        copy.start(Bundle.START_TRANSIENT);
        return copy;
    }

    /** Announces the plug-in's commands to the shell's bundle, which holds the generation while one runs. */
    void showCommands(ActivePlugins.Hold hold) {
        if (!commandClasses.isEmpty()) {
            commands = context.registerService(
                    ActivePlugins.Hold.class,
                    hold,
                    FrameworkUtil.asDictionary(Map.of(
                            "switchhook.commands",
                            commandClasses.toArray(String[]::new),
                            "switchhook.bundle",
                            bundles.get(0))));
        }
    }

    void hideCommands() {
        if (commands != null) {
            commands.unregister();
            commands = null;
        }
    }

    /** Those of the plug-in and of its libraries. */
    List<ClassLoader> classLoaders() {
        return bundles.stream()
                .map(bundle -> bundle.adapt(BundleWiring.class))
                .filter(Objects::nonNull)
                .map(BundleWiring::getClassLoader)
                .filter(Objects::nonNull)
                .toList();
    }

    void remove() {
        uninstall(context, bundles);
        forgetLastRecord();
    }

    /**
     * JDK 17 caches, in a static method handle, the record class whose {@code equals} was linked last, which pins that
     * class's loader. Linking one for a class of the core takes its place.
     */
    private static void forgetLastRecord() {
        try {
            ObjectMethods.bootstrap(MethodHandles.lookup(), "equals", MethodHandle.class, Copies.class, "");
        } catch (Throwable e) {
            LOG.debug("One class loader may linger until the next record is compared", e);
        }
    }

    /** Of the bundles that were copied, that of the plug-in first. */
    List<String> keys() {
        return originals.stream().map(original -> original.part.key()).toList();
    }

    /** Makes the jars of some of the originals anew from their copies, and stores them. */
    List<Part> keep(Store store, Predicate<String> wanted) throws IOException {
        List<Part> kept = new ArrayList<>();
        for (int i = 0; i < originals.size(); i++) {
            Part part = originals.get(i).part;
            if (wanted.test(part.key())) {
                InputStream jar = BundleContent.read(
                                CopyManifests.whileWired(bundles.get(i).adapt(BundleWiring.class)))
                        .jar(originals.get(i).manifest);
                kept.add(new Part(part.name(), part.version(), store.put(jar), part.isPlugin()));
            }
        }
        return kept;
    }

    private void note(Bundle original, BundleContent content) {
        originals.add(new Original(
                new Part(
                        original.getSymbolicName(),
                        original.getVersion().toString(),
                        DeployedBundles.keyOf(original),
                        originals.isEmpty()),
                content.manifest()));
    }

    private void installAndResolve(List<InputStream> jars) throws BundleException {
        for (InputStream jar : jars) {
            Bundle bundle = Platform.install(context, LOCATION_PREFIX + generation + "/" + bundles.size(), jar);
            bundles.add(bundle);
            bundle.adapt(BundleStartLevel.class).setStartLevel(START_LEVEL);
        }
        Platform.resolve(context, bundles);
    }

    private static Set<BundleWiring> librariesOf(BundleWiring plugin) {
        Set<BundleWiring> found = new LinkedHashSet<>(Set.of(plugin));
        Deque<BundleWiring> unexplored = new ArrayDeque<>(found);
        while (!unexplored.isEmpty()) {
            BundleWiring wiring = unexplored.remove();
            Stream.of(PackageNamespace.PACKAGE_NAMESPACE, BundleNamespace.BUNDLE_NAMESPACE)
                    .flatMap(namespace -> CopyManifests.wires(wiring, namespace))
                    .filter(wire -> !Platform.includes(wire.getProvider().getBundle()))
                    .map(wire -> CopyManifests.whileWired(wire.getProviderWiring()))
                    .filter(found::add)
                    .forEach(unexplored::add);
        }
        found.remove(plugin);
        return found;
    }

    private static void uninstall(BundleContext context, List<Bundle> copies) {
        REMOVING.add(Thread.currentThread());
        try {
            for (Bundle copy : copies) {
                if (copy.getState() != Bundle.UNINSTALLED) {
                    copy.uninstall();
                }
            }
            FrameworkWiring framework = Platform.wiring(context);
            List<Bundle> pending = framework.getRemovalPendingBundles().stream()
                    .filter(copies::contains)
                    .toList();
            if (!pending.isEmpty()) {
                framework.refreshBundles(pending);
            }
        } catch (BundleException | IllegalStateException e) {
            LOG.warn("A finished generation could not be removed; the next start will remove it", e);
        } finally {
            REMOVING.remove(Thread.currentThread());
        }
    }
}
