package org.switchhook.core.plugin;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The bundles that all calls run on, or that hold their connections or devices. */
public final class Foundation {
    /** Named as well, because their jars of 0.1.0 lack the header. */
    private static final Set<String> NAMES = Set.of("org.switchhook.api", "org.switchhook.core", "org.switchhook.net");

    private Foundation() {}

    public static boolean includes(@Nullable String symbolicName, Function<String, @Nullable String> headers) {
        return symbolicName != null && (NAMES.contains(symbolicName) || headers.apply("Switchhook-Foundation") != null);
    }

    public static String whyNotLive(String symbolicName) {
        return symbolicName + " carries every call and cannot be replaced while the server runs; "
                + "install the new release and restart";
    }
}
