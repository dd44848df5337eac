package org.switchhook.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HomeSetupTest {
    @TempDir
    Path folder;

    private Path home;
    private HomeSetup setup;

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static String modeOf(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    private static Path withMode(Path path, String mode) throws IOException {
        return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    }

    @BeforeEach
    void install() throws IOException {
        Path root = folder.resolve("installation");
        write(root.resolve("home/scripts/demo.scr"), "answer");
        write(root.resolve("home/etc/org.ops4j.pax.url.mvn.cfg"), "");
        Files.createDirectories(root.resolve("system"));
        home = folder.resolve("home");
        setup = new HomeSetup(new Installation(root), home);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeletedDemoStaysDeleted(boolean madeByTheFirstRelease) throws IOException {
        setup.prepare();
        Files.delete(home.resolve("scripts/demo.scr"));
        if (madeByTheFirstRelease) {
            Files.delete(home.resolve(".prepared"));
            write(home.resolve("etc/keys.properties"), "");
        }
        setup.prepare();
        Files.delete(home.resolve("etc/org.ops4j.pax.url.mvn.cfg"));
        setup.prepare();
        assertThat(home.resolve("scripts")).isEmptyDirectory();
        assertThat(home.resolve("etc/org.ops4j.pax.url.mvn.cfg"))
                .as("Karaf needs it")
                .exists();
    }

    @Test
    void anOpenHomeIsTightenedOnce() throws IOException {
        Path message = withMode(write(home.resolve("files/box/a.au"), ""), "rw-r--r--");
        Path program = withMode(write(home.resolve("libexec/a.sh"), ""), "rwxr-xr-x");
        Path secrets = withMode(write(folder.resolve("etc/sip.conf"), ""), "rw-r-----");
        Path shared = withMode(write(folder.resolve("sounds/a.wav"), ""), "rw-r--r--");
        Files.createSymbolicLink(home.resolve("etc"), secrets.getParent());
        Files.createSymbolicLink(home.resolve("prompts"), shared.getParent());
        withMode(home, "rwxr-xr-x");

        assertThat(setup.prepare()).get().asString().contains(home.toString(), "tightened");

        assertThat(List.of(modeOf(home), modeOf(program))).containsOnly("rwx------");
        assertThat(List.of(modeOf(message), modeOf(secrets))).containsOnly("rw-------");
        assertThat(modeOf(shared)).isEqualTo("rw-r--r--");
        withMode(home, "rwxr-x---");
        assertThat(setup.prepare()).isEmpty();
        assertThat(modeOf(home)).isEqualTo("rwxr-x---");
    }
}
