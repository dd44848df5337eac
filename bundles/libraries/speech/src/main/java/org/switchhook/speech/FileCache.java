package org.switchhook.speech;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.switchhook.config.AtomicFile;
import org.switchhook.config.OwnerOnly;

/** A folder of files named by the digest of their key. Past its limit, those used longest ago are deleted. */
public final class FileCache {
    /** A new time makes the server read a prompt again, so a use is noted only this seldom. */
    private static final Duration USE_PRECISION = Duration.ofMinutes(10);

    private record Entry(File file, long bytes, long used) {}

    private final Path folder;
    private final long maxBytes;
    private final Clock clock;

    /** A cache that keeps the folder within so many bytes. */
    public FileCache(Path folder, long maxBytes, Clock clock) {
        this.clock = clock;
        this.folder = folder;
        this.maxBytes = maxBytes;
    }

    /** The file of a key, which is made if it is not there. Blocks. */
    public Path get(byte[] key, String extension, AtomicFile.Maker maker) throws IOException {
        Path file = folder.resolve(digest(key) + "." + extension);
        if (use(file)) {
            return file;
        }
        Files.createDirectories(folder);
        AtomicFile.replace(file, extension, partial -> maker.write(OwnerOnly.create(partial)));
        trim(file);
        return file;
    }

    /** Tells whether a file is still there, and notes its use. Blocks. */
    public boolean use(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        Instant now = clock.instant();
        if (Files.getLastModifiedTime(file).toInstant().isBefore(now.minus(USE_PRECISION))) {
            Files.setLastModifiedTime(file, FileTime.from(now));
        }
        return true;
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

    private static String digest(byte[] key) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(key));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
