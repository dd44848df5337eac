package org.switchhook.maven;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest implements Repository {
    private static final String LIBRARY = "system/net/other/codec/1/codec-1.jar";
    private static final String BUNDLE = "system/com/acme/plugin/1/plugin-1.jar";

    @TempDir
    Path distribution;

    @TempDir
    Path elsewhere;

    private final Map<String, List<String>> declared = new HashMap<>();
    private final Map<Coordinates, Path> dependencies = new HashMap<>();

    @Override
    public List<String> licences(Coordinates artifact) {
        return declared.getOrDefault(artifact.artifact(), List.of());
    }

    @Override
    public Map<Coordinates, Path> classPath(Coordinates artifact) {
        return dependencies;
    }

    @Test
    void listsAJarWithItsLicenceAndItsOwnNotice() throws IOException {
        jar(
                distribution.resolve(LIBRARY),
                Map.of("META-INF/NOTICE.txt", "Made by others", "net/other/License.class", ""));
        declared.put("codec", List.of("GPL-2.0", "Apache License, Version 2.0"));
        assertThat(write()).isEmpty();
        assertThat(list())
                .endsWith("| net.other:codec:1 | [Apache-2.0](licenses/Apache-2.0.txt)"
                        + " | [NOTICE.txt](licenses/net.other-codec-1/NOTICE.txt) | system/ |\n");
        assertThat(distribution.resolve("licenses/Apache-2.0.txt")).content().contains("Version 2.0, January 2004");
        assertThat(distribution.resolve("licenses/net.other-codec-1/NOTICE.txt"))
                .hasContent("Made by others");
    }

    @Test
    void refusesTheGplAndAnUnknownLicenceAndWritesNoList() throws IOException {
        jar(distribution.resolve(LIBRARY), Map.of());
        jar(distribution.resolve("system/net/other/mute/2/mute-2.jar"), Map.of());
        jar(distribution.resolve("lib/stray.jar"), Map.of());
        declared.put("codec", List.of("GPL-3.0-only"));
        assertThat(write())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("lib/stray.jar does not say which artifact"),
                        fault -> assertThat(fault).startsWith("net.other:codec:1 (system/) is under [GPL-3.0-only]"),
                        fault -> assertThat(fault).startsWith("net.other:mute:2 (system/) names no licence"));
        assertThat(distribution.resolve("THIRD-PARTY.md")).doesNotExist();
    }

    @Test
    void tracesEmbeddedClassesAndJarsToTheirLibraries() throws IOException {
        jar(
                distribution.resolve(BUNDLE),
                Map.of(
                        "com/acme/A.class",
                        "",
                        "net/flat/B.class",
                        "",
                        "net/flat/Access.class",
                        "",
                        "lib/whole-1.jar",
                        ""));
        for (String name : List.of("flat", "whole", "unused")) {
            dependencies.put(
                    new Coordinates("net.other", name, "1"),
                    jar(elsewhere.resolve(name + "-1.jar"), Map.of("net/" + name + "/B.class", "")));
            declared.put(name, List.of("Apache-2.0"));
        }
        assertThat(write()).isEmpty();
        assertThat(list())
                .contains("net.other:flat:1", "net.other:whole:1", "inside plugin")
                .doesNotContain("unused", "com.acme");
        declared.put("flat", List.of("GPL-2.0"));
        assertThat(write()).singleElement().asString().contains("(inside plugin) is under [GPL-2.0]");
    }

    @Test
    void refusesAClassOfUnknownOrigin() throws IOException {
        jar(distribution.resolve(BUNDLE), Map.of("net/pasted/B.class", ""));
        assertThat(write()).singleElement().asString().contains("com.acme:plugin:1 holds net/pasted/B.class");
    }

    @Test
    void seesWhatAnotherProjectHasMergedIntoItsJar() throws IOException {
        jar(
                distribution.resolve(LIBRARY),
                Map.of(
                        "META-INF/maven/org.third/core/pom.properties",
                        "groupId=org.third\nartifactId=core\nversion=3"));
        declared.putAll(Map.of("codec", List.of("Apache-2.0"), "core", List.of("GPL-2.0")));
        assertThat(write()).singleElement().asString().startsWith("org.third:core:3 (inside codec) is under");
    }

    @Test
    void asksForACopyrightLineWhereTheLicenceNeedsOne() throws IOException {
        jar(distribution.resolve(LIBRARY), Map.of());
        Path facts = Files.writeString(elsewhere.resolve("libraries.properties"), "net.other.licence = MIT\n");
        assertThat(write()).singleElement().asString().endsWith("state net.other/codec.copyright");
        Files.writeString(facts, "net.other.licence = MIT\r\nnet.other/codec.copyright = 2020 Société\r\n", UTF_16);
        assertThat(write()).isEmpty();
        assertThat(list()).contains("[MIT](licenses/MIT.txt) | Copyright 2020 Société |");
    }

    private List<String> write() throws IOException {
        return new Notices(
                        this, new Facts(elsewhere.resolve("libraries.properties")), name -> name.startsWith("com.acme"))
                .write(distribution);
    }

    private String list() throws IOException {
        return Files.readString(distribution.resolve("THIRD-PARTY.md"));
    }

    private static Path jar(Path file, Map<String, String> entries) throws IOException {
        Files.createDirectories(file.getParent());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }
}
