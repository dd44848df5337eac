package org.switchhook.core.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.switchhook.core.plugin.PluginHeaders;

/** What a jar says of itself. */
public final class Manifests {
    private Manifests() {}

    /** The manifest comes first in a jar, so it can be read from one that is cut short. */
    public static Attributes of(Path file) {
        Manifest manifest;
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            manifest = jar.getManifest();
        } catch (IOException damaged) {
            try (JarInputStream jar = new JarInputStream(Files.newInputStream(file), false)) {
                manifest = jar.getManifest();
            } catch (IOException unreadable) {
                manifest = null;
            }
        }
        return manifest == null ? new Attributes() : manifest.getMainAttributes();
    }

    static Optional<String> symbolicName(Attributes headers) {
        return Optional.ofNullable(headers.getValue(Constants.BUNDLE_SYMBOLICNAME))
                .map(header -> header.replaceFirst(";.*", "").strip());
    }

    /**
     * Empty for a jar that is no bundle.
     *
     * @throws IllegalArgumentException if its version is malformed
     */
    static Optional<Part> part(Attributes headers, String key) {
        return symbolicName(headers)
                .map(name -> new Part(
                        name,
                        Version.parseVersion(Objects.toString(headers.getValue(Constants.BUNDLE_VERSION), ""))
                                .toString(),
                        key,
                        new PluginHeaders(headers::getValue).components().isPresent()));
    }
}
