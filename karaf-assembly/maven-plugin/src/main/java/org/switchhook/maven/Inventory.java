package org.switchhook.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the libraries of others in an assembled distribution: its jars, and what they embed. */
final class Inventory {
    /** @param places where the distribution has it, in words */
    record Library(Coordinates coordinates, Set<String> places, Map<String, byte[]> legalFiles) {}

    private static final Pattern IN_REPOSITORY = Pattern.compile("system/(.+)/([^/]+)/([^/]+)/\\2-[^/]+");
    private static final Pattern FILE_NAME = Pattern.compile("(.+?)-(\\d.*)\\.jar");

    private final Map<Coordinates, Library> libraries = new TreeMap<>(Comparator.comparing(Coordinates::toString));
    private final Repository repository;
    private final Facts facts;
    private final Predicate<String> isOwn;
    private final List<String> faults;

    /**
     * @param isOwn whether a group or a class is not a third party's
     * @param faults takes a message for each jar or class of unknown origin
     */
    Inventory(Repository repository, Facts facts, Predicate<String> isOwn, List<String> faults) {
        this.repository = repository;
        this.facts = facts;
        this.isOwn = isOwn;
        this.faults = faults;
    }

    Collection<Library> take(Path distribution) throws IOException {
        List<Path> jars;
        try (Stream<Path> files = Files.walk(distribution)) {
            jars = files.filter(file -> file.toString().endsWith(".jar") && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        }
        for (Path jar : jars) {
            add(jar, distribution.relativize(jar).toString().replace('\\', '/'));
        }
        return libraries.values();
    }

    private void add(Path jar, String path) throws IOException {
        JarContent content = JarContent.of(jar);
        Optional<Coordinates> identified = identify(path, jar.getFileName().toString(), content);
        if (identified.isEmpty()) {
            faults.add(
                    path + " does not say which artifact it is; name it ARTIFACT-VERSION.jar and state ARTIFACT.group");
            return;
        }
        Coordinates artifact = identified.get();
        if (isOwn.test(artifact.group())) {
            addEmbedded(artifact, content);
        } else {
            add(artifact, path.startsWith("system/") ? "system/" : folderOf(path), content.legalFiles());
            content.artifacts().stream()
                    .filter(merged -> !merged.group().equals(artifact.group()))
                    .forEach(merged -> add(merged, "inside " + artifact.artifact(), Map.of()));
        }
    }

    private Optional<Coordinates> identify(String path, String fileName, JarContent content) {
        Matcher filed = IN_REPOSITORY.matcher(path);
        if (filed.matches()) {
            return Optional.of(new Coordinates(filed.group(1).replace('/', '.'), filed.group(2), filed.group(3)));
        }
        Matcher named = FILE_NAME.matcher(fileName);
        return content.artifacts().stream()
                .filter(own -> fileName.equals(own.artifact() + "-" + own.version() + ".jar"))
                .findFirst()
                .or(() -> named.matches()
                        ? groupOf(named.group(1)).map(group -> new Coordinates(group, named.group(1), named.group(2)))
                        : Optional.empty());
    }

    private Optional<String> groupOf(String artifact) {
        return artifact.startsWith(NoticesMojo.SWITCHHOOK + ".")
                ? Optional.of(NoticesMojo.SWITCHHOOK)
                : facts.group(artifact);
    }

    /** bnd copies classes and nothing else, so each is traced to the jar on the class path that it came from. */
    private void addEmbedded(Coordinates bundle, JarContent content) throws IOException {
        TreeSet<String> foreign = new TreeSet<>(content.code());
        foreign.removeIf(name -> name.endsWith(".class") && isOwn.test(name.replace('/', '.')));
        if (foreign.isEmpty()) {
            return;
        }
        Set<String> tracedPackages = new HashSet<>();
        for (Map.Entry<Coordinates, Path> dependency :
                repository.classPath(bundle).entrySet()) {
            JarContent library = JarContent.of(dependency.getValue());
            String whole = "/" + dependency.getValue().getFileName();
            if (foreign.removeIf(name -> library.code().contains(name) || ("/" + name).endsWith(whole))) {
                add(dependency.getKey(), "inside " + bundle.artifact(), library.legalFiles());
                library.code().forEach(name -> tracedPackages.add(folderOf(name)));
            }
        }
        // A bundle may add a class to a library's package, to reach what is not public there.
        foreign.removeIf(name -> name.endsWith(".class") && tracedPackages.contains(folderOf(name)));
        if (!foreign.isEmpty()) {
            faults.add(bundle + " holds " + foreign.first() + ", which is in none of its dependencies;"
                    + " if it is yours, name its package in <own>");
        }
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private void add(Coordinates coordinates, String place, Map<String, byte[]> legalFiles) {
        libraries
                .computeIfAbsent(coordinates, unused -> new Library(coordinates, new TreeSet<>(), legalFiles))
                .places()
                .add(place);
    }
}
