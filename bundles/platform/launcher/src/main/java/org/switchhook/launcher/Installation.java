package org.switchhook.launcher;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The unpacked distribution, which is never written to. */
record Installation(Path root) {
    Installation {
        root = root.toAbsolutePath().normalize();
    }

    String version() {
        return Objects.toString(Installation.class.getPackage().getImplementationVersion(), "0");
    }

    Path etc() {
        return root.resolve("etc");
    }

    FeatureDescriptors features() throws IOException {
        List<String> documents = new ArrayList<>();
        for (Path artifact : list(root.resolve("system/org/switchhook"), "*features*")) {
            for (Path descriptor : list(artifact.resolve(version()), "*-features.xml")) {
                documents.add(Files.readString(descriptor));
            }
        }
        return new FeatureDescriptors(documents);
    }

    /** The jars of our features that this distribution holds. */
    List<Path> bundles() throws IOException {
        return features().bundlePaths().stream()
                .map(root.resolve("system")::resolve)
                .filter(Files::isRegularFile)
                .toList();
    }

    /** Loads the tools that run outside the framework, with further jars. */
    URLClassLoader toolLoader(List<Path> further) throws IOException {
        List<Path> jars = new ArrayList<>(list(root.resolve("lib/cli"), "*.jar"));
        jars.addAll(further);
        jars.addAll(list(root.resolve("lib/boot"), "{org.switchhook.launcher,osgi.core,picocli}*.jar"));
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** Differs after an upgrade, a move or a new build. */
    String fingerprint() throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path jar : bundles()) {
            text.append(jar)
                    .append(' ')
                    .append(Files.size(jar))
                    .append(' ')
                    .append(Files.getLastModifiedTime(jar))
                    .append('\n');
        }
        return text.toString();
    }

    /** The entries of a folder that match a glob, in order. A missing folder has none. */
    static List<Path> list(Path folder, String glob) throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                entries.forEach(found::add);
            }
        }
        Collections.sort(found);
        return found;
    }
}
