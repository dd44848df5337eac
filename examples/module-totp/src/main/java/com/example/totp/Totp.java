package com.example.totp;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Time-based one-time passwords (RFC 6238) as authenticator apps make them: SHA-1, 30 seconds, six digits. */
final class Totp {
    private static final String BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    private static final int SECONDS = 30;

    private Totp() {}

    /** Reads a secret in Base32 (RFC 4648), in any letter case and with any blanks. */
    static Optional<byte[]> key(String secret) {
        String letters = secret.toUpperCase(Locale.ROOT).replaceAll("[\\s=]", "");
        if (!letters.matches("[A-Z2-7]{2,}")) {
            return Optional.empty();
        }
        ByteArrayOutputStream key = new ByteArrayOutputStream();
        for (int i = 0, bits = 0, count = 0; i < letters.length(); i++) {
            bits = bits << 5 | BASE_32.indexOf(letters.charAt(i));
            count += 5;
            if (count >= 8) {
                count -= 8;
                key.write(bits >> count);
            }
        }
        return Optional.of(key.toByteArray());
    }

    static String code(byte[] key, Instant time) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            byte[] hash = mac.doFinal(ByteBuffer.allocate(8)
                    .putLong(time.getEpochSecond() / SECONDS)
                    .array());
            // RFC 4226, section 5.3: the last four bits say where to read.
            int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xF) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has HmacSHA1", e);
        }
    }
}
