package org.switchhook.core.deploy;

import org.osgi.framework.Version;

/**
 * One build of a bundle.
 *
 * @param key the digest of its jar if the {@link Store} has it; else where Karaf took it from, and its version
 */
public record Part(String name, String version, String key, boolean isPlugin) {
    /** One that a feature or {@code bundle:install} has brought. */
    public static String keyOfKarafs(String location, Version version) {
        return location + "#" + version;
    }

    public boolean isStored() {
        return !key.contains("#");
    }
}
