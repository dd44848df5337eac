package org.switchhook.speech;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.switchhook.config.AtomicFile;

/** Keeps what synthesisers make, if it is a WAV file. */
final class SpeechCache {
    private static final int WAV_HEADER = 44;

    private final FileCache files;

    SpeechCache(Path folder, long maxBytes, Clock clock) {
        files = new FileCache(folder, maxBytes, clock);
    }

    Path get(String key, AtomicFile.Maker maker) throws IOException {
        return files.get(key.getBytes(UTF_8), "wav", draft -> {
            maker.write(draft);
            requireWav(draft);
        });
    }

    static void requireWav(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(WAV_HEADER), ISO_8859_1);
            if (head.length() < WAV_HEADER || !head.startsWith("RIFF") || !head.startsWith("WAVE", 8)) {
                throw new IOException("the synthesiser did not give a WAV file");
            }
        }
    }
}
