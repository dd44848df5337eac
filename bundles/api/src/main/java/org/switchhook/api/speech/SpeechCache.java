package org.switchhook.api.speech;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A folder of WAV files named by the digest of their key. Past its limit, those used longest ago are deleted. */
final class SpeechCache {
    private static final int WAV_HEADER = 44;

    /** A new time makes the server read a prompt again, so a use is noted only this seldom. */
    private static final Duration USE_PRECISION = Duration.ofMinutes(10);

    /** Makes one file. */
    interface Maker {
        void write(Path target) throws IOException;
    }

    private record Entry(File file, long bytes, long used) {}

    private final Path folder;
    private final long maxBytes;

    SpeechCache(Path folder, long maxBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
    }

    Path get(String key, Maker maker) throws IOException {
        Path file = folder.resolve(digest(key) + ".wav");
        if (Files.isRegularFile(file)) {
            Instant now = Instant.now();
            if (Files.getLastModifiedTime(file).toInstant().isBefore(now.minus(USE_PRECISION))) {
                Files.setLastModifiedTime(file, FileTime.from(now));
            }
            return file;
        }
        Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", ".wav");
        try {
            maker.write(draft);
            requireWav(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        trim(file);
        return file;
    }

    private static void requireWav(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(WAV_HEADER), StandardCharsets.ISO_8859_1);
            if (head.length() < WAV_HEADER || !head.startsWith("RIFF") || !head.startsWith("WAVE", 8)) {
                throw new IOException("the synthesiser did not give a WAV file");
            }
        }
    }

    private void trim(Path keep) throws IOException {
        List<Entry> newestFirst;
        try (Stream<Path> files = Files.list(folder)) {
            newestFirst = files.filter(file -> !file.equals(keep))
                    .map(Path::toFile)
                    .map(file -> new Entry(file, file.length(), file.lastModified()))
                    .sorted(Comparator.comparingLong(Entry::used).reversed())
                    .toList();
        }
        long total = Files.size(keep);
        for (Entry entry : newestFirst) {
            total += entry.bytes();
            if (total > maxBytes) {
                Files.deleteIfExists(entry.file().toPath());
            }
        }
    }

    private static String digest(String key) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(key.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
