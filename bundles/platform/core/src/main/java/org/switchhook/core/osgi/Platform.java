package org.switchhook.core.osgi;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.FrameworkWiring;

/** The bundles that generations share instead of copying, and that therefore cannot be replaced under calls. */
final class Platform {
    /** Bundles below this start level are Karaf's system bundles, which operators' commands leave alone. */
    private static final int FIRST_OPERATOR_START_LEVEL = 50;

    /** Named as well, because their jars of 0.1.0 lack the header. */
    private static final Set<String> FOUNDATION =
            Set.of("org.switchhook.api", "org.switchhook.core", "org.switchhook.net");

    /** Marks a bundle that all calls run on, or that holds their connections or devices. */
    private static final String FOUNDATION_HEADER = "Switchhook-Foundation";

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
        return isFoundation(
                bundle.getSymbolicName(), name -> bundle.getHeaders("").get(name));
    }

    /** Whether calls run on a bundle, or it holds their connections or devices. */
    static boolean isFoundation(@Nullable String symbolicName, Function<String, @Nullable String> headers) {
        return symbolicName != null && (FOUNDATION.contains(symbolicName) || headers.apply(FOUNDATION_HEADER) != null);
    }

    static String whyNotLive(String symbolicName) {
        return symbolicName + " carries every call and cannot be replaced while the server runs; "
                + "install the new release and restart";
    }
}
