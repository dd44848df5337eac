package org.switchhook.core.deploy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.server.Home;
import org.switchhook.config.OwnerOnly;

/** The server's own copies of what is deployed, each named by its SHA-256, so that overwriting a file loses no version. */
public record Store(Home home) {
    private static final Pattern LOCATION = Pattern.compile("file:.*/db/deployed/(\\p{XDigit}{64})");
    private static final String LEDGER = "ledger.json";

    /** The digest in the location of a bundle that was installed from a store. */
    public static Optional<String> digestIn(String location) {
        Matcher stored = LOCATION.matcher(location);
        return stored.matches() ? Optional.of(stored.group(1)) : Optional.empty();
    }

    static String digestOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return copy(in, OutputStream.nullOutputStream());
        }
    }

    public Path fileOf(String digest) {
        return folder().resolve(digest);
    }

    Path ledger() {
        return folder().resolve(LEDGER);
    }

    /** Keeps what a stream has left, and gives its digest. */
    public String put(InputStream content) throws IOException {
        Path partial = Files.createTempFile(OwnerOnly.folder(folder()), ".", ".partial");
        try {
            String digest;
            try (OutputStream out = Files.newOutputStream(partial)) {
                digest = copy(content, out);
            }
            commit(partial, fileOf(digest));
            return digest;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    void writeLedger(String text) throws IOException {
        commit(Files.writeString(OwnerOnly.folder(folder()).resolve(".ledger"), text), ledger());
    }

    /** Deletes all else. */
    void retain(Set<String> digests) throws IOException {
        try (Stream<Path> files = Files.list(folder())) {
            for (Path file : files.toList()) {
                String name = String.valueOf(file.getFileName());
                if (!name.equals(LEDGER) && !digests.contains(name)) {
                    Files.delete(file);
                }
            }
        }
    }

    private Path folder() {
        return home.db().resolve("deployed");
    }

    /** A power cut must not leave an empty file under the final name. */
    private static void commit(Path partial, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String copy(InputStream from, OutputStream to) throws IOException {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(from, sha).transferTo(to);
            return HexFormat.of().formatHex(sha.digest());
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }
}
