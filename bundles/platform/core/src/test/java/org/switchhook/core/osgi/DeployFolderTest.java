package org.switchhook.core.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeployFolderTest {
    private long room;

    @Test
    void aJarThatCameToAFullDiskIsOfferedAgainOnceThereIsRoom(@TempDir Path folder) throws IOException {
        DeployFolder deploy = new DeployFolder(folder, () -> room);
        Files.writeString(folder.resolve("a.jar"), "any");
        assertThat(deploy.scan()).isTrue();
        assertThat(deploy.scan()).isFalse();

        room = 1 << 30;
        assertThat(List.of(deploy.scan(), deploy.scan(), deploy.scan())).containsOnlyOnce(true);
    }
}
