package org.switchhook.itest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The built archive, unpacked once under a path with a space. */
final class Distribution {
    /** Tells apart the JVMs that run these tests side by side. */
    static final int FORK = Integer.getInteger("switchhook.fork", 0);

    static final Path ROOT = unpack();
    static final Path LAUNCHER = ROOT.resolve("bin/switchhook");

    private Distribution() {}

    static Programs.Result switchhook(Object... arguments) {
        return Programs.run(
                Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toArray());
    }

    /** The jars of our own bundles, without the test kit, which never runs in a server. */
    static List<Path> bundles() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("system/org/switchhook"))) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .filter(file -> !file.getFileName().toString().matches("org\\.switchhook\\.(testkit|standalone).*"))
                    .sorted()
                    .toList();
        }
    }

    static Path bundle(String symbolicName) throws IOException {
        return bundles().stream()
                .filter(jar -> jar.getFileName().toString().startsWith(symbolicName + "-"))
                .findFirst()
                .orElseThrow();
    }

    /** The samples of a shipped prompt, as they travel in a mu-law call. */
    static String prompt(String name) throws IOException {
        byte[] file = Files.readAllBytes(ROOT.resolve("prompts/en_us/default/" + name + ".au"));
        return new String(file, StandardCharsets.ISO_8859_1)
                .substring(ByteBuffer.wrap(file).getInt(4));
    }

    private static Path unpack() {
        Path archive = Path.of(System.getProperty("switchhook.archive"));
        Path root = archive.resolveSibling("unpacked for tests " + FORK);
        Programs.run("rm", "-rf", root).output();
        Programs.run("mkdir", root).output();
        Programs.run("tar", "-xzf", archive, "-C", root, "--strip-components=1").output();
        return root;
    }
}
