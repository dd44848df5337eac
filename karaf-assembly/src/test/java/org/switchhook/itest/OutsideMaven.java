package org.switchhook.itest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds projects as somebody would who has run {@code mvn install} in the checkout. Its local repository holds this
 * build's artifacts and links to everything else in the user's, which so gains none of ours.
 */
final class OutsideMaven {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    private static final Path WORK =
            Path.of("target", "outside-" + Distribution.FORK).toAbsolutePath();
    private static final Path REPOSITORY = stage();

    private OutsideMaven() {}

    /** Copies folders of {@code examples/}, runs {@code mvn package} once for all, and returns the copies' parent. */
    static Path buildExamples(String... names) throws IOException {
        Path folder = Files.createTempDirectory(WORK, "examples");
        for (String name : names) {
            Programs.run("cp", "-R", CHECKOUT.resolve("examples").resolve(name), folder)
                    .output();
            Programs.run("rm", "-rf", folder.resolve(name).resolve("target")).output();
        }
        Files.writeString(folder.resolve("pom.xml"), """
                <project xmlns="http://maven.apache.org/POM/4.0.0">
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>com.example</groupId>
                  <artifactId>all</artifactId>
                  <version>1</version>
                  <packaging>pom</packaging>
                  <modules>%s</modules>
                </project>
                """.formatted(
                        Stream.of(names).map("<module>%s</module>"::formatted).collect(Collectors.joining())));
        run(folder, "package").output();
        return folder;
    }

    /** Runs Maven on the project in a folder. */
    static Programs.Result run(Path project, String... arguments) {
        return Programs.run(Stream.concat(
                        Stream.of(
                                "mvn",
                                "--batch-mode",
                                "--no-transfer-progress",
                                "-Dmaven.repo.local=" + REPOSITORY,
                                "--file",
                                project.resolve("pom.xml")),
                        Stream.of(arguments))
                .toArray());
    }

    private static Path stage() {
        Path users = Path.of(System.getProperty("localRepository"));
        Path own = WORK.resolve("repository");
        Programs.run("rm", "-rf", WORK).output();
        try {
            linkAllBut("org", users, own);
            linkAllBut("switchhook", users.resolve("org"), own.resolve("org"));
            install(CHECKOUT, own.resolve("org/switchhook"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return own;
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path entry : list(from)) {
            if (!entry.endsWith(name)) {
                Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
            }
        }
    }

    /** Lays out the pom and the artifacts of a module, and of its modules, as {@code mvn install} does. */
    private static void install(Path module, Path group) throws IOException {
        String pom = Files.readString(module.resolve("pom.xml"));
        String artifact = texts("artifactId", pom.replaceFirst("(?s)<parent>.*?</parent>", ""))
                .get(0);
        String version = texts("version", pom).get(0);
        String prefix = artifact + "-" + version;
        Path folder = Files.createDirectories(group.resolve(artifact).resolve(version));
        Files.writeString(folder.resolve(prefix + ".pom"), pom);
        for (Path file : list(module.resolve("target"))) {
            if (Files.isRegularFile(file) && file.getFileName().toString().startsWith(prefix)) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Path features = module.resolve("target/feature/feature.xml");
        if (Files.exists(features)) {
            Files.copy(features, folder.resolve(prefix + "-features.xml"));
        }
        for (String child : texts("module", pom)) {
            install(module.resolve(child), group);
        }
    }

    private static List<String> texts(String element, String xml) {
        return Pattern.compile("(?<=<" + element + ">)[^<]+")
                .matcher(xml)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
