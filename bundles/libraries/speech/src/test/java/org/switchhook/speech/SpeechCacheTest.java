package org.switchhook.speech;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.config.AtomicFile;

class SpeechCacheTest {
    private static final String WAV = "RIFF....WAVE" + " ".repeat(88);

    @Test
    void theFileUsedLongestAgoMakesRoom(@TempDir Path folder) throws IOException {
        SpeechCache cache = new SpeechCache(folder, 250, Clock.systemUTC());
        AtomicFile.Maker maker = target -> Files.writeString(target, WAV);
        Path usedAgain = Files.setLastModifiedTime(cache.get("a", maker), FileTime.fromMillis(1000));
        Path stale = Files.setLastModifiedTime(cache.get("b", maker), FileTime.fromMillis(2000));
        cache.get("a", target -> {
            throw new IOException("made twice");
        });
        assertThat(cache.get("c", maker)).exists();
        assertThat(usedAgain).exists();
        assertThat(stale).doesNotExist();
    }
}
