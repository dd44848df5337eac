package org.switchhook.core.call;

import java.util.Arrays;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.text.Strings;

/** The latest keys of a call that may be secret, so that no message repeats them. Safe for all threads. */
final class SecretKeys {
    private static final int MOST_KEPT = 128;

    /** A card's security code is the shortest secret. */
    private static final int SHORTEST = 3;

    private volatile String keys = "";

    /** Must run on the call's loop. */
    void add(char key) {
        String earlier = keys;
        keys = Strings.from(earlier + key, -MOST_KEPT);
    }

    boolean any() {
        return !keys.isEmpty();
    }

    /** The message with every run of those keys masked. */
    String redact(String message) {
        String secret = keys;
        char[] shown = message.toCharArray();
        for (int at = 0; secret.length() >= SHORTEST && at + SHORTEST <= shown.length; at++) {
            if (secret.contains(message.substring(at, at + SHORTEST))) {
                Arrays.fill(shown, at, at + SHORTEST, CallEvent.MASKED_KEY);
            }
        }
        return new String(shown);
    }
}
