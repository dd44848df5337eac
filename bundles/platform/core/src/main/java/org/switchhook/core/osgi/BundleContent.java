package org.switchhook.core.osgi;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.wiring.BundleWiring;

/** The entries of one revision of a bundle and of its fragments, in memory. */
record BundleContent(Attributes headers, SortedMap<String, byte[]> entries) {
    /** Far above any real plug-in, and low enough that a damaged one cannot exhaust the heap under calls. */
    private static final int MAX_BYTES = 128 << 20;

    private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]+\\.(SF|RSA|DSA|EC)");

    private interface Source {
        InputStream open() throws IOException;
    }

    static BundleContent read(BundleWiring wiring) throws IOException {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (URL entry : CopyManifests.whileWired(wiring.findEntries("/", null, BundleWiring.FINDENTRIES_RECURSE))) {
            sources.putIfAbsent(entry.getPath().substring(1), () -> CopyManifests.whileWired(entry.openStream()));
        }
        return read(sources);
    }

    private static BundleContent read(Map<String, Source> sources) throws IOException {
        SortedMap<String, byte[]> entries = new TreeMap<>();
        int room = MAX_BYTES;
        for (Map.Entry<String, Source> entry : sources.entrySet()) {
            String name = entry.getKey();
            if (SIGNATURE.matcher(name).matches()) {
                continue;
            }
            byte[] bytes = name.endsWith("/") ? new byte[0] : read(entry, room + 1);
            room -= bytes.length;
            if (room < 0) {
                throw new IOException("it unpacks to more than " + (MAX_BYTES >> 20) + " MiB");
            }
            entries.put(name, bytes);
        }
        byte[] manifest = CopyManifests.whileWired(entries.remove(JarFile.MANIFEST_NAME));
        return new BundleContent(new Manifest(new ByteArrayInputStream(manifest)).getMainAttributes(), entries);
    }

    static BundleContent read(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            Map<String, Source> sources = new LinkedHashMap<>();
            zip.stream().forEach(entry -> sources.put(entry.getName(), () -> zip.getInputStream(entry)));
            return read(sources);
        }
    }

    private static byte[] read(Map.Entry<String, Source> entry, int limit) throws IOException {
        try (InputStream in = entry.getValue().open()) {
            return in.readNBytes(limit);
        } catch (IOException e) {
            throw new IOException("its entry " + entry.getKey() + " is damaged (" + e.getMessage() + ")");
        }
    }

    /** The classes of the packages that the commands header names; a final {@code *} takes in those below. */
    List<String> commandClasses() {
        List<String> patterns = Pattern.compile(",")
                .splitAsStream(Objects.toString(headers.getValue(PluginBundle.COMMANDS_HEADER), ""))
                .map(String::strip)
                .filter(pattern -> !pattern.isEmpty())
                .toList();
        return entries.keySet().stream()
                .filter(name -> name.endsWith(".class"))
                .filter(name -> patterns.stream()
                        .anyMatch(pattern -> pattern.endsWith("*")
                                ? (packageOf(name) + ".").startsWith(pattern.substring(0, pattern.length() - 1))
                                : packageOf(name).equals(pattern)))
                .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                .toList();
    }

    Set<String> packages() {
        return entries.keySet().stream()
                .filter(name -> name.endsWith(".class"))
                .map(BundleContent::packageOf)
                .collect(Collectors.toSet());
    }

    Manifest manifest() {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putAll(headers);
        return manifest;
    }

    /** A jar of the entries under another manifest. It is not compressed: it is written once and read locally. */
    InputStream jar(Manifest manifest) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            jar.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new ZipEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    private static String packageOf(String entryName) {
        return entryName.substring(0, Math.max(0, entryName.lastIndexOf('/'))).replace('/', '.');
    }
}
