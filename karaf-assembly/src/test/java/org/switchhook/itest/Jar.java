package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** A jar that a test puts together. */
final class Jar {
    private final Manifest manifest = new Manifest();
    private final Map<String, byte[]> entries = new TreeMap<>();

    Jar() {
        header("Manifest-Version", "1.0");
    }

    static Jar bundle(String symbolicName, String version) {
        return new Jar()
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", symbolicName)
                .header("Bundle-Version", version);
    }

    static Jar copyOf(Path file) throws IOException {
        Jar jar = new Jar();
        try (JarFile original = new JarFile(file.toFile())) {
            jar.manifest.getMainAttributes().putAll(original.getManifest().getMainAttributes());
            for (JarEntry entry : Collections.list(original.entries())) {
                jar.entries.put(entry.getName(), original.getInputStream(entry).readAllBytes());
            }
        }
        jar.entries.remove(JarFile.MANIFEST_NAME);
        return jar;
    }

    String header(String name) {
        return manifest.getMainAttributes().getValue(name);
    }

    Jar header(String name, String value) {
        manifest.getMainAttributes().putValue(name, value);
        return this;
    }

    Jar entry(String name, String text) {
        return entry(name, text.getBytes(UTF_8));
    }

    Jar entry(String name, byte[] content) {
        entries.put(name, content);
        return this;
    }

    Jar without(String regex) {
        assertThat(entries.keySet().removeIf(name -> name.matches(regex))).isTrue();
        return this;
    }

    /** Renames a method in one class, so that others no longer find it. The new name must be as long. */
    Jar renaming(String className, String method, String to) {
        String length = "\0" + (char) method.length();
        entries.compute(
                className.replace('.', '/') + ".class",
                (name, content) -> new String(content, ISO_8859_1)
                        .replace(length + method, length + to)
                        .getBytes(ISO_8859_1));
        return this;
    }

    /** The text of the entries whose names match. */
    List<String> texts(String regex) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().matches(regex))
                .map(entry -> new String(entry.getValue(), UTF_8))
                .toList();
    }

    /** Adds the compiled classes of a test package. */
    Jar packageOf(Class<?> member) throws IOException {
        String folder = member.getPackageName().replace('.', '/');
        Path classes = Path.of(URI.create(
                member.getProtectionDomain().getCodeSource().getLocation().toString()));
        try (Stream<Path> files = Files.list(classes.resolve(folder))) {
            for (Path file : files.toList()) {
                entry(folder + "/" + file.getFileName(), Files.readAllBytes(file));
            }
        }
        return this;
    }

    byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new ZipEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
