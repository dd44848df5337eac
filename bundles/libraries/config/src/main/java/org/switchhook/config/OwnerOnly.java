package org.switchhook.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Files and folders that no other user of the machine may read. */
public final class OwnerOnly {
    private OwnerOnly() {}

    /** Creates or replaces a file in one step. */
    public static void write(Path file, String text) throws IOException {
        AtomicFile.replace(file, partial -> Files.writeString(create(partial), text));
    }

    /** Creates an empty file. */
    public static Path create(Path file) throws IOException {
        return Files.createFile(
                file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    /** Creates a folder unless it is there. */
    public static Path folder(Path folder) throws IOException {
        return Files.isDirectory(folder)
                ? folder
                : Files.createDirectories(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
}
