package org.switchhook.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Creates what a home lacks, and overwrites nothing that an operator may have written. */
final class HomeSetup {
    private static final List<String> FOLDERS =
            List.of("etc", "scripts", "prompts", "files", "libexec", "deploy", "db", "log", "cache");

    private final Installation installation;
    private final Path home;

    HomeSetup(Installation installation, Path home) {
        this.installation = installation;
        this.home = home;
    }

    static void requireUsableName(Path home) throws Refusal {
        if (home.toString().contains(",") || home.toString().contains("${")) {
            throw Refusal.failure(
                    "Karaf cannot watch a folder whose path has a comma or ${ in it; choose another home than " + home);
        }
    }

    Path karafData() {
        return home.resolve("cache/karaf");
    }

    void prepare() throws IOException {
        for (String folder : FOLDERS) {
            createFolder(home.resolve(folder));
        }
        Path template = installation.root().resolve("home");
        try (Stream<Path> files = Files.walk(template)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                copyIfMissing(file, home.resolve(template.relativize(file)));
            }
        }
        SshKey.createIfMissing(home.resolve("etc"));
        dropCacheOfAnotherBuild();
        deleteTree(karafData().resolve("tmp"));
        createFolder(karafData().resolve("tmp"));
    }

    /** Karaf would otherwise go on running the bundles that it cached from the previous release. */
    private void dropCacheOfAnotherBuild() throws IOException {
        Path stamp = karafData().resolve("installation");
        String fingerprint = installation.fingerprint();
        if (!Files.exists(stamp) || !Files.readString(stamp).equals(fingerprint) || !Files.exists(bootedMark())) {
            deleteTree(karafData());
            createFolder(karafData());
            Files.writeString(stamp, fingerprint);
        }
    }

    /** Notes that the cache is whole. One left by a first start that was cut short may hold half the features. */
    void markBooted() throws IOException {
        Files.writeString(bootedMark(), "");
    }

    private Path bootedMark() {
        return karafData().resolve("booted");
    }

    /** Unlike {@link Files#createDirectories}, accepts a link to a folder. */
    static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    private static void copyIfMissing(Path from, Path to) throws IOException {
        if (!Files.exists(to, LinkOption.NOFOLLOW_LINKS)) {
            createFolder(requireNonNull(to.getParent()));
            // By content, so that the files of a read-only installation do not make read-only copies.
            Files.write(to, Files.readAllBytes(from));
        }
    }

    private static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
