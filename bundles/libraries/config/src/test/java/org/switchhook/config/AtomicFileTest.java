package org.switchhook.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @Test
    void aCopyReplacesItsTargetOnlyWhenItIsWhole(@TempDir Path folder) throws IOException {
        Path target = Files.writeString(folder.resolve("greeting.txt"), "old");
        // A regular file whose first byte cannot be read.
        assertThatThrownBy(() -> AtomicFile.copy(Path.of("/proc/self/mem"), target))
                .isInstanceOf(IOException.class);
        assertThat(target).hasContent("old");
        AtomicFile.copy(Files.writeString(folder.resolve("new.txt"), "new"), target);
        assertThat(target).hasContent("new");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("greeting.txt", "new.txt");
    }
}
