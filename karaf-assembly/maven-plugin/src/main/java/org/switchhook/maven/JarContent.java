package org.switchhook.maven;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What a jar tells of its origin.
 *
 * @param code the names of its classes, and of the jars inside it
 * @param artifacts the artifacts whose Maven descriptors it holds: its own, and those merged into it
 * @param legalFiles its licence and notice files, by their names
 */
record JarContent(Set<String> code, List<Coordinates> artifacts, Map<String, byte[]> legalFiles) {
    private static final Pattern LEGAL =
            Pattern.compile("(?i)(?!.*\\.(class|java)$)(.*[-/.])?(licen[cs]e|notice|copying)([-._][^/]*)?");

    static JarContent of(Path jar) throws IOException {
        JarContent content = new JarContent(new HashSet<>(), new ArrayList<>(), new TreeMap<>());
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                content.add(zip, entry);
            }
        } catch (IOException e) {
            throw new IOException(jar + " cannot be read: " + e.getMessage(), e);
        }
        return content;
    }

    private void add(ZipFile zip, ZipEntry entry) throws IOException {
        String name = entry.getName();
        if (name.endsWith(".jar") || (name.endsWith(".class") && !name.endsWith("module-info.class"))) {
            code.add(name);
        } else if (name.startsWith("META-INF/maven/") && name.endsWith("/pom.properties")) {
            Properties pom = new Properties();
            try (InputStream in = zip.getInputStream(entry)) {
                pom.load(in);
            }
            artifacts.add(new Coordinates(
                    pom.getProperty("groupId", ""), pom.getProperty("artifactId", ""), pom.getProperty("version", "")));
        } else if (LEGAL.matcher(name).matches()) {
            try (InputStream in = zip.getInputStream(entry)) {
                legalFiles.put(name, in.readAllBytes());
            }
        }
    }
}
