package org.switchhook.driver.sip.internal.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import org.switchhook.api.server.Snapshot;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.DigestAlgorithm;
import org.switchhook.driver.sip.internal.message.Grammar;

/**
 * Makes nonces that need not be stored, and notices one that is used twice. A nonce is good from one address only, so
 * nobody can have another banned by sending bad passwords in its name.
 */
final class Nonces {
    private static final Duration LIFETIME = Duration.ofMinutes(5);
    private static final int MOST_USED = 100_000;
    private static final int TIME_DIGITS = 16;
    private static final int SIGNED_DIGITS = 32;

    private final String secret;

    /** The highest count that each has been used with, oldest first. */
    private final Snapshot<Long> used;

    Nonces(SharedState lasting) {
        secret = lasting.snapshot("secrets", String.class)
                .update("nonces", known -> known.orElseGet(() -> Grammar.randomToken() + Grammar.randomToken()));
        used = lasting.snapshot("nonces", Long.class);
    }

    String make(InetAddress peer) {
        return signed(HexFormat.of().toHexDigits(System.nanoTime()) + Grammar.randomToken(), peer);
    }

    /** Whether we gave it to that address, and not long ago. */
    boolean isFresh(String nonce, InetAddress peer) {
        return nonce.length() > SIGNED_DIGITS
                && MessageDigest.isEqual(
                        signed(nonce.substring(0, SIGNED_DIGITS), peer).getBytes(UTF_8), nonce.getBytes(UTF_8))
                && !isOld(nonce);
    }

    /** Notes a use of a fresh nonce, and tells whether it is no replay. */
    boolean use(String nonce, String count) {
        long number = count.matches("\\p{XDigit}{1,8}") ? Long.parseLong(count, 16) : 0;
        used.dropOldest((oldest, highest) -> isOld(oldest));
        if (used.size() >= MOST_USED) {
            return false;
        }
        AtomicLong before = new AtomicLong();
        used.update(nonce, highest -> {
            before.set(highest.orElse(-1L));
            return Math.max(before.get(), number);
        });
        return number > before.get();
    }

    private static boolean isOld(String nonce) {
        return System.nanoTime() - HexFormat.fromHexDigitsToLong(nonce, 0, TIME_DIGITS) > LIFETIME.toNanos();
    }

    /** The secret comes last and the hash is cut, so that a nonce cannot be extended into another. */
    private String signed(String text, InetAddress peer) {

        return text
                + DigestAlgorithm.SHA_256
                        .hash(text, Addresses.text(peer), secret)
                        .substring(0, SIGNED_DIGITS);
    }
}
