package org.switchhook.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/** Named texts in a file that a crash leaves either old or new. The methods block, so they run off the loops. */
public final class StoredValues {
    private static final String HEADER = "# Switchhook stored values, format 1\n";
    private static final int MAX_BYTES = 64 << 20;

    private StoredValues() {}

    /** The values in a file, or nothing if there is no such file. */
    public static Optional<Map<String, String>> read(Path file) throws IOException {
        Properties properties = new Properties();
        try {
            String text = TextFiles.read(file, MAX_BYTES);
            if (!text.startsWith(HEADER)) {
                throw new IOException(file + " does not start with the line: " + HEADER.strip());
            }
            properties.load(new StringReader(text));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
        return Optional.of(properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, properties::getProperty)));
    }

    /** Replaces the file, which only its owner may read, and creates its folders if need be. */
    public static void write(Path file, Map<String, String> values) throws IOException {
        write(file, values, Optional.empty());
    }

    /** The same, and gives the file a time of modification. */
    public static void write(Path file, Map<String, String> values, Optional<FileTime> modified) throws IOException {
        Properties properties = new Properties();
        properties.putAll(values);
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        AtomicFile.replace(file, partial -> {
            try (FileChannel channel = FileChannel.open(OwnerOnly.create(partial), StandardOpenOption.WRITE)) {
                OutputStream out = Channels.newOutputStream(channel);
                out.write(HEADER.getBytes(UTF_8));
                properties.store(out, null);
                if (modified.isPresent()) {
                    Files.setLastModifiedTime(partial, modified.get());
                }
                channel.force(true);
            }
        });
    }
}
