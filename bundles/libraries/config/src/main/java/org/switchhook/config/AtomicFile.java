package org.switchhook.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Creates or replaces a file in one step, so that a reader or a failure finds it either old or new. */
public final class AtomicFile {
    /** Makes the new file. */
    public interface Maker {
        /** Makes it under a hidden name that ends as the file's does. Nothing has that name yet. */
        void write(Path partial) throws IOException;
    }

    private AtomicFile() {}

    /** Makes the file beside its place, and renames it. Blocks. */
    public static void replace(Path file, Maker maker) throws IOException {
        String extension = String.valueOf(file.getFileName()).replaceFirst("(?s).*?(\\.\\w{1,16})?$", "$1");
        Path partial = file.resolveSibling(".partial-" + UUID.randomUUID() + extension);
        try {
            maker.write(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Makes it a copy of another. */
    public static Path copy(Path from, Path to) throws IOException {
        replace(to, partial -> Files.copy(from, partial));
        return to;
    }
}
