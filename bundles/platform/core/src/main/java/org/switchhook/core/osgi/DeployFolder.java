package org.switchhook.core.osgi;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.config.FileStamp;
import org.switchhook.core.plugin.PluginKinds;

/**
 * Knows which files in {@code deploy/} will never become bundles: the damaged ones, which File Install passes over in
 * silence, and those that would replace a bundle of the foundation, which this keeps from it.
 */
final class DeployFolder implements ArtifactInstaller {
    private static final Logger LOG = LoggerFactory.getLogger(DeployFolder.class);

    /** A jar is copied for its bundle and for its generation, and may be unpacked. */
    private static final int COPIES = 4;

    private static final int SPARE_BYTES = 1 << 20;
    private static final int MILLIS_THAT_SHOW = 2000;

    private final Path folder;
    private final LongSupplier room;
    private final Set<Path> cramped = new HashSet<>();
    private Map<Path, FileStamp> stamps = Map.of();
    private final Map<Path, Refusal> refusals = new TreeMap<>();

    /**
     * A file that cannot be deployed.
     *
     * @param name its symbolic name if that can be read, else the file's name
     * @param since when it was first seen so, by {@link System#nanoTime()}
     */
    record Refusal(Path file, String name, boolean named, String version, String reason, long since) {
        /** Whether a bundle at this location came from this file. */
        boolean isAt(String location) {
            return DeployFolder.isAt(file, location);
        }

        PluginStatus status() {
            return new PluginStatus(
                    name, PluginKinds.of(name, List.of()), version, PluginStatus.State.FAILED, 0, List.of(), reason);
        }
    }

    /** @param room tells how many bytes are free where the framework keeps its copies */
    DeployFolder(Path folder, LongSupplier room) {
        this.folder = folder;
        this.room = room;
    }

    static boolean isAt(Path file, String location) {
        return location.endsWith(file.toUri().getRawPath())
                || location.endsWith(file.toFile().toURI().getRawPath());
    }

    Collection<Refusal> refusals() {
        return refusals.values();
    }

    /** The jars that File Install is expected to install. */
    List<Path> soundJars() {
        return stamps.keySet().stream()
                .filter(file -> hasExtension(file, ".jar") && !refusals.containsKey(file))
                .toList();
    }

    /** Looks at the files that have changed, and tells whether any had. */
    boolean scan() {
        Map<Path, FileStamp> now;
        try {
            now = FileStamp.ofFolder(folder);
        } catch (IOException e) {
            LOG.debug("{} cannot be read", folder, e);
            return false;
        }
        refusals.keySet().retainAll(now.keySet());
        cramped.retainAll(now.keySet());
        for (Path file : cramped.stream().filter(this::hasRoomFor).toList()) {
            cramped.remove(file);
            offerAgain(file);
        }
        now.forEach((file, stamp) -> {
            if (!stamp.equals(stamps.get(file)) && (hasExtension(file, ".jar") || hasExtension(file, ".kar"))) {
                refusals.compute(file, (path, earlier) -> examine(file, earlier));
                if (!hasRoomFor(file) && cramped.add(file)) {
                    LOG.warn(
                            "The disk is too full to deploy {} for certain; it is tried again when there is room",
                            file);
                }
            }
        });
        boolean changed = !now.equals(stamps);
        stamps = now;
        return changed;
    }

    private boolean hasRoomFor(Path file) {
        return room.getAsLong() >= COPIES * file.toFile().length() + SPARE_BYTES;
    }

    /** File Install tries a file again only once it has changed. */
    private static void offerAgain(Path file) {
        if (!file.toFile().setLastModified(file.toFile().lastModified() + MILLIS_THAT_SHOW)) {
            LOG.error("{} cannot be tried again, since its time cannot be set; copy it there once more", file);
        }
    }

    private static @Nullable Refusal examine(Path file, @Nullable Refusal earlier) {
        Attributes headers = headersOf(file);
        String name = symbolicName(headers);
        String reason;
        try (ZipFile whole = new ZipFile(file.toFile())) {
            if (whole.size() > 0 && !Platform.isFoundation(name, headers::getValue)) {
                return null;
            }
            reason = name == null ? file.getFileName() + " is empty" : Platform.whyNotLive(name);
        } catch (IOException e) {
            reason = file.getFileName() + " is truncated or is not an archive (" + e.getMessage() + ")";
        }
        if (earlier == null) {
            LOG.error("{} is not deployed: {}", file, reason);
        }
        return new Refusal(
                file,
                name == null ? String.valueOf(file.getFileName()).replaceFirst("(-\\d[\\w.-]*)?\\.\\w+$", "") : name,
                name != null,
                Objects.toString(headers.getValue(Constants.BUNDLE_VERSION), "unknown"),
                reason,
                earlier == null ? System.nanoTime() : earlier.since());
    }

    /** The manifest comes first in a jar, so it can be read from one that is cut short. */
    private static Attributes headersOf(Path file) {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            ZipEntry manifest = jar.getEntry(JarFile.MANIFEST_NAME);
            return manifest == null ? new Attributes() : new Manifest(jar.getInputStream(manifest)).getMainAttributes();
        } catch (IOException damaged) {
            try (JarInputStream jar = new JarInputStream(Files.newInputStream(file), false)) {
                return jar.getManifest() == null
                        ? new Attributes()
                        : jar.getManifest().getMainAttributes();
            } catch (IOException unreadable) {
                return new Attributes();
            }
        }
    }

    private static @Nullable String symbolicName(Attributes headers) {
        String header = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        return header == null ? null : header.replaceFirst(";.*", "").strip();
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    @Override
    public boolean canHandle(File artifact) {
        if (!hasExtension(artifact.toPath(), ".jar")) {
            return false;
        }
        Attributes headers = headersOf(artifact.toPath());
        return Platform.isFoundation(symbolicName(headers), headers::getValue);
    }

    @Override
    public void install(File artifact) {
        LOG.debug("{} is kept from File Install", artifact);
    }

    @Override
    public void update(File artifact) {
        install(artifact);
    }

    @Override
    public void uninstall(File artifact) {
        LOG.debug("{} is gone", artifact);
    }
}
