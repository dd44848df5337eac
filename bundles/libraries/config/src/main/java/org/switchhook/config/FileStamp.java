package org.switchhook.config;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Enough about a file to tell that it has changed. */
public record FileStamp(FileTime modified, long size, String identity) {
    public static FileStamp of(Path file) throws IOException {
        return of(Files.readAttributes(file, BasicFileAttributes.class));
    }

    /** Empty if the file is missing or out of reach. */
    public static Optional<FileStamp> ifPresent(Path file) {
        try {
            return Optional.of(Files.readAttributes(file, BasicFileAttributes.class))
                    .filter(BasicFileAttributes::isRegularFile)
                    .map(FileStamp::of);
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    private static FileStamp of(BasicFileAttributes attributes) {
        return new FileStamp(attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
    }

    /** Whether the same file has become shorter. One that was moved into its place is another, and is whole. */
    public boolean isShortened(FileStamp before) {
        return identity.equals(before.identity) && size < before.size;
    }

    /** The plain files of a folder, but for hidden ones such as editors leave. A missing folder has none. */
    public static SortedMap<Path, FileStamp> ofFolder(Path folder) throws IOException {
        return ofFolder(folder, name -> true);
    }

    /** Only those whose names are wanted. */
    public static SortedMap<Path, FileStamp> ofFolder(Path folder, Predicate<String> wanted) throws IOException {
        SortedMap<Path, FileStamp> stamps = new TreeMap<>();
        if (!Files.isDirectory(folder)) {
            return stamps;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                if (!name.startsWith(".") && wanted.test(name)) {
                    ifPresent(file).ifPresent(stamp -> stamps.put(file, stamp));
                }
            }
        }
        return stamps;
    }
}
