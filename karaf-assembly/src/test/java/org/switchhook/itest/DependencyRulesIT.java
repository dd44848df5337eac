package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The rules between bundles, read from the manifests and classes that are shipped. */
class DependencyRulesIT {
    private static final String API = "org.switchhook.api";
    private static final List<String> FOUNDATION = List.of(API, "org.switchhook.core", "org.switchhook.net");
    private static final List<String> LIBRARIES = libraries();
    private static final Pattern PLUGIN =
            Pattern.compile("org\\.switchhook\\.(" + String.join("|", folders("plugins")) + ")\\..+");

    private static List<String> libraries() {
        return Stream.concat(Stream.of(API), folders("libraries").stream().map(name -> "org.switchhook." + name))
                .toList();
    }

    private static List<String> folders(String group) {
        return List.of(Path.of("../bundles", group).toFile().list());
    }

    @TestFactory
    Stream<DynamicTest> everyBundleKeepsTheRules() throws IOException {
        return Distribution.bundles().stream()
                .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
    }

    private static void check(Path file) throws IOException {
        Jar jar = Jar.copyOf(file);
        String name = jar.header("Bundle-SymbolicName");
        assertThat(file.getFileName().toString()).startsWith(name + "-");
        List<String> imports = packages(jar.header("Import-Package"));
        assertThat(imports)
                .as("it imports, of ours, only the api and plain libraries")
                .filteredOn(imported -> imported.startsWith("org.switchhook."))
                .allMatch(
                        imported -> LIBRARIES.stream().anyMatch(library -> (imported + ".").startsWith(library + ".")));
        assertThat(Arrays.asList(
                        jar.header("Require-Bundle"),
                        jar.header("DynamicImport-Package"),
                        jar.header("Bundle-ClassPath")))
                .containsOnlyNulls();
        assertThat(packages(jar.header("Export-Package"))).noneMatch(exported -> exported.contains(".internal"));
        if (!LIBRARIES.contains(name)) {
            assertThat(jar.header("Export-Package"))
                    .as("only the api and libraries export")
                    .isNull();
        }
        if (name.equals(API)) {
            assertThat(imports).isEmpty();
        }
        if (FOUNDATION.contains(name)) {
            assertThat(Objects.toString(jar.header("Import-Package"), ""))
                    .as("nothing may cause a refresh")
                    .doesNotContain("optional");
            assertThat(imports)
                    .as("it carries its own copy of any library")
                    .noneMatch(imported -> imported.startsWith("org.switchhook.") && !imported.startsWith(API));
            assertThat(jar.texts(".*\\.class")).as("it names no plug-in").noneMatch(PLUGIN.asPredicate());
        }

        if (PLUGIN.matcher(name).matches() && jar.header("Switchhook-Foundation") == null) {
            assertThat(jar.header("Switchhook-Components")).isNotNull();
            assertThat(Arrays.asList(jar.header("Service-Component"), jar.header("Karaf-Commands")))
                    .as("only its copies run")
                    .containsOnlyNulls();
        }
    }

    /** Threads and the time of day come from the server, which limits the one and can simulate the other. */
    @Test
    void noPluginOrLibraryMakesAThreadOrReadsTheWallClock() throws IOException {
        Pattern own = Pattern.compile(
                "new Thread\\(|Executors\\.new|ThreadPoolExecutor|ForkJoinPool|new Timer\\(|currentTimeMillis|Clock\\.system|(Instant|Date|Time)\\.now\\(\\)");
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("../bundles"))) {
            sources = files.filter(
                            file -> file.toString().matches("\\.\\./bundles/(plugins|libraries)/.*/src/main/.*\\.java"))
                    .toList();
        }
        assertThat(sources).isNotEmpty();
        for (Path source : sources) {
            assertThat(own.matcher(Files.readString(source)).results().map(MatchResult::group))
                    .as(source.toString())
                    .isEmpty();
        }
    }

    private static List<String> packages(String header) {
        return header == null
                ? List.of()
                : Pattern.compile(",")
                        .splitAsStream(header.replaceAll("\"[^\"]*\"", ""))
                        .map(clause -> clause.replaceFirst(";.*", ""))
                        .toList();
    }
}
