package org.switchhook.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.config.OwnerOnly;

/** Fills a new home. In any other it overwrites nothing, and brings back only what Karaf cannot run without. */
final class HomeSetup {
    private static final List<String> FOLDERS =
            List.of("etc", "scripts", "prompts", "files", "libexec", "deploy", "db", "log", "cache");

    /** Says that the home has been filled and closed to other users. Homes of 0.1.0 lack it. */
    private static final String PREPARED = ".prepared";

    private static final List<String> WRITTEN_BY_ANY_START =
            List.of("etc/keys.properties", "etc/org.ops4j.pax.url.mvn.cfg");

    private static final Pattern KARAFS = Pattern.compile("org\\.(apache|ops4j)\\..*");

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

    /** Tells what the log should say about it. */
    Optional<String> prepare() throws IOException {
        for (String folder : FOLDERS) {
            createFolder(home.resolve(folder));
        }
        boolean prepared = Files.exists(home.resolve(PREPARED));
        boolean isNew =
                !prepared && !WRITTEN_BY_ANY_START.stream().map(home::resolve).allMatch(Files::exists);
        Path template = installation.root().resolve("home");
        try (Stream<Path> files = Files.walk(template)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (isNew || KARAFS.matcher(String.valueOf(file.getFileName())).matches()) {
                    copyIfMissing(file, home.resolve(template.relativize(file)));
                }
            }
        }
        createLogins(home.resolve("etc"));
        dropCacheOfAnotherBuild();
        deleteTree(karafData().resolve("tmp"));
        createFolder(karafData().resolve("tmp"));
        if (prepared) {
            return Optional.empty();
        }
        Optional<String> tightened = HomePrivacy.tighten(home, FOLDERS);
        Files.writeString(home.resolve(PREPARED), installation.version() + "\n");
        return tightened;
    }

    /** There is no password. No key is made once the list of keys is there, so that an operator may take it off the server. */
    private void createLogins(Path etc) throws IOException {
        Path users = etc.resolve("users.properties");
        if (!Files.exists(users)) {
            OwnerOnly.write(
                    users, "# Users who log in with a password, as: NAME = PASSWORD,admin,manager,viewer,ssh\n");
        }
        for (Path sshd : Installation.list(installation.root().resolve("system/org/apache/sshd/sshd-osgi"), "*")) {
            if (!Files.exists(etc.resolve("keys.properties"))) {
                try (URLClassLoader loader = installation.toolLoader(Installation.list(sshd, "*.jar"))) {
                    loader.loadClass(getClass().getPackageName() + ".SshKey")
                            .asSubclass(Callable.class)
                            .getConstructor(Path.class)
                            .newInstance(etc)
                            .call();
                } catch (Exception e) {
                    throw new IOException("no key for SSH can be made in " + etc + ": " + e, e);
                }
            }
        }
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
