package org.switchhook.service.http.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.config.OwnerOnly;
import org.switchhook.config.TextFiles;

/** A secret in a file that only its owner may read. It is made when the file is missing, and read anew for each request. */
public final class Token {
    private static final Logger LOG = LoggerFactory.getLogger(Token.class);
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int RANDOM_BYTES = 32;
    private static final int MIN_LENGTH = 16;
    private static final int MAX_FILE_BYTES = 4096;

    private final Path file;
    private final AtomicReference<String> reported = new AtomicReference<>("");

    public Token(Path file) throws IOException {
        this.file = file;
        if (!Files.exists(file)) {
            OwnerOnly.write(file, random() + "\n");
        }
    }

    /** 256 random bits, safe in a URL, and in a command line because they never begin with a hyphen. */
    static String random() {
        byte[] bytes = new byte[RANDOM_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** Compares in a time that tells nothing of the secret. */
    boolean matches(String offered) {
        return secret().filter(secret -> MessageDigest.isEqual(offered.getBytes(UTF_8), secret.getBytes(UTF_8)))
                .isPresent();
    }

    /** A digest of a text and the present secret. */
    Optional<String> seal(String text) {
        return secret().map(secret -> Digests.sha256(text + " " + secret));
    }

    /** A file that is gone or too short admits nobody. */
    private Optional<String> secret() {
        try {
            String secret = TextFiles.read(file, MAX_FILE_BYTES).strip();
            if (secret.length() >= MIN_LENGTH) {
                reported.set("");
                return Optional.of(secret);
            }
            report("it has fewer than " + MIN_LENGTH + " characters");
        } catch (IOException e) {
            report(e.toString());
        }
        return Optional.empty();
    }

    private void report(String fault) {
        if (!fault.equals(reported.getAndSet(fault))) {
            LOG.warn("{} admits nobody: {}", file, fault);
        }
    }
}
