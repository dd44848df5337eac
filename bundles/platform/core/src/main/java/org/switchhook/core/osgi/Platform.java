package org.switchhook.core.osgi;

import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.switchhook.core.plugin.Foundation;

/** The framework, and the bundles in it that generations share instead of copying. */
final class Platform {
    /** Bundles below this start level are Karaf's system bundles, which operators' commands leave alone. */
    private static final int FIRST_OPERATOR_START_LEVEL = 50;

    private static final Object INSTALLING = new Object();
    private static final int RESOLVE_ATTEMPTS = 40;
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(50);

    private Platform() {}

    static FrameworkWiring wiring(BundleContext context) {
        return context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
    }

    static boolean includes(Bundle bundle) {
        if (isFoundation(bundle)) {
            return true;
        }
        // An uninstalled library still serves the bundles that are wired to it, but has no start level.
        return bundle.getState() != Bundle.UNINSTALLED
                && bundle.adapt(BundleStartLevel.class).getStartLevel() < FIRST_OPERATOR_START_LEVEL;
    }

    static boolean isFoundation(Bundle bundle) {
        return Foundation.includes(
                bundle.getSymbolicName(), name -> bundle.getHeaders("").get(name));
    }

    static boolean isFragment(Bundle bundle) {
        return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
    }

    /**
     * Felix 7 resolves nothing while any bundle is half installed: Karaf's region hook hides that bundle, and Felix then
     * takes every resolved provider for hidden too. So the core's threads take turns.
     */
    static Bundle install(BundleContext context, String location, InputStream jar) throws BundleException {
        synchronized (INSTALLING) {
            return context.installBundle(location, jar);
        }
    }

    /** It tries again, in case somebody else was installing. */
    static void resolve(BundleContext context, List<Bundle> bundles) {
        synchronized (INSTALLING) {
            for (int attempt = 0; attempt < RESOLVE_ATTEMPTS && !wiring(context).resolveBundles(bundles); attempt++) {
                LockSupport.parkNanos(BETWEEN_ATTEMPTS.toNanos());
            }
        }
    }

    /** What a bundle needs and no installed bundle offers. */
    static List<String> missingRequirements(BundleContext context, Bundle bundle) {
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        if (revision == null || bundle.getState() != Bundle.INSTALLED) {
            return List.of();
        }
        return revision.getDeclaredRequirements(null).stream()
                .filter(Platform::isMandatory)
                .filter(requirement ->
                        wiring(context).findProviders(requirement).isEmpty())
                .map(requirement -> requirement
                        .getDirectives()
                        .getOrDefault(Constants.FILTER_DIRECTIVE, requirement.getNamespace()))
                .toList();
    }

    private static boolean isMandatory(BundleRequirement requirement) {
        Map<String, String> directives = requirement.getDirectives();
        return directives
                        .getOrDefault(Constants.RESOLUTION_DIRECTIVE, Constants.RESOLUTION_MANDATORY)
                        .equals(Constants.RESOLUTION_MANDATORY)
                && directives
                        .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, Constants.EFFECTIVE_RESOLVE)
                        .equals(Constants.EFFECTIVE_RESOLVE);
    }
}
