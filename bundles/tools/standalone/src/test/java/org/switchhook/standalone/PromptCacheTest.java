package org.switchhook.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.MediaFormat;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.loop.Lanes;
import org.switchhook.core.media.AudioFiles;
import org.switchhook.core.media.Prompt;
import org.switchhook.core.media.PromptCache;
import org.switchhook.core.media.PromptRequest;
import org.switchhook.core.memory.HeapBudget;
import org.switchhook.core.plugin.Holds;
import org.switchhook.net.internal.ThreadLanes;

class PromptCacheTest {
    private static final MediaPath NOWHERE = (MediaPath) Proxy.newProxyInstance(
            MediaPath.class.getClassLoader(), new Class<?>[] {MediaPath.class}, (path, method, arguments) -> null);

    @TempDir
    Path folder;

    private final VirtualLoop loop = new VirtualLoop();
    private final Lanes lanes = new VirtualLanes(loop, new ThreadLanes());
    private final HeapBudget budget = new HeapBudget(10 << 20, lanes);
    private final PromptCache cache = new PromptCache(lanes, budget);

    private boolean isReadAgain(Path file, AudioFiles audio) throws IOException {

        MediaFormat line =
                new MediaFormat(audio.library().codec("pcmu").orElseThrow(), new StreamFormat("pcmu", 8000, 1), 20);
        Prompt prompt = cache.open(new PromptRequest(file, "", line, Duration.ZERO, audio, new Holds(() -> {})));
        boolean ready = prompt.sendFrame(NOWHERE);
        loop.advance(Duration.ZERO);
        return !ready;
    }

    @Test
    void whatIsStillBeingPlayedIsKeptAndWhatFindsNoRoomIsStreamed() throws IOException {
        try (ClassPathPlugins plugins = new ClassPathPlugins()) {
            AudioFiles audio = new AudioFiles(plugins);
            for (int n = 0; n < 20; n++) {
                isReadAgain(Files.write(folder.resolve(n + ".ul"), new byte[160_000]), audio);
            }
            assertThat(budget.used()).isBetween(budget.limit() / 5, budget.limit() / 4);
            assertThat(isReadAgain(folder.resolve("0.ul"), audio)).isFalse();
            assertThat(isReadAgain(folder.resolve("19.ul"), audio)).isTrue();

            loop.advance(Duration.ofSeconds(21));
            isReadAgain(folder.resolve("19.ul"), audio);
            assertThat(isReadAgain(folder.resolve("19.ul"), audio)).isFalse();
        }
    }

    @Test
    void whatReplacedPluginsEncodedIsLetGo() throws IOException {
        Path file = Files.write(folder.resolve("prompt.ul"), new byte[1600]);
        try (ClassPathPlugins plugins = new ClassPathPlugins()) {
            AudioFiles older = new AudioFiles(plugins);
            AudioFiles newer = new AudioFiles(plugins);
            assertThat(isReadAgain(file, older)).isTrue();
            assertThat(isReadAgain(file, older)).isFalse();

            assertThat(isReadAgain(file, newer)).isTrue();

            assertThat(isReadAgain(file, older)).as("it was dropped").isTrue();
            assertThat(isReadAgain(file, older))
                    .as("older calls share it again")
                    .isFalse();
            assertThat(isReadAgain(file, newer))
                    .as("they do not displace the newer")
                    .isFalse();
        }
    }
}
