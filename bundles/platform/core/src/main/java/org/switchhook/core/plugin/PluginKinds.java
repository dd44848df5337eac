package org.switchhook.core.plugin;

import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the kind of a plug-in. */
public final class PluginKinds {
    public static final String DRIVER = "driver";

    public static final String SERVICE = "service";

    /** The packages of the contracts that any kind of plug-in may provide on the side. */
    private static final Set<String> OF_SERVICES = Set.of("http", "monitoring", "server");

    private static final String API = "org.switchhook.api.";
    private static final Pattern OUR_NAME = Pattern.compile("org\\.switchhook\\.([a-z]+)\\..+");

    private PluginKinds() {}

    /** Whether a service interface is one of the api's. */
    public static boolean isContract(String className) {
        return className.startsWith(API);
    }

    /** The kind in a name of the form {@code org.switchhook.KIND.NAME}, else the api package of its first contract. */
    public static String of(String symbolicName, Collection<String> serviceInterfaces) {
        Matcher ours = OUR_NAME.matcher(symbolicName);
        if (ours.matches()) {
            return ours.group(1);
        }
        return serviceInterfaces.stream()
                .filter(PluginKinds::isContract)
                .map(contract -> contract.substring(API.length()).replaceFirst("\\..*", ""))
                .map(kind -> OF_SERVICES.contains(kind) ? SERVICE : kind)
                .min(Comparator.<String, Boolean>comparing(SERVICE::equals).thenComparing(Comparator.naturalOrder()))
                .orElse("unknown");
    }
}
