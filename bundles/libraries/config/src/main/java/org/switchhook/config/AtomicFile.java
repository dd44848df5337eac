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
        /** Makes it under a hidden name, which nothing has yet. */
        void write(Path partial) throws IOException;
    }

    private AtomicFile() {}

    /** Makes the file beside its place, and renames it. Blocks. */
    public static void replace(Path file, Maker maker) throws IOException {
        replace(file, "partial", maker);
    }

    /** The same for a maker that goes by the extension. Whoever watches the folder may see the partial file. */
    public static void replace(Path file, String extension, Maker maker) throws IOException {
        Path partial = file.resolveSibling("." + UUID.randomUUID() + "." + extension);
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
