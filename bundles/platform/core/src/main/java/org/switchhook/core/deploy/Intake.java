package org.switchhook.core.deploy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.osgi.framework.Constants;
import org.switchhook.api.text.Texts;
import org.switchhook.core.plugin.Foundation;
import org.switchhook.text.Strings;

/**
 * Takes a jar or a KAR into the store. One that can never be deployed gives a deployment that has failed, and says why.
 *
 * @param isInstalled whether a feature is, for the conditions of a KAR
 */
public record Intake(Store store, Predicate<String> isInstalled) {
    private static final long MAX_BYTES = 1L << 30;

    /** For jars. */
    public Intake(Store store) {
        this(store, feature -> false);
    }

    /** Whether a file of {@code deploy/} is the core's to deploy. Karaf keeps plain jars, and KARs that start nothing. */
    public static boolean takes(Path file) {
        if (hasExtension(file, ".kar")) {
            return !"false".equals(Manifests.of(file).getValue("Karaf-Feature-Start"));
        }
        return hasExtension(file, ".jar")
                && (Manifests.symbolicName(Manifests.of(file)).isPresent() || !isJar(file));
    }

    static boolean hasExtension(Path file, String extension) {
        return Strings.lower(file.toString()).endsWith(extension);
    }

    /** Throws only if the file cannot be read or the store written, which may pass. */
    public Deployment read(Path file) throws IOException {
        Deployment read = examine(file);
        if (!read.isKar() && !read.parts.isEmpty()) {
            try (InputStream in = Files.newInputStream(file)) {
                if (!store.put(in).equals(read.digest)) {
                    throw new IOException(file + " changed while it was being read");
                }
            }
        }
        return read;
    }

    /** As {@link #read}, but a jar is not kept. */
    Deployment examine(Path file) throws IOException {
        String fileName = Texts.printable(String.valueOf(file.getFileName()));
        Attributes headers = Manifests.of(file);
        if (Files.size(file) > MAX_BYTES) {
            return refused(file, headers, fileName + " is larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        try (JarFile archive = new JarFile(file.toFile(), false)) {
            requireSound(archive);
            requireSoundManifest(archive);
            if (hasExtension(file, ".kar")) {
                return new KarReader(store, archive, isInstalled).read(Store.digestOf(file));
            }
            String name = Manifests.symbolicName(headers)
                    .orElseThrow(() -> new IllegalArgumentException("it has no Bundle-SymbolicName"));
            if (Foundation.includes(name, headers::getValue)) {
                return refused(file, headers, Foundation.whyNotLive(name));
            }
            return Deployment.of(
                    List.of(Manifests.part(headers, Store.digestOf(file)).orElseThrow()));
        } catch (ZipException | EOFException e) {
            return refused(file, headers, fileName + " is truncated or is not an archive (" + e.getMessage() + ")");
        } catch (IllegalArgumentException e) {
            return refused(file, headers, fileName + ": " + Texts.printable(String.valueOf(e.getMessage())));
        }
    }

    private static Deployment refused(Path file, Attributes headers, String reason) {
        Deployment refused = new Deployment();
        refused.name = Manifests.symbolicName(headers)
                .orElse(String.valueOf(file.getFileName()).replaceFirst("(-\\d[\\w.-]*)?\\.\\w+$", ""));
        refused.version = Objects.toString(headers.getValue(Constants.BUNDLE_VERSION), "unknown");
        refused.state = Deployment.State.FAILED;
        refused.reason = reason;
        return refused;
    }

    /** The JDK does not compare an entry with its checksum. */
    private static void requireSound(ZipFile archive) throws ZipException {
        long room = MAX_BYTES;
        for (ZipEntry entry : archive.stream().toList()) {
            try (CheckedInputStream in = new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
                room -= IOUtils.skip(in, room + 1);
                if (room < 0) {
                    throw new IllegalArgumentException("it unpacks to more than " + (MAX_BYTES >> 20) + " MiB");
                }
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("its checksum is wrong");
                }
            } catch (IOException e) {
                throw new ZipException(Texts.printable(entry.getName()) + ": " + e.getMessage());
            }
        }
    }

    private static void requireSoundManifest(JarFile jar) {
        try {
            jar.getManifest();
        } catch (IOException e) {
            throw new IllegalArgumentException("its manifest cannot be read: " + e.getMessage(), e);
        }
    }

    private static boolean isJar(Path file) {
        try (JarFile archive = new JarFile(file.toFile(), false)) {
            archive.getManifest();
            return archive.size() > 0;
        } catch (IOException damaged) {
            return false;
        }
    }
}
